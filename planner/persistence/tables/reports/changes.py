"""A list of changes as a table for people: names first, local times, ids last."""

from collections.abc import Iterable
from pathlib import Path

from planner.domain import wording
from planner.domain.diff import Change, cause_clause
from planner.domain.model import Kind, Placement
from planner.domain.plan import Plan
from planner.persistence.tables.views import Row, labels, local, marked
from planner.persistence.tables.writing.text import write_rows

_PLACE = ("start", "end", *(f"{kind}s" for kind in Kind))


def write_changes_csv(plan: Plan, changes: Iterable[Change], path: Path, *, scenario: str = "") -> None:
    """`plan` is the one with the changes made."""
    places = [f"{age} {part}" for age in ("Old", "New") for part in _PLACE]
    heading: Row = ["Job", "Task", *places, "Why", "Job id", "Task id"]
    write_rows(marked([heading, *(_row(plan, change) for change in changes)], scenario), path)


def _row(plan: Plan, change: Change) -> Row:
    job, places = plan.job_of[change.task], [*_place(plan, change.old), *_place(plan, change.new)]
    return [job.label, wording.task_label(plan, change.task), *places, cause_clause(plan, change), job.id, change.task]


def _place(plan: Plan, placement: Placement | None) -> Row:
    if placement is None:
        return [""] * len(_PLACE)
    return [local(plan, placement.start), local(plan, placement.end), *(labels(plan, placement, kind) for kind in Kind)]
