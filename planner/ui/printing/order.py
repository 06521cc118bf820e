"""What to print, as the dialog and the command line both say it. No Qt, so that the flags cost nothing to import."""

from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum
from pathlib import Path

from planner.domain import dates
from planner.domain.model import by_arrival
from planner.domain.plan import Plan
from planner.domain.spans import Span
from planner.persistence.home import Home
from planner.ui.charts.colours import ColourBy
from planner.ui.charts.outline import Outline

PAPERS = ("A4", "A3", "Letter")

RowKey = tuple[str, str]  # a chart and an id: a job and a resource may have the same id


class Sheet(StrEnum):
    CHARTS = "charts"
    MECHANIC_DAYS = "mechanic-days"
    TRACK_DAYS = "track-days"
    JOB_CARDS = "job-cards"


VIEW_OF_SHEET = {Sheet.MECHANIC_DAYS: "mechanics", Sheet.TRACK_DAYS: "tracks", Sheet.JOB_CARDS: "jobs"}


@dataclass(frozen=True)
class Order:
    """What is None is not narrowed down, or is left to the plan and the locale."""

    sheet: Sheet = Sheet.CHARTS
    views: tuple[str, ...] | None = None
    period: Span | None = None
    per_page: int | None = None  # minutes of a chart
    rows: frozenset[RowKey] | None = None
    outline: Outline = field(default_factory=Outline)  # its search and its folded checklists count, and its groups not
    colour_by: ColourBy = ColourBy.JOB
    black_and_white: bool = False
    paper: str | None = None
    version: str = ""


def stamp(moment: datetime) -> str:
    return f"{dates.date_text(moment, year=True)} {dates.time_text(moment)}"


def version_of(home: Home | None, *, modified: bool = False) -> str:
    """For the foot of a page. It asks no store, and what matters most comes first, as a long one is cut short."""
    if home is None or (save := home.version) is None:
        if modified or home is None:
            return "unsaved changes" if modified else "not saved"
        return _file_version(home.place) if isinstance(home.place, Path) else ""
    since = "unsaved changes since " * (modified or save.root != home.base.root)
    name, author = save.name and f" “{save.name}”", save.author and f", by {save.author}"
    return f"{since}save {save.number}{name}, {stamp(save.at.astimezone())}{author}"


def _file_version(path: Path) -> str:
    """A file that has no versions goes by when it was saved."""
    try:
        return f"saved {stamp(datetime.fromtimestamp(path.stat().st_mtime))}"
    except OSError:
        return ""


def row_kinds(view: str) -> tuple[str, ...]:
    """The charts from whose rows those of this one are chosen."""
    return ("jobs", "tracks") if view == "space-time" else (view,)


def rows_of(plan: Plan) -> dict[RowKey, str]:
    """Every row that there is to choose from, with its name."""
    jobs = {("jobs", job.id): job.label for job in by_arrival(plan.jobs)}
    return jobs | {(f"{resource.kind}s", resource.id): resource.label for resource in plan.resources}
