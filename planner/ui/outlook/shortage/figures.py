"""From an outlook's shortage to a heat map and a load chart, for screen and paper."""

from collections.abc import Sequence
from datetime import date
from functools import cache

from planner.domain import dates, wording
from planner.domain.outlook.overage import shortage
from planner.domain.outlook.overage.shortage import Row
from planner.domain.outlook.overage.wording import hours
from planner.domain.plan import Plan
from planner.domain.spans import HOUR
from planner.ui.heat_map import Cell, HeatTable, Key
from planner.ui.outlook.load_chart import LoadSeries, Period

_LACKING, _MONDAYS = Key((-0.1, -0.5, -1), "Hours lacking"), Key((), "Weeks go by their Monday")
KEYS = (_LACKING, Key((), "·  Work that is covered"), _MONDAYS)
SPARE_KEYS = (_LACKING, Key((0.1, 0.5, 1), "Hours to spare, shown under each of a person’s skills"), _MONDAYS)
_LEAST_SCALE = 8 * HOUR  # or a few minutes would be as dark as can be
_MOST_JOBS = 4


def heat_table(plan: Plan, mondays: Sequence[date], rows: Sequence[Row], *, spare: bool = False) -> HeatTable:
    """With `spare`, also the hours that are left over, and what is lacking has a minus sign."""
    cells = [cell for row in rows for cell in row.cells]
    most_lacking = max([_LEAST_SCALE, *(cell.lacking for cell in cells)])
    most_spare = max([_LEAST_SCALE, *(cell.capacity - cell.load for cell in cells)])
    names = [row_name(plan, row) for row in rows]

    @cache
    def shown(lacking: int, left: int, worked: bool) -> Cell:
        if lacking:  # the root keeps the smaller shortages apart beside one that dwarfs them
            return Cell("−" * spare + _figure(lacking), -((lacking / most_lacking) ** 0.5))
        return Cell(_figure(left), left / most_spare) if spare else Cell("·" * worked)

    return HeatTable(
        names,
        [f"{monday.day}\n{dates.month_name(monday.month)}" for monday in mondays],
        [[shown(lacking, capacity - load, load > 0) for load, capacity, lacking, _ in row.cells] for row in rows],
        totals=["−" * spare + _figure(row.lacking) if row.lacking else "" for row in rows],
        tips=lambda row, week: _tip(plan, f"{names[row]}: {week_name(mondays[week])}", rows[row].cells[week]),
    )


def load_series(plan: Plan, mondays: Sequence[date], row: Row, marked: int | None = None) -> LoadSeries:
    periods = [
        Period(
            dates.date_text(monday, weekday=False),
            cell.load / HOUR,
            cell.capacity / HOUR,
            cell.lacking / HOUR,
            _tip(plan, week_name(monday), cell),
        )
        for monday, cell in zip(mondays, row.cells, strict=True)
    ]
    return LoadSeries(f"{row_name(plan, row)}, hours a week", periods, marked)


def row_name(plan: Plan, row: Row) -> str:
    return wording.capitalised(wording.skill_name(plan, row.skill))


def week_name(monday: date) -> str:
    return f"{dates.week_text(monday)}, from {dates.date_text(monday, weekday=False, year=True)}"


def cell_sentence(cell: shortage.Cell) -> str:
    if cell.lacking:
        return f"{hours(cell.load)} of work and {hours(cell.capacity)} available: short of {hours(cell.lacking)}."
    work = f"{hours(cell.load)} of work" if cell.load else "No work"
    return f"{work}, and {hours(cell.capacity - cell.load) if cell.capacity > cell.load else 'nothing'} to spare."


def _tip(plan: Plan, heading: str, cell: shortage.Cell) -> list[str]:
    jobs = dict.fromkeys(plan.job_of[task].label for task, _ in cell.tasks)
    return [heading, cell_sentence(cell), *[wording.listed(jobs, _MOST_JOBS)] * bool(jobs)]


def _figure(minutes: int) -> str:
    """Something is never written as 0."""
    return "<1" if 0 < minutes <= HOUR / 2 else f"{minutes / HOUR:,.0f}"
