"""The schedule, as .csv or .xlsx by the name of the file."""

from pathlib import Path

from planner.domain.model import Kind
from planner.domain.plan import Plan
from planner.persistence.tables.sheet import Progress, unwatched
from planner.persistence.tables.views import rows_of
from planner.persistence.tables.writing.text import write_rows
from planner.persistence.tables.writing.workbook import is_workbook, write_workbook


def export_schedule(
    plan: Plan,
    path: Path,
    view: str | None = None,
    *,
    scenario: str = "",
    separator: str = "comma",
    progress: Progress = unwatched,
) -> None:
    """Without a `view`, a CSV file has the tasks, and a workbook also a sheet for each kind of resource."""
    if not is_workbook(path):
        write_rows(rows_of(plan, view or "jobs", scenario), path, separator, progress)
        return
    kinds = {resource.kind for resource in plan.resources}
    views = [view] if view else ["jobs", *(f"{kind}s" for kind in Kind if kind in kinds)]
    sheets = {"Tasks" if name == "jobs" else name.capitalize(): list(rows_of(plan, name, scenario)) for name in views}
    write_workbook(sheets, path, progress, title=plan.name)
