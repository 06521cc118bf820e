"""Changing the parts of a plan and keeping its references whole."""

from collections.abc import Collection, Container, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count
from typing import Protocol, TypeVar

from planner.domain import limits
from planner.domain.model import Job, Link, Task, TaskId
from planner.domain.plan import Plan


class Identified(Protocol):
    @property
    def id(self) -> str: ...


Item = TypeVar("Item", bound=Identified)

_ROOM_FOR_NUMBER = 8


def fresh_id(wish: str, taken: Container[str]) -> str:
    stem = wish[: limits.ID_LENGTH - _ROOM_FOR_NUMBER]
    return next(key for number in count(1) if (key := f"{stem}-{number}" if number > 1 else stem) not in taken)


def fresh_name(wish: str, taken: Container[str]) -> str:
    """`Overhaul`, or else `Overhaul 2` and so on."""
    stem = wish[: limits.NAME_LENGTH - _ROOM_FOR_NUMBER]
    return next(name for number in count(1) if (name := f"{stem} {number}" if number > 1 else stem) not in taken)


def nudged(parts: Sequence[Item], ids: Collection[str], step: int) -> tuple[Item, ...]:
    """Those with these ids each go one place up (−1) or down (1), as far as they can."""
    order = list(parts[::-step])
    for index in range(1, len(order)):
        if order[index].id in ids and order[index - 1].id not in ids:
            order[index - 1], order[index] = order[index], order[index - 1]
    return tuple(order[::-step])


def with_job(plan: Plan, job: Job) -> Plan:
    """With this job in the place of the one of its id, or as a new one."""
    return replace(plan, jobs=tuple({**plan.job, job.id: job}.values()))


def with_task(plan: Plan, task: Task, *added: Task) -> Plan:
    """With this task in the place of the one of its id, and any new ones after it."""
    job = plan.job_of[task.id]
    tasks = (new for old in job.tasks for new in ((task, *added) if old.id == task.id else (old,)))
    return with_job(plan, replace(job, tasks=tuple(tasks)))


def with_tasks(plan: Plan, tasks: Iterable[Task]) -> Plan:
    """With each of these in the place of the one of its id."""
    new = {task.id: task for task in tasks}
    owners = {plan.job_of[task].id for task in new}
    jobs = (replace(j, tasks=tuple(new.get(t.id, t) for t in j.tasks)) if j.id in owners else j for j in plan.jobs)
    return replace(plan, jobs=tuple(jobs))


def without_tasks(plan: Plan, gone: Collection[TaskId]) -> Plan:
    """What came before and after them keeps its order."""
    jobs = {plan.job_of[task].id for task in gone}
    kept = [link for link in plan.links if link.before not in gone and link.after not in gone]
    return replace(
        plan,
        jobs=tuple(
            replace(job, tasks=tuple(task for task in job.tasks if task.id not in gone)) if job.id in jobs else job
            for job in plan.jobs
        ),
        links=(*kept, *_bridges(plan, gone, kept)),
        schedule={task: placement for task, placement in plan.schedule.items() if task not in gone},
    )


def _bridges(plan: Plan, gone: Collection[TaskId], kept: Iterable[Link]) -> Iterator[Link]:
    linked = {(link.before, link.after) for link in kept}
    behind: dict[TaskId, list[TaskId]] = {}  # for a task that goes, the nearest that stay and end before it starts
    for task in plan.linked_order:
        waits = [link.before for link in plan.links_into[task] if link.min_lag >= 0]
        earlier = list(dict.fromkeys(first for before in waits for first in behind.get(before, [before])))
        if task in gone:
            behind[task] = earlier
        else:
            yield from (Link(before, task) for before in earlier if (before, task) not in linked)
