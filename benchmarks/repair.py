"""Measure the repair strategies, beside optimising afresh. Exit status 1: a target is missed.

A folder has repair/*.json, and their optima in expected.json.
"""

import json
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from statistics import median
from threading import Event, Timer
from time import monotonic

from cases import find_cases
from generated import depot_week, production_week
from options import parser_for
from report import Report

from planner.domain.disruptions import add_outage, set_now
from planner.domain.figures import changes
from planner.domain.plan import Plan
from planner.domain.spans import HOUR
from planner.persistence.examples import example_plan
from planner.solvers import schedule
from planner.solvers.repair import STRATEGIES, repair
from planner.solvers.result import Request

Row = dict[str, object]

_LEEWAY_SECONDS = 0.5
_REPEATS = 5


def disrupted(plan: Plan, resources: int) -> Plan:
    """A third of the way through the plan, the resources with most to do in the next ten hours drop out for them."""
    plan = schedule.solve(plan, Request("list", iterations=20)).plan
    placements = sorted(plan.schedule.values(), key=lambda placement: placement.start)
    now = max(plan.now, placements[len(placements) // 3].start)
    plan, work = set_now(plan, now), Counter[str]()
    for use in (use for placement in placements for use in placement.uses if now <= use.start < now + 10 * HOUR):
        work[use.resource] += use.end - use.start
    for resource, _ in work.most_common(resources):
        plan = add_outage(plan, resource, now, now + 10 * HOUR)
    return plan


def plans(folder: Path | None) -> dict[str, Plan]:
    found = {case.name: case.plan for case in find_cases(folder, ["repair/", "depot/production"])} if folder else {}
    production = found.pop("depot/production", None) or production_week()
    return found | {
        "shifts, 3 out": disrupted(depot_week(shifts=True), 3),
        "example, 3 out": disrupted(example_plan(), 3),
        "production, 1 out": disrupted(production, 1),
        "production, 3 out": disrupted(production, 3),
    }


def keep_order_speed(name: str, plan: Plan) -> Row:
    """Each run gets a fresh copy, with none of the plan's look-ups built."""
    runs = [repair(replace(plan), "keep-order", 5) for _ in range(_REPEATS)]
    taken, most = 1000 * median(run.seconds for run in runs), 300 if len(plan.task) > 1000 else 50
    listing = 1000 * schedule.solve(replace(plan), Request("list", iterations=0)).seconds
    counts = {"case": name, "tasks": len(plan.task), "changes": len(runs[0].changes)}
    return {**counts, "ms": taken, "list scheduling, ms": listing, "target, ms": most, "met": taken < most}


def strategies(name: str, plan: Plan, seconds: float, optimum: dict[str, float] | None) -> Iterator[Row]:
    for strategy in STRATEGIES:
        mended = repair(plan, strategy, seconds)
        changed, target = changes(plan, mended.plan), optimum if strategy == "fewest-changes" else None
        reached = not target or (mended.figures.lateness, changed.moved) == (target["lateness"], target["moved"])
        yield {
            "case": name,
            "strategy": strategy,
            "lateness": mended.figures.lateness,
            "turnaround": mended.figures.turnaround,
            "moved": changed.moved,
            "known least": target and target["moved"],
            "reassigned": changed.reassigned,
            "largest shift": mended.largest_shift,
            "status": "proved" if mended.proved else "",
            "s": mended.seconds,
            "met": reached and mended.seconds <= seconds + _LEEWAY_SECONDS,
        }


def stopping(name: str, plan: Plan, after: float) -> Iterator[Row]:
    for strategy in list(STRATEGIES)[1:]:
        stop, began = Event(), monotonic()
        Timer(after, stop.set).start()
        repair(plan, strategy, 60, stop=stop)
        waited = max(0.0, monotonic() - began - after)
        yield {"case": name, "strategy": strategy, "s after Stop": waited, "met": waited <= _LEEWAY_SECONDS}


def main() -> int:
    parser = parser_for(__doc__)
    parser.add_argument("--seconds", type=float, default=5)
    arguments = parser.parse_args()
    expected = arguments.folder and arguments.folder / "expected.json"
    known = json.loads(expected.read_text()) if expected and expected.is_file() else {}
    only = arguments.only or [""]
    chosen = {name: plan for name, plan in plans(arguments.folder).items() if any(text in name for text in only)}
    schedule.prepare()
    report = Report(arguments.json)
    for name, plan in chosen.items():
        report.add("Keeping the order", keep_order_speed(name, plan))
    for name, plan in chosen.items():
        for row in strategies(name, plan, arguments.seconds, known.get(name, {}).get("fewest_changes")):
            report.add("The strategies", row)
    for name in sorted(chosen, key=lambda name: len(chosen[name].task))[-1:]:
        for row in stopping(name, chosen[name], arguments.seconds / 2):
            report.add("Stop", row)
    return report.close()


if __name__ == "__main__":
    sys.exit(main())
