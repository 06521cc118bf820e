"""The upkeep as a table for people: a column for each week, and a row for each work."""

from collections.abc import Iterator
from pathlib import Path

from planner.domain.model import Upkeep
from planner.domain.plan import Plan
from planner.domain.typed import number_text
from planner.domain.upkeep.possessions import weeks_of
from planner.domain.upkeep.weeks import Weeks, first_day
from planner.persistence.tables.views import Row, marked
from planner.persistence.tables.writing.text import write_rows


def write_upkeep_csv(plan: Plan, path: Path, *, scenario: str = "") -> None:
    days = [first_day(plan, week) for week in range(max(upkeep.weeks for upkeep in plan.upkeep))]
    heading: Row = ["Block", "Work", "Pinned", "Total", *map(str, days)]
    iso: Row = ["", "ISO week", "", "", *(f"{day:%G-W%V}" for day in days)]
    rows = [heading, iso, *(row for upkeep in plan.upkeep for row in _rows(plan, upkeep))]
    write_rows(marked(([*row, *[""] * (len(heading) - len(row))] for row in rows), scenario), path)


def _rows(plan: Plan, upkeep: Upkeep) -> Iterator[Row]:
    block, weeks = plan.resource[upkeep.block].label, Weeks(upkeep)
    for work in upkeep.works:
        done = weeks_of(upkeep, work)
        marks = ("clash" if (work.id, n) in weeks.clashing else "x" * (n in done) for n in range(upkeep.weeks))
        yield [block, work.label, "yes" * work.pinned, str(len(done)), *marks]
    sums: dict[str, list[float]] = {
        "Closed": [int(bool(works)) for works in weeks.works],
        "Crews in use": [len(works) for works in weeks.works],
        "Crews available": [upkeep.crews] * upkeep.weeks,
        "Closure cost": [cost.closures for cost in weeks.costs],
        "Overload cost": [cost.overload for cost in weeks.costs],
    }
    for title, values in sums.items():
        yield [block, title, "", *(number_text(round(value, 6), ".") for value in (sum(values), *values))]
