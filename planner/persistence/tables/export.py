"""The schedule, or a table to fill in, as .csv or .xlsx by the name of the file."""

from pathlib import Path

from planner.domain.model import Kind
from planner.domain.plan import Plan
from planner.persistence.tables.fields import TableKind
from planner.persistence.tables.sheet import Progress, unwatched
from planner.persistence.tables.views import Row, rows_of
from planner.persistence.tables.writing.text import write_rows
from planner.persistence.tables.writing.workbook import write_workbook

_MOMENT = "A date and a time, such as 2027-02-01 07:30."
BLANKS = {
    TableKind.WORK: {
        "Job": "The train, vehicle or order. Its first row is enough.",
        "Task": "What is to be done.",
        "Arrives": _MOMENT,
        "Due": _MOMENT,
        "Duration": "Such as 2:30, 26:00 or 45 min.",
        "Needs": "Skills and how many of each, such as: pit + 2 mechanical",
        "After": "The tasks of this job that must be finished first.",
    },
    TableKind.RESOURCES: {
        "Name": "Of the mechanic, track or machine.",
        "Kind": "mechanic, track or machine",
        "Skills": "Such as: mechanical, welding",
        "Shift": "The name of a shift. Leave it and the hours empty for what is always available.",
        "Days": "For a new shift. Such as: Mon-Fri",
        "Hours": "For a new shift. Such as: 07:00-15:00",
    },
    TableKind.ABSENCES: {
        "Who": "A mechanic, track or machine of the plan.",
        "From": "A date, with a time if it is not the whole day.",
        "To": "The last day, or a date and a time.",
    },
}


def export_schedule(
    plan: Plan,
    path: Path,
    view: str | None = None,
    *,
    scenario: str = "",
    separator: str = "comma",
    progress: Progress = unwatched,
) -> None:
    """Without one of the `VIEWS`, a CSV file has the tasks, and a workbook also a sheet for each kind of resource."""
    if not _is_workbook(path):
        write_rows(rows_of(plan, view or "jobs", scenario), path, separator, progress)
        return
    kinds = {resource.kind for resource in plan.resources}
    views = [view] if view else ["jobs", *(f"{kind}s" for kind in Kind if kind in kinds)]
    sheets = {"Tasks" if name == "jobs" else name.capitalize(): list(rows_of(plan, name, scenario)) for name in views}
    write_workbook(sheets, path, progress, title=plan.name)


def write_blank(kind: TableKind, path: Path, separator: str = "comma") -> None:
    """The headings of one of the `BLANKS`. In a workbook, each column says what goes in it."""
    headings: Row = [*BLANKS[kind]]
    if _is_workbook(path):
        write_workbook({kind.label: [headings]}, path, hints=BLANKS[kind])
    else:
        write_rows([headings], path, separator)


def _is_workbook(path: Path) -> bool:
    return path.suffix.lower() == ".xlsx"
