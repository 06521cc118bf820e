"""Measure the outlook beside earliest starts and the Pantex heuristics. Exit status 1: a target is missed."""

import os
import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from datetime import datetime
from multiprocessing import get_context
from random import Random
from tempfile import TemporaryDirectory
from threading import Event, Thread
from time import perf_counter

import psutil
from cases import find_cases
from options import parser_for
from report import Report

from planner.domain.calendars import Calendar, Shift
from planner.domain.model import Job, Kind, Link, Mode, Need, Resource, Task
from planner.domain.outlook.overage.checker import outlook_of
from planner.domain.outlook.overage.reading import plant_of
from planner.domain.outlook.overage.result import Ask, Outlook
from planner.domain.plan import Plan
from planner.domain.spans import DAY, HOUR
from planner.solvers.budget import Budget
from planner.solvers.outlook import overage

Row = dict[str, object]

_FIRST_SECONDS, _MEGABYTES, _PERCENT_ABOVE = 5, 2000, 5  # the targets
_WORKING_DAYS, _SKILLS, _BAY_TYPES = 156, 100, 30


def half_year(seed: int, *, short_tasks: bool = False) -> Plan:
    """A plant of the size in the paper: 300 technicians, and about 1,000 tasks in chains that favour some skills."""
    random = Random(seed)
    skills, bays = [f"skill {n}" for n in range(_SKILLS)], [f"bay {n}" for n in range(_BAY_TYPES)]
    demand = [(rank + 3) ** -0.8 for rank in range(_SKILLS)]
    resources = [
        *(
            Resource(f"T{n}", Kind.MECHANIC, tuple(random.sample(skills, random.randint(2, 5))), "day")
            for n in range(300)
        ),
        *(Resource(f"{bay}/{n}", Kind.MACHINE, (bay,), "day") for bay in bays for n in range(random.randint(2, 3))),
    ]
    jobs, links = [], []
    for number in range(100):
        count = random.randint(8, 12)
        hours = [
            random.randint(1, 7) if short_tasks and random.random() < 0.4 else 8 * random.randint(1, 11)
            for _ in range(count)
        ]
        needs = [
            (Need(random.choices(skills, demand)[0], random.randint(1, 6)), Need(random.choice(bays))) for _ in hours
        ]
        tasks = [Task(f"J{number}.{n}", Mode(hours[n] * HOUR, needs[n]), pausable=True) for n in range(count)]
        days = min(_WORKING_DAYS, sum(-(-one // 8) for one in hours) + random.randint(5, 25))
        first = random.randint(0, _WORKING_DAYS - days)
        jobs.append(Job(f"J{number}", tuple(tasks), *((day + day // 6) * DAY for day in (first, first + days))))
        links += (Link(tasks[n - 1].id, tasks[n].id) for n in range(1, count))
    calendar = Calendar("day", (Shift(tuple(range(6)), 8 * HOUR, 16 * HOUR),))
    return Plan(
        datetime(2027, 1, 4), calendars=(calendar,), resources=tuple(resources), jobs=tuple(jobs), links=tuple(links)
    )


def baselines(plan: Plan) -> tuple[float, list[tuple[str, float, float]]]:
    """The bound, and each method's name, hours and seconds. Those include the relaxation that a method needs."""
    import pantex  # not in the processes whose memory is measured

    from planner.solvers.outlook.overage.pantex import alpha_points, relax

    plant, budget = plant_of(plan), Budget(600, Event())
    rows = [("earliest starts", outlook_of(plan, plant, plant.earliest).overage_hours, budget.spent())]
    relaxation = relax(plant, budget, precise=False)
    if relaxation is None:
        return 0, rows
    relaxing = budget.spent()
    for name, method in (("GREEDY", pantex.greedy), ("COMB", pantex.comb), ("on the points", pantex.at_points)):
        for choice, alphas in (("FIXED", pantex.FIXED), ("BEST", pantex.BEST)):
            began = perf_counter()
            starts = pantex.best_starts(plant, relaxation, budget, method, alphas)
            hours = outlook_of(plan, plant, starts).overage_hours
            rows.append((f"{choice}, {name}", hours, relaxing + perf_counter() - began))
    began = perf_counter()
    staffing = pantex.staff_greedily(plant, alpha_points(plant, relaxation, *pantex.FIXED))
    pantex.local_improve(staffing)
    name = "FIXED, GREEDY and LOCALIMPROVE, by its own count"
    rows.append((name, staffing.ghost_minutes / HOUR, relaxing + perf_counter() - began))
    return relaxation.bound / HOUR, rows


def watched(plan: Plan, seconds: float, cache: str | None) -> tuple[Outlook, float, int]:
    """The answer, the seconds to the first one, and the peak megabytes. It is for a fresh process."""
    if cache:
        os.environ["PLANNER_CACHE"] = cache
    process, sizes, done = psutil.Process(), [0], Event()

    def sample() -> None:
        while not done.wait(0.1):
            with suppress(psutil.Error):
                sizes.append(sum(one.memory_info().rss for one in (process, *process.children())))

    Thread(target=sample, daemon=True).start()
    reports: list[float] = []
    found = overage.look_ahead(plan, Ask(seconds), lambda outlook: reports.append(outlook.seconds))
    done.set()
    return found, min([*reports, found.seconds]), max(sizes) // 10**6


def compare(plan: Plan, limits: list[float]) -> Iterator[Row]:
    bound, methods = baselines(plan)

    def row(method: str, hours: float, seconds: float) -> Row:
        above = 100 * (hours / bound - 1) if bound else None
        figures = {"hours lacking": round(hours), "above the bound, %": above, "s": seconds}
        return {"method": method, **figures, "first answer, s": None, "MB": None, "met": None}

    yield row("the bound", bound, 0) | {"s": None}
    yield from (row(*method) for method in methods)
    for seconds, cold in (*((limit, False) for limit in limits), (max(limits), True)):
        with TemporaryDirectory() as cache, ProcessPoolExecutor(1, get_context("spawn")) as pool:
            found, first, megabytes = pool.submit(watched, plan, seconds, cache if cold else None).result()
        near = seconds < max(limits) or found.proved or found.overage_hours <= bound * (1 + _PERCENT_ABOVE / 100)
        name = f"the outlook, {seconds:g} s{', not yet compiled' if cold else ''}"
        met = near and first <= _FIRST_SECONDS and megabytes <= _MEGABYTES
        yield row(name, found.overage_hours, found.seconds) | {"first answer, s": first, "MB": megabytes, "met": met}


def main() -> int:
    parser = parser_for(__doc__, only=["plant"])
    parser.add_argument("--seconds", nargs="+", type=float, default=[5, 60], help="the longest has to meet the target")
    arguments = parser.parse_args()
    plans = {case.name: case.plan for case in find_cases(arguments.folder, arguments.only)} if arguments.folder else {}
    plans = plans or {"Whole days": half_year(1), "With short tasks": half_year(2, short_tasks=True)}
    overage.prepare()
    report = Report(arguments.json)
    for name, plan in plans.items():
        for row in compare(plan, arguments.seconds):
            report.add(f"{name}: {len(plan.task):,} tasks", row)
    return report.close()


if __name__ == "__main__":
    sys.exit(main())
