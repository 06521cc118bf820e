"""What the window says about figures, tasks and rows. All of it is plain text."""

from collections.abc import Sequence
from typing import NamedTuple

from planner.domain import wording
from planner.domain.booking.wording import booking_note
from planner.domain.conflicts import Conflict
from planner.domain.figures import Figures, finish_of, lateness_of
from planner.domain.model import Job, Kind, Objective, Placement, Resource, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import HOUR, Minute


class Entry(NamedTuple):
    value: str
    caption: str
    concern: str | None = None  # which kind of problem it counts, if there are any


class Terms(NamedTuple):
    """The words in which a railway line differs from a workshop."""

    job: str = "job"
    turnaround: str = "turnaround"
    ready: str = "ready"

    def objective(self, objective: Objective) -> str:
        return self.turnaround if objective is Objective.TURNAROUND else objective


def terms(plan: Plan) -> Terms:
    return Terms("train", "journey time", "arrives") if plan.has_line else Terms()


def hours(minutes: float) -> str:
    """`710 h`, `12.5 h`, or exactly while it is short."""
    exact = minutes < 10 * HOUR or minutes % HOUR == 0
    return wording.duration(minutes) if exact else f"{minutes / HOUR:,.1f} h"


def figure_entries(plan: Plan, figures: Figures, conflicts: int) -> list[Entry]:
    def count(number: int, noun: str, concern: str, detail: str = "") -> Entry:
        value, caption = wording.counted(number, noun).split(" ", 1)
        return Entry(value, caption + detail, concern if number else None)

    def total(minutes: float, caption: str) -> Entry:
        return Entry(hours(minutes) if plan.schedule else "–", caption)

    weighted = figures.lateness and any(job.weight != 1 and lateness_of(plan, job) for job in plan.jobs)
    lateness = f" ({hours(figures.lateness)}{', weighted' * bool(weighted)})" if figures.lateness else ""
    words = terms(plan)
    return [
        count(figures.late_jobs, f"late {words.job}", "late", lateness),
        total(figures.turnaround, words.turnaround),
        *([total(figures.makespan, "makespan")] if plan.objective is Objective.MAKESPAN else []),
        count(figures.unplaced, "unplaced task", "unplaced"),
        count(conflicts, "conflict", "conflict"),
    ]


def tasks_named(plan: Plan, tasks: list[TaskId]) -> str:
    """One task by its name, several by their number."""
    return wording.task_name(plan, tasks[0]) if len(tasks) == 1 else wording.counted(len(tasks), "task")


def conflict_lines(plan: Plan, conflicts: Sequence[Conflict], most: int = 3) -> list[str]:
    lines = [wording.conflict_sentence(plan, conflict) for conflict in conflicts[:most]]
    return lines + [f"And {wording.counted(len(conflicts) - most, 'more conflict')}."] * (len(conflicts) > most)


def pin_state(placement: Placement) -> str | None:
    if placement.pinned_time:
        return "Time and resources are pinned" if placement.pinned_resources else "Time is pinned"
    return "Resources are pinned" if placement.pinned_resources else None


def task_lines(plan: Plan, task: TaskId) -> list[str]:
    placement = plan.schedule[task]
    work = plan.mode_of(placement).duration
    paused = placement.end - placement.start - work if placement.calendar else 0
    on_block = any(plan.is_block(use.resource) for use in placement.uses)
    length = wording.duration(work) + " of work" * (not on_block)
    lines = [
        wording.task_name(plan, task),
        wording.period(plan, (placement.start, placement.end)),
        length + (f", paused for {wording.duration(paused)}" if paused > 0 else ""),
    ]
    for kind in Kind:
        names = []
        for use in placement.uses:
            resource = plan.resource[use.resource]
            if resource.kind is kind:
                whole = (use.start, use.end) == (placement.start, placement.end)
                stint = f" ({wording.clock_time(plan, use.start)}–{wording.clock_time(plan, use.end)})"
                names.append(resource.label + ("" if whole else stint))
        if names:
            noun = "Block" if on_block and kind is Kind.TRACK else kind.title()
            lines.append(f"{noun}{'s' * (len(names) > 1)}: {', '.join(names)}")
    notes = ["Has started" * plan.has_started(placement), pin_state(placement), booking_note(plan, plan.job_of[task])]
    return [*lines, *filter(None, notes)]


def old_place(plan: Plan, task: TaskId) -> str:
    if (placement := plan.schedule.get(task)) is None:
        return "Was not placed"
    names = dict.fromkeys(plan.resource[use.resource].label for use in placement.uses)
    return f"Was {wording.period(plan, (placement.start, placement.end))}" + f" ({', '.join(names)})" * bool(names)


def job_lines(plan: Plan, job: Job) -> list[str]:
    lines = [job.label, f"{'May leave' if plan.has_line else 'Arrives'} {wording.when(plan, job.release)}"]
    if job.due is not None:
        lines.append(f"Due {wording.when(plan, job.due)}")
    if (finish := finish_of(plan, job)) is not None:
        late = f", {wording.duration(job.lateness(finish))} late" if job.lateness(finish) else ""
        lines.append(f"{terms(plan).ready.title()} {wording.when(plan, finish)}{late}")
    if unplaced := sum(task.id not in plan.schedule for task in job.tasks):
        lines.append(f"{wording.counted(unplaced, 'task')} to place")
    return [*lines, *filter(None, [booking_note(plan, job)])]


def resource_lines(plan: Plan, resource: Resource, minute: Minute | None = None) -> list[str]:
    """With a minute, also why the resource is out then."""
    lines = [resource.label]
    if resource.skills:
        lines.append(f"Skills: {', '.join(resource.skills)}")
    lines.extend(f"Shifts: {calendar.label}" for calendar in plan.calendars if calendar.id == resource.calendar)
    out = "Absent" if resource.kind is Kind.MECHANIC else "Down"
    spans = (span for span in resource.down if minute is None or span[0] <= minute < span[1])
    return [*lines, *(f"{out} {wording.period(plan, span)}" for span in spans)]
