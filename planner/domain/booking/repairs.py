"""Jobs as the desk sees them: minutes of work by skill, between two times, at a limited speed."""

from collections import defaultdict
from collections.abc import Iterator
from math import ceil
from typing import NamedTuple

from planner.domain.model import CrewWork, Job, JobId, Kind, Mode, Placement, Task
from planner.domain.plan import Plan
from planner.domain.spans import Minute, Span, clip, length


class Part(NamedTuple):
    skill: str
    work: float  # person-minutes
    crew: float  # the most people who can work on the repair while this is done


class Repair(NamedTuple):
    """Parts that are done one at a time. A job is one repair, or one for each task if they may run in parallel."""

    job: JobId
    release: Minute
    due: Minute
    parts: tuple[Part, ...]

    @property
    def work(self) -> float:
        return sum(part.work for part in self.parts)

    def between(self, release: Minute, due: Minute) -> "Repair":
        return Repair(self.job, release, due, self.parts)


def booked_repairs(plan: Plan) -> list[Repair]:
    """The work that is left of the plan's jobs."""
    repairs = []
    for job in plan.jobs:
        if job.due is not None and job.due > plan.now:
            due, tasks = job.due, job.tasks
        else:  # no promise is left to keep, so only the board can say that the work is still to come, and when
            tasks = tuple(task for task in job.tasks if task.id in plan.schedule)
            due = max((plan.schedule[task.id].end for task in tasks), default=plan.now)
        if due > plan.now:
            parts = [_parts(plan, task, plan.schedule.get(task.id)) for task in tasks]
            repairs += _repairs(job, parts, (min(max(job.release, plan.now), due), due))
    return repairs


def requested_repairs(plan: Plan, job: Job) -> list[Repair]:
    """All the work of a new job, for `Repair.between` to give times to."""
    return _repairs(job, [_parts(plan, task, None) for task in job.tasks], (job.release, job.release))


def least_time(plan: Plan, job: Job) -> float:
    """How long a new job takes with its largest crews, including tasks that need no mechanic."""
    times = [
        task.shape.work / task.shape.max if isinstance(task.shape, CrewWork) else _leanest(plan, task).duration
        for task in job.tasks
    ]
    return max(times) if job.parallel else sum(times)


def whole(minutes: float) -> int:
    """Rounded up, but not for the dust that division leaves."""
    return ceil(minutes - 1e-6)


def _repairs(job: Job, by_task: list[tuple[Part, ...]], span: Span) -> list[Repair]:
    lanes = by_task if job.parallel else [tuple(part for parts in by_task for part in parts)]
    return [Repair(job.id, *span, _merged(parts)) for parts in lanes if parts]


def _merged(parts: tuple[Part, ...]) -> tuple[Part, ...]:
    """Parts that differ only in their amount are one to the program, which keeps it small for a train of many tasks."""
    work = defaultdict[tuple[str, float], float](float)
    for part in parts:
        work[part.skill, part.crew] += part.work
    return tuple(Part(skill, minutes, crew) for (skill, crew), minutes in work.items())


def _parts(plan: Plan, task: Task, placement: Placement | None) -> tuple[Part, ...]:
    """A task's parts share the size of its whole crew, so that together they take as long as the task does."""
    if isinstance(task.shape, CrewWork):
        mode, duration = task.modes[-1], task.shape.work / task.shape.max
    else:
        mode = plan.mode_of(placement) if placement else _leanest(plan, task)
        duration = mode.duration
    if placement and plan.has_started(placement):
        working = plan.working(placement)
        duration *= length(clip(working, plan.now, placement.end)) / max(1, length(working))
    people = list(_people(plan, mode))
    crew = sum(count for _, count in people)
    return tuple(Part(skill, count * duration, crew) for skill, count in people if count * duration)


def _people(plan: Plan, mode: Mode) -> Iterator[tuple[str, int]]:
    """The needs that no track or machine can meet."""
    for need in mode.needs:
        if all(resource.kind is Kind.MECHANIC for resource in plan.with_skill(need.skill)):
            yield need.skill, need.count


def _leanest(plan: Plan, task: Task) -> Mode:
    """Of the modes that the workshop has the skills for, the one with the least work, and then the shortest."""

    def cost(mode: Mode) -> tuple[bool, int, int]:
        lacking = not all(plan.with_skill(need.skill) for need in mode.needs)
        return lacking, mode.duration * sum(count for _, count in _people(plan, mode)), mode.duration

    return min(task.modes, key=cost) if len(task.modes) > 1 else task.modes[0]
