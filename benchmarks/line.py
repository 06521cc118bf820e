"""Measure the methods for a line and its upkeep, beside general ones. Exit status 1: a target is missed.

A folder has line/*.json, and their references in expected.json.
"""

import json
import sys
from collections.abc import Iterator
from time import monotonic

from options import parser_for
from railways import railway_day, two_years_of_upkeep
from report import Report

from planner.domain.disruptions import add_outage, set_now
from planner.domain.figures import changes, figures
from planner.domain.plan import Plan
from planner.domain.spans import HOUR
from planner.persistence.files import load
from planner.solvers import schedule
from planner.solvers.repair import STRATEGIES, repair
from planner.solvers.result import Request, Result
from planner.solvers.schedule.brief import Brief
from planner.solvers.schedule.named.listing import first_board
from planner.solvers.upkeep import plan_possessions

Row = dict[str, object]

_FIRST_PLAN_SECONDS = 2
_SEARCH_SECONDS = 1
_LEEWAY_SECONDS = 0.5


def reference(name: str, plan: Plan, known: dict[str, float], seconds: float) -> Row:
    """Beside what CBC finds in the same time."""
    if plan.upkeep:
        upkeep = plan_possessions(plan, "auto", seconds)
        value, status, took = upkeep.cost, upkeep.status, upkeep.seconds
        baseline = plan_possessions(plan, "cbc", seconds).cost
    else:
        result = schedule.solve(plan, Request("auto", seconds))
        value, status, took = result.figures.makespan, result.status, result.seconds
        baseline = schedule.solve(plan, Request("cbc", seconds)).figures.makespan
    target = known.get("cost", known.get("makespan", 0))
    met = value <= target and took <= seconds + _LEEWAY_SECONDS
    return {"case": name, "reference": target, "auto": value, "status": status, "s": took, "cbc": baseline, "met": met}


def long_day(plan: Plan, seconds: float) -> tuple[Row, Plan]:
    """Beside list scheduling, which places one run at a time."""
    began = monotonic()
    listed = figures(plan.with_schedule(first_board(Brief.of(plan))[0].schedule))
    listing = monotonic() - began
    seen: list[Result] = []
    best = schedule.solve(plan, Request("auto", seconds), seen.append)
    row = {
        "trains": len(plan.jobs),
        "first plan, s": seen[0].seconds,
        "its lateness": seen[0].figures.lateness,
        f"after {seconds:g} s": best.figures.lateness,
        "list scheduling, s": listing,
        "list lateness": listed.lateness,
        "met": seen[0].seconds <= _FIRST_PLAN_SECONDS and not seen[0].unplaced,
    }
    return row, best.plan


def closure(plan: Plan, seconds: float) -> Iterator[Row]:
    """At ten in the morning the middle block is about to close for two hours. `keep-order` is the baseline."""
    assert plan.line
    now, blocks = 10 * HOUR, plan.line.blocks
    closed = add_outage(set_now(plan, now), blocks[len(blocks) // 2], now + 15, now + 15 + 2 * HOUR)
    for strategy in STRATEGIES:
        mended = repair(closed, strategy, seconds)
        yield {
            "trains": len(plan.jobs),
            "strategy": strategy,
            "s": mended.seconds,
            "lateness": mended.figures.lateness,
            "moved": changes(closed, mended.plan).moved,
            "largest shift": mended.largest_shift,
            "met": mended.seconds <= seconds + _LEEWAY_SECONDS and not mended.unplaced,
        }


def search_against_cbc(name: str, plan: Plan, cbc_seconds: float) -> Row:
    costs = [plan_possessions(plan, "search", _SEARCH_SECONDS, seed).cost for seed in range(5)]
    cbc = plan_possessions(plan, "cbc", cbc_seconds)
    return {
        "case": name,
        f"search in {_SEARCH_SECONDS} s, best of 5 seeds": min(costs),
        "worst": max(costs),
        f"cbc in {cbc_seconds:g} s": cbc.cost,
        "its bound": cbc.bound,
        "met": max(costs) <= cbc.cost,
    }


def main() -> int:
    parser = parser_for(__doc__, parts=())
    parser.add_argument("--seconds", type=float, default=10, help="for planning; a repair gets half")
    parser.add_argument("--cbc-seconds", type=float, default=60)
    arguments = parser.parse_args()
    folder, seconds = arguments.folder, arguments.seconds
    known = json.loads(expected.read_text()) if folder and (expected := folder / "expected.json").is_file() else {}
    cases = {name: load(folder / f"{name}.json").plan for name in known if name.startswith("line/")}
    schedule.prepare()
    report = Report(arguments.json)
    for name, plan in cases.items():
        report.add("References", reference(name, plan, known[name], seconds))
    days = [long_day(railway_day(trains), seconds) for trains in (100, 200)]
    for row, _ in days:
        report.add("A day over 30 stations", row)
    for row in (row for _, plan in days for row in closure(plan, seconds / 2)):
        report.add("A block closes for two hours", row)
    upkeep = {name: plan for name, plan in cases.items() if plan.upkeep} or {"generated": two_years_of_upkeep()}
    largest = max(upkeep, key=lambda name: sum(len(block.works) for block in upkeep[name].upkeep))
    report.add("Upkeep", search_against_cbc(largest, upkeep[largest], arguments.cbc_seconds))
    return report.close()


if __name__ == "__main__":
    sys.exit(main())
