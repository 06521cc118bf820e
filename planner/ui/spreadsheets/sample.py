"""A short work list that imports as it is, to show what one looks like."""

from collections import Counter
from datetime import date, datetime, time, timedelta
from pathlib import Path

from planner.domain.model import Kind
from planner.domain.plan import Plan
from planner.persistence.tables import BLANKS, TableKind
from planner.persistence.tables.views import Row
from planner.persistence.tables.writing.workbook import write_workbook

Sample = dict[TableKind, list[Row]]  # each under the headings of its blank template

_WORKSHOP: list[Row] = [
    ["Ann", "mechanic", "fitter", "Day shift", "Mon-Fri", "08:00-16:00"],
    ["Bo", "mechanic", "fitter, electrician", "Day shift", "", ""],
    ["Cas", "mechanic", "fitter, electrician", "Day shift", "", ""],
    ["Pit 1", "track", "pit", "", "", ""],
]


def sample_for(plan: Plan | None) -> Sample:
    """In the skills of the plan's workshop. With none, it brings its own."""
    today = plan.clock.local(plan.now).date() if plan else date.today()
    monday = today + timedelta(days=-today.weekday() % 7)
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
