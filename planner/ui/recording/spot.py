"""What a dialog starts out about."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from planner.domain import wording
from planner.domain.model import Job, JobId, ResourceId, TaskId, by_arrival
from planner.domain.plan import Plan
from planner.domain.spans import Minute
from planner.ui.recording.fields import Choice, Options
from planner.ui.recording.form import Form


class Spot(NamedTuple):
    """What was clicked on, or is selected. Anything may be changed in the dialog."""

    minute: Minute
    resource: ResourceId | None = None
    job: JobId | None = None
    task: TaskId | None = None
    until: Minute | None = None  # if it is a stretch of time


Dialog = Callable[[Form, Spot], None]  # fills in a form and opens it


def job_options(plan: Plan, jobs: Iterable[Job]) -> Options:
    """With their arrivals, as one train may come twice."""
    in_order = by_arrival(jobs)
    return [(f"{job.label}  ·  {wording.when(plan, job.release)}", job.id) for job in in_order]


def task_options(plan: Plan, tasks: Iterable[TaskId]) -> list[tuple[str, TaskId]]:
    """In order of time, and the unplaced last."""

    def start(task: TaskId) -> tuple[bool, Minute]:
        return (False, plan.schedule[task].start) if task in plan.schedule else (True, 0)

    def label(task: TaskId) -> str:
        unplaced, minute = start(task)
        return f"{wording.task_label(plan, task)}  ·  {'unplaced' if unplaced else wording.when(plan, minute)}"

    return [(label(task), task) for task in sorted(tasks, key=start)]


def add_job_choice(form: Form, spot: Spot, jobs: Iterable[Job] | None = None) -> Choice:
    """Unless the spot says, the first job that is not yet due."""
    plan, offered = form.plan, list(form.plan.jobs if jobs is None else jobs)
    current = (job for job in offered if (job.release if job.due is None else job.due) >= plan.now)
    usual = min(current, key=lambda job: job.release, default=None)
    return form.add("job", "Job", Choice(job_options(plan, offered), spot.job or (usual and usual.id)))
