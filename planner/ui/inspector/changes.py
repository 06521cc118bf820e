"""What the fields of the Details tab do to the plan."""

from dataclasses import replace

from planner.domain import edits, wording
from planner.domain.model import JobId, ResourceId, TaskId, Use
from planner.domain.plan import Plan
from planner.domain.refusal import require, require_times
from planner.domain.setup.jobs import change_jobs
from planner.domain.setup.tasks import resize_task
from planner.domain.slots import place_at
from planner.domain.spans import Minute
from planner.ui.inspector.seats import seats
from planner.ui.recording.form import Edit


def start(task: TaskId, plan: Plan, minute: Minute) -> Edit:
    """A placed task keeps its resources, as in a drag. An unplaced one takes those that are free."""
    require_times(start=minute)
    require(minute >= plan.now, f"That is before now, {wording.when(plan, plan.now)}.")
    require(minute >= plan.free_from, f"The plan is frozen until {wording.when(plan, plan.free_from)}.")
    old, name = plan.schedule.get(task), wording.task_name(plan, task)
    if old is None:
        return Edit(plan.with_placements([place_at(plan, task, minute)]), f"Place {name}")
    return Edit(plan.with_placements([edits.moved(plan, old, minute)]), f"Move {name}")


def duration(task: TaskId, plan: Plan, minutes: int) -> Edit:
    return Edit(resize_task(plan, task, minutes), f"Change the duration of {wording.task_name(plan, task)}")


def seat(task: TaskId, number: int, plan: Plan, new: ResourceId) -> Edit:
    placement = plan.schedule[task]
    need, old = list(seats(plan, placement))[number]
    if old is None:
        placement = replace(placement, uses=(*placement.uses, Use(new, need, placement.start, placement.end)))
    else:
        placement = edits.reassigned(plan, placement, old, new)
    return Edit(
        plan.with_placements([placement]), f"Give {wording.task_name(plan, task)} to {plan.resource[new].label}"
    )


def arrival(job: JobId, plan: Plan, minute: Minute) -> Edit:
    return Edit(
        change_jobs(plan, [replace(plan.job[job], release=minute)]), f"Change when {plan.job[job].label} arrives"
    )


def due(job: JobId, plan: Plan, minute: Minute | None) -> Edit:
    return Edit(change_jobs(plan, [replace(plan.job[job], due=minute)]), f"Change when {plan.job[job].label} is due")
