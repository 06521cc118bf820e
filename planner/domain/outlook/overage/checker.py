"""Checking an outlook's times against the plan itself, before anyone sees them."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from planner.domain.model import Job, TaskId
from planner.domain.outlook.overage.plant import Plant, Starts, UnfitJob
from planner.domain.outlook.overage.result import Outlook
from planner.domain.outlook.overage.shortage import shortage_of
from planner.domain.outlook.overage.timing import keeps_order, times_of
from planner.domain.outlook.overage.windows import fixed_placement, jobs_in
from planner.domain.plan import Plan
from planner.domain.spans import Span


def outlook_of(plan: Plan, plant: Plant, starts: Starts, earliest_overage: int | None = None) -> Outlook:
    """With no bound yet. Starts that break a rule are a fault of the solver, and raise."""
    if not keeps_order(plant, starts):
        raise RuntimeError("The start days are out of order.")
    times, shortage = times_of(plant, starts), shortage_of(plant, starts)
    if faults := check_times(plan, times, plant.unfit):
        raise RuntimeError(f"The start days break a rule: {faults[0]}.")
    return Outlook(
        starts={task: start for task, (start, _) in times.items()},
        ends={task: end for task, (_, end) in times.items()},
        modes={activity.task: activity.mode for activity in plant.activities},
        shortage=shortage,
        overage=shortage.lacking,
        bound=0,
        earliest_overage=shortage.lacking if earliest_overage is None else earliest_overage,
        unfit=plant.unfit,
        seconds=0,
    )


def check_times(plan: Plan, times: Mapping[TaskId, Span], unfit: Sequence[UnfitJob] = ()) -> list[str]:
    """What is wrong, if anything. Fixed work is only checked for staying where it is."""
    left_out = {one.job for one in unfit}
    faults = [fault for job in jobs_in(plan) if job.id not in left_out for fault in _of_job(plan, job, times)]
    for link in plan.links:
        if link.before in times and link.after in times and times[link.after][0] < times[link.before][1] + link.min_lag:
            fixed = fixed_placement(plan, link.after)
            if not (fixed and (plan.has_started(fixed) or fixed_placement(plan, link.before))):
                faults.append(f"{link.after} starts too soon after {link.before}")
    return faults


def _of_job(plan: Plan, job: Job, times: Mapping[TaskId, Span]) -> Iterator[str]:
    free = []
    for task in job.tasks:
        if task.id not in times:
            yield f"{task.id} has no start"
            continue
        start, end = times[task.id]
        if fixed := fixed_placement(plan, task.id):
            if (start, end) != (fixed.start, fixed.end):
                yield f"{task.id} may not move"
            continue
        free.append((start, end))
        if start < max(job.release, plan.free_from) or job.lateness(end):
            yield f"{task.id} is outside its window"
    if not job.parallel and any(later[0] < earlier[1] for earlier, later in pairwise(sorted(free))):
        yield f"{job.id} does two tasks at once"
