"""Show what is booked, available and short on a day, for each skill. Figures are hours:minutes of work.

Work on repairs of several days counts as late as possible. On a day that has begun, only what is left counts.
"""

from argparse import ArgumentParser, Namespace
from collections.abc import Mapping
from datetime import date
from typing import Any

from planner.cli.errors import blaming
from planner.cli.options import add_plan
from planner.cli.report import Report, aligned
from planner.domain import typed
from planner.domain.booking import grids
from planner.domain.booking.views import DayPart, Room, Views
from planner.domain.plan import Plan
from planner.domain.values import shown
from planner.persistence.files import load
from planner.persistence.tables.reports.capacity import grid_rows
from planner.persistence.tables.writing.text import text_of


def configure(parser: ArgumentParser) -> None:
    add_plan(parser)
    add = parser.add_argument
    add("--day", metavar="DATE", help="such as 2027-02-01; by default the plan's today")
    add("--week", action="store_true", help="also the totals of each day of its week")
    add("--parts", action="store_true", help="also its morning, afternoon and evening")
    add("--foreman", action="store_true", help="also the least that must be done on each job that day")


def run(arguments: Namespace) -> Report:
    from planner.solvers.booking import Desk, views

    loaded = load(arguments.plan)
    plan, parts = loaded.plan, tuple(DayPart) if arguments.parts else (DayPart.WHOLE,)
    found = views(Desk(plan), _day(plan, arguments.day), parts, arguments.week)
    return Report(_lines(plan, found, arguments), _data(found, arguments), loaded.notices)


def _day(plan: Plan, written: str | None) -> date:
    with blaming(f"--day {shown(written)}"):
        return plan.clock.local(plan.now if written is None else typed.moment(written, plan.clock, plan.now)).date()


def _lines(plan: Plan, found: Views, asked: Namespace) -> list[str]:
    view = found.day
    lines, tables = [grids.day_sentence(plan, view)], [grids.day_grid(plan, view)]
    if asked.parts:
        lines.append(grids.parts_sentence(plan, view.totals.day))
        tables.append(grids.parts_grid(plan, view))
    if asked.foreman:
        tables.append(grids.foreman_grid(plan, view))
    if asked.week:
        tables.append(grids.week_grid(found.week))
    for table in tables:
        rows = [[cell if isinstance(cell, str) else text_of(cell) for cell in row] for row in grid_rows(table)]
        lines += ["", *aligned(rows)]
    return lines


def _data(found: Views, asked: Namespace) -> dict[str, Any]:
    view, totals = found.day, found.day.totals
    data: dict[str, Any] = {
        "day": str(totals.day),
        **_rounded(shortage=totals.unfitted, assigned=totals.work - totals.unfitted, capacity=totals.capacity),
        "skills": _skills(view.parts[DayPart.WHOLE]),
    }
    if asked.parts:
        data["parts"] = {
            part.name.lower(): _skills(rooms) for part, rooms in view.parts.items() if part != DayPart.WHOLE
        }
    if asked.foreman:
        data["foreman"] = [{"job": s.job, "skill": s.skill} | _rounded(least=s.least, left=s.left) for s in view.shares]
    if asked.week:
        data["week"] = {
            str(t.day): _rounded(assigned=t.assigned, available=t.available, shortage=t.shortage, unfitted=t.unfitted)
            for t in found.week
        }
    return data


def _skills(rooms: Mapping[str, Room]) -> dict[str, dict[str, float]]:
    return {skill: _rounded(**room._asdict()) for skill, room in rooms.items()}


def _rounded(**minutes: float) -> dict[str, float]:
    return {name: round(amount, 2) for name, amount in minutes.items()}
