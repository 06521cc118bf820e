"""Tables to begin from: blank ones, and a sample that imports as it is."""

from collections import Counter
from datetime import date, datetime, time, timedelta
from pathlib import Path

from planner.domain.dates import monday_of
from planner.domain.model import Kind
from planner.domain.plan import Plan
from planner.persistence.tables.fields import TableKind
from planner.persistence.tables.views import Row
from planner.persistence.tables.writing.text import write_rows
from planner.persistence.tables.writing.workbook import is_workbook, write_workbook

Sample = dict[TableKind, list[Row]]  # each under the headings of its blank template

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
_WORKSHOP: list[Row] = [
    ["Ann", "mechanic", "fitter", "Day shift", "Mon-Fri", "08:00-16:00"],
    ["Bo", "mechanic", "fitter, electrician", "Day shift", "", ""],
    ["Cas", "mechanic", "fitter, electrician", "Day shift", "", ""],
    ["Pit 1", "track", "pit", "", "", ""],
]


def write_blank(kind: TableKind, path: Path, separator: str = "comma") -> None:
    """The headings of one of the `BLANKS`. In a workbook, each column says what goes in it."""
    headings: Row = [*BLANKS[kind]]
    if is_workbook(path):
        write_workbook({kind.label: [headings]}, path, hints=BLANKS[kind])
    else:
        write_rows([headings], path, separator)


def sample_for(plan: Plan | None) -> Sample:
    """In the skills of the plan's workshop. With none, it brings its own."""
    today = plan.clock.local(plan.now).date() if plan else date.today()
    monday = monday_of(today + timedelta(days=6))
    if plan is None or not plan.resources:
        work = _work(monday, "pit + 2 fitter", "pit + fitter", "electrician")
        return {TableKind.WORK: work, TableKind.RESOURCES: _WORKSHOP}
    place = _commonest_skills(plan, Kind.TRACK)[:1]
    trades = _commonest_skills(plan, Kind.MECHANIC) or _commonest_skills(plan, Kind.MACHINE)
    both = " + ".join(place + trades[:1])
    return {TableKind.WORK: _work(monday, both, both, " + ".join(trades[:2][-1:] or place))}


def write_sample(sample: Sample, path: Path) -> None:
    sheets: dict[str, list[Row]] = {kind.label: [[*BLANKS[kind]], *rows] for kind, rows in sample.items()}
    write_workbook(sheets, path, hints={heading: hint for kind in sample for heading, hint in BLANKS[kind].items()})


def _work(monday: date, heavy: str, light: str, small: str) -> list[Row]:
    def at(day: int, hour: int) -> datetime:
        return datetime.combine(monday + timedelta(days=day), time(hour))

    return [
        ["Unit 1", "Inspection", at(0, 8), at(1, 16), timedelta(hours=2.5), light, ""],
        ["", "Brakes", "", "", timedelta(hours=4), heavy, "Inspection"],
        ["", "Doors", "", "", timedelta(minutes=45), small, ""],
        ["Unit 2", "Inspection", at(1, 8), at(3, 12), timedelta(hours=3), light, ""],
        ["", "Lights", "", "", timedelta(hours=1.5), small, "Inspection"],
    ]


def _commonest_skills(plan: Plan, kind: Kind) -> list[str]:
    held = Counter(skill for resource in plan.resources if resource.kind is kind for skill in resource.skills)
    return [skill for skill, _ in held.most_common()]
