"""Finding tasks by what they are called, who does them and how they stand."""

from collections.abc import Callable, Set
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from typing import NamedTuple

from planner.domain import wording
from planner.domain.figures import lateness_of
from planner.domain.model import Job, ResourceId, Task, TaskId
from planner.domain.plan import Plan
from planner.domain.typed.words import unaccented


class Standing(StrEnum):
    ANY = "any task"
    LATE = "of late jobs"
    CONFLICT = "in conflict"
    PINNED = "pinned"
    STARTED = "started"
    UNPLACED = "unplaced"


@dataclass(frozen=True)
class Query:
    """A task matches if it meets every part. Each word must be in the name of the task, its job or a resource on it."""

    text: str = ""
    standing: Standing = Standing.ANY
    skill: str = ""

    def __bool__(self) -> bool:
        return bool(self.text.strip() or self.standing is not Standing.ANY or self.skill)


class Matches(NamedTuple):
    tasks: frozenset[TaskId]
    resources: frozenset[ResourceId]  # those asked for by name or skill, with work or without


def search(plan: Plan, query: Query, in_conflict: Set[TaskId] = frozenset()) -> Matches:
    words = unaccented(query.text).split()

    @cache  # names repeat, by the thousand
    def words_in(name: str) -> frozenset[str]:
        plain = unaccented(name)
        return frozenset(word for word in words if word in plain)

    def named(job: Job, task: Task) -> bool:
        uses = plan.schedule[task.id].uses if task.id in plan.schedule else ()
        names = [job.label, wording.task_label(plan, task.id), task.part_of]
        names += [plan.resource[use.resource].label for use in uses]
        return frozenset().union(*map(words_in, names)).issuperset(words)

    stands = _test_of(plan, query.standing, in_conflict)
    tasks = (
        task.id
        for job in plan.jobs
        for task in job.tasks
        if stands(task.id) and (not query.skill or _needs(task, query.skill)) and (not words or named(job, task))
    )
    able = plan.with_skill(query.skill) if query.skill else []
    asked = [r for r in able or plan.resources if words and words_in(r.label).issuperset(words)] or able
    return Matches(frozenset(tasks), frozenset(resource.id for resource in asked))


def in_order(plan: Plan, tasks: Set[TaskId]) -> list[TaskId]:
    """By their start; those that are not placed, by their job's arrival."""
    schedule = plan.schedule
    present = (task for task in plan.task if task in tasks)
    return sorted(present, key=lambda task: schedule[task].start if task in schedule else plan.job_of[task].release)


def _needs(task: Task, skill: str) -> bool:
    return any(need.skill == skill for mode in task.modes for need in mode.needs)


def _test_of(plan: Plan, standing: Standing, in_conflict: Set[TaskId]) -> Callable[[TaskId], bool]:
    schedule = plan.schedule
    match standing:
        case Standing.ANY:
            return lambda task: True
        case Standing.LATE:
            late = {job.id for job in plan.jobs if lateness_of(plan, job)}
            return lambda task: plan.job_of[task].id in late
        case Standing.CONFLICT:
            return in_conflict.__contains__
        case Standing.PINNED:
            return lambda task: task in schedule and schedule[task].pinned
        case Standing.STARTED:
            return plan.task_has_started
        case Standing.UNPLACED:
            return lambda task: task not in schedule
