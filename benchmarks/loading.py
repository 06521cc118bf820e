"""Load order books beside the paper's plain integer program in CBC. Exit status 1: a target is missed.

The books have one skill. If a folder has none of the name, they are generated.
"""

import sys
from collections.abc import Iterator
from datetime import datetime
from itertools import pairwise
from random import Random
from time import perf_counter

import pulp
from cases import find_cases
from options import parser_for
from report import Report

from planner.domain.calendars import Calendar, Shift
from planner.domain.model import CrewWork, Job, Kind, Resource, Task
from planner.domain.outlook.loading.book import Book
from planner.domain.outlook.loading.reading import read_book
from planner.domain.outlook.loading.result import Ask, Goal, Loading
from planner.domain.plan import Plan
from planner.domain.spans import DAY, HOUR
from planner.solvers.outlook.loading import load_orders

_SHIFT = 8 * HOUR
_VARIANTS = {"pauses": (True, False), "no pauses": (False, False), "monotone": (False, True)}
_SIZES = ((40, 20, 6), (40, 20, 6), (40, 20, 6), (120, 60, 12), (500, 180, 20))  # orders, days, longest window
_TARGET_ORDERS, _TARGET_SECONDS = 40, 5  # books up to this size are to be proved in this time


def order_book(orders: int, days: int, longest: int, seed: int) -> Plan:
    """One skill, with about as many worker-days as the orders need, unevenly spread."""
    random, jobs, total = Random(seed), [], 0
    for number in range(1, orders + 1):
        window, least = random.randint(1, longest), random.randint(1, 3)
        most, release = least + random.randint(0, 3), random.randint(0, days - window)
        work = sum(random.randint(least, most) for _ in range(random.randint(1, max(1, window * 2 // 3))))
        task = Task(f"O{number}.work", CrewWork(work * _SHIFT, "fitter", least, most), pausable=True)
        revenue, total = work * random.randint(5, 15), total + work
        jobs.append(Job(f"O{number}", (task,), release * DAY, (release + window) * DAY, revenue=revenue))
    present = [round(total / days * random.uniform(0.7, 1.5)) for _ in range(days)]
    away = [
        tuple((day * DAY, (day + 1) * DAY) for day in range(days) if present[day] <= n) for n in range(max(present))
    ]
    fitters = tuple(Resource(f"F{n}", Kind.MECHANIC, ("fitter",), "day", down) for n, down in enumerate(away))
    calendar = Calendar("day", (Shift(tuple(range(7)), 8 * HOUR, 16 * HOUR),))
    return Plan(datetime(2027, 2, 1), calendars=(calendar,), resources=fitters, jobs=tuple(jobs))


def plain(book: Book, ask: Ask) -> tuple[float | None, bool]:
    """The paper's constraints 1 to 5 with CBC's own settings, for one skill and one task an order."""
    model, hires = pulp.LpProblem("plain", pulp.LpMinimize), ask.goal is Goal.EXTRA
    numbers = iter(range(sys.maxsize))

    def variable(most: int | None = 1, least: int = 0) -> pulp.LpVariable:
        return model.add_variable(f"v{next(numbers)}", least, most, pulp.LpInteger)

    loads = {day: pulp.LpAffineExpression() for day in book.days}
    taken = {order.job: variable(least=int(hires)) for order in book.orders}
    for part in book.part.values():
        x, y = [variable() for _ in part.days], [variable(part.most) for _ in part.days]
        model += pulp.lpSum(y) == part.work * taken[part.job]
        for day, works, crew in zip(part.days, x, y, strict=True):
            model += part.least * works <= crew
            model += crew <= part.most * works
            loads[day] += crew
        if ask.unbroken:
            begins = [variable() for _ in x]
            model += pulp.lpSum(begins) <= 1
            for begin, (before, works) in zip(begins, pairwise([0, *x]), strict=True):
                model += begin >= works - before
        grows = variable()
        for t in range(len(x) - 1) if ask.monotone else ():
            model += y[t] - y[t + 1] <= part.most * (2 - grows - x[t + 1])
            model += y[t + 1] - y[t] <= part.most * (1 + grows - x[t])
    extra = {day: variable(None if hires else 0) for day in book.days}
    for day, busy in loads.items():
        model += busy <= book.capacity(day) + extra[day]
    model += pulp.lpSum(extra.values() if hires else (-order.revenue * taken[order.job] for order in book.orders))
    began = perf_counter()
    model.solve(pulp.COIN_CMD(path=pulp.PULP_CBC_CMD.pulp_cbc_path, msg=False, timeLimit=ask.seconds))
    if model.sol_status not in (pulp.LpSolutionOptimal, pulp.LpSolutionIntegerFeasible):
        return None, False
    proved = model.sol_status == pulp.LpSolutionOptimal and perf_counter() - began < ask.seconds
    return abs(round(model.objective.value())), proved


def rows(name: str, plan: Plan, seconds: float) -> Iterator[dict[str, object]]:
    for goal in Goal:
        for variant, (pauses, monotone) in _VARIANTS.items():
            ask, reports = Ask(goal, pauses, monotone, seconds), list[Loading]()
            found = load_orders(plan, ask, reports.append)
            began = perf_counter()
            value, proved = plain(read_book(plan), ask)
            agrees = not (proved and found.proved) or value == found.value
            in_time = len(plan.jobs) > _TARGET_ORDERS or (found.proved and found.seconds <= _TARGET_SECONDS)
            yield {
                "case": name,
                "goal": goal.value,
                "crews": variant,
                "value": found.value,
                "bound": found.bound,
                "first, s": reports[0].seconds,
                "all, s": found.seconds,
                "plain value": value,
                "plain proved": "yes" if proved else "no",
                "plain, s": perf_counter() - began,
                "met": agrees and in_time,
            }


def main() -> int:
    parser = parser_for(__doc__, only=["orders"])
    parser.add_argument("--seconds", type=float, default=10)
    arguments = parser.parse_args()
    plans = {case.name: case.plan for case in find_cases(arguments.folder, arguments.only)} if arguments.folder else {}
    plans = plans or {f"{size[0]} orders, seed {seed}": order_book(*size, seed) for seed, size in enumerate(_SIZES)}
    report = Report(arguments.json)
    for name, plan in plans.items():
        for row in rows(name, plan, arguments.seconds):
            report.add("Resource loading", row)
    return report.close()


if __name__ == "__main__":
    sys.exit(main())
