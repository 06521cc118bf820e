"""What a task has to wait for, whatever the resources: its job's arrival, its links and the job's task before it."""

from collections.abc import Iterator
from typing import NamedTuple

from planner.domain.model import Job, Placement, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import Minute
from planner.domain.why.steps import Because


class Gate(NamedTuple):
    opens: Minute
    cause: Because
    after: TaskId | None = None


def linked_gate(plan: Plan, task: TaskId) -> Gate:
    """The arrival, or the link from a placed task that holds it up longer."""
    opens, after = plan.job_of[task].release, None
    for link in plan.links_into[task]:
        before = plan.schedule.get(link.before)
        if before is not None and before.end + link.min_lag > opens:
            opens, after = before.end + link.min_lag, link.before
    return Gate(opens, Because.ARRIVAL if after is None else Because.LINK, after)


def gates(plan: Plan, job: Job) -> Iterator[tuple[Placement, Gate]]:
    """Each placed task of a job in order of time, with the last gate that it has to pass in that order."""
    placed = (plan.schedule[task.id] for task in job.tasks if task.id in plan.schedule)
    last: Placement | None = None
    for placement in sorted(placed, key=lambda p: (p.start, p.end)):
        gate = linked_gate(plan, placement.task)
        if not job.parallel and placement.start < placement.end:
            if last is not None and last.end > gate.opens:
                gate = Gate(last.end, Because.JOB, last.task)
            if last is None or placement.end > last.end:
                last = placement
        yield placement, gate
