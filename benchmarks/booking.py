"""Measure the booking desk beside a program rebuilt for each solve. Exit status 1: a target is missed.

A folder has one-day garages, with job files in NAME-requests folders.
"""

import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from random import Random
from statistics import mean, median
from time import perf_counter
from typing import Any

from booking_baseline import Baseline, by_cbc, by_highs, shortage
from generated import garage, garage_repair
from options import parser_for
from report import Report

from planner.domain.booking.repairs import requested_repairs
from planner.domain.booking.views import DayPart
from planner.domain.model import Job, Task
from planner.domain.plan import Plan
from planner.domain.spans import DAY
from planner.persistence.files import load
from planner.persistence.json_reader import read_job
from planner.solvers.booking import Desk
from planner.solvers.booking.capacity import day_view
from planner.solvers.booking.network import Network
from planner.solvers.booking.program import Program

Row = dict[str, object]


def timed(call: Callable[..., Any], *arguments: object) -> tuple[Any, float]:
    began = perf_counter()
    return call(*arguments), 1000 * (perf_counter() - began)


def prepared(plan: Plan, job: Job) -> Desk:
    """As in the window: it has solved the day of the drop-off, and has not been asked anything."""
    desk = Desk(plan)
    desk.prepare(job.release)
    return desk


def agree(found: Sequence[float], expected: Sequence[float]) -> bool:
    return len(found) == len(expected) and all(abs(a - b) < 0.01 for a, b in zip(found, expected, strict=True))


def questions(plan: Plan, requests: Sequence[Job]) -> Iterator[Row]:
    """Each is the first question to its desk. That has solved the day, as has the baseline; a "cold" one has not."""
    baseline, skills = Baseline(plan), Desk(plan).ledger.workforce.skills

    def view(desk: Desk, _: Job) -> list[float]:
        rooms = day_view(desk, plan.start.date()).parts[DayPart.WHOLE]
        return [figure for skill in skills for figure in rooms[skill]]

    pairs = {
        "fits": (lambda desk, job: [desk.fits(job).fits], lambda job: [baseline.fits(job, job.release, job.due)]),
        "earliest": (lambda desk, job: [desk.earliest(job).offer.due], lambda job: [baseline.earliest(job)]),
        "waiter": (
            lambda desk, job: desk.waiter(job, nearest=False).offer or [-9],
            lambda job: baseline.waiter(job) or [-9],
        ),
        "day view": (view, lambda _: [figure for room in baseline.day_view(skills).values() for figure in room]),
    }
    for name, (ask, rebuild) in pairs.items():
        jobs = requests[:1] if name == "day view" else requests
        cold_answers, cold = zip(*(timed(ask, Desk(plan), job) for job in jobs), strict=True)
        answers, times = zip(*(timed(ask, prepared(plan, job), job) for job in jobs), strict=True)
        expected, slow = zip(*(timed(rebuild, job) for job in jobs), strict=True)
        same = all(agree(*pair) for found in (cold_answers, answers) for pair in zip(found, expected, strict=True))
        factor, limit = mean(slow) / mean(times), 500 if name == "day view" else 100
        yield {
            "question": name,
            "slowest cold, ms": max(cold),
            "mean, ms": mean(times),
            "slowest, ms": max(times),
            "rebuilt, mean ms": mean(slow),
            "times faster": factor,
            "same answers": same,
            "met": same and max(*times, *cold) < limit and (name == "fits" or factor >= 5),
        }


def booked(plan: Plan, days: int, stays: int = 0) -> Plan:
    """The same repairs on every day; the first `stays` of them may take three days, which ties the days together."""

    def on(day: int, job: Job, longer: bool) -> Job:
        tasks = tuple(replace(task, id=f"{day}/{task.id}") for task in job.tasks)
        return Job(f"{day}/{job.id}", tasks, job.release + day * DAY, job.due + (day + 2 * longer) * DAY)

    working = [day for day in range(2 * days) if day % 7 < 5][:days]
    return replace(plan, jobs=tuple(on(day, job, n < stays) for day in working for n, job in enumerate(plan.jobs)))


def horizon(plan: Plan, requests: Sequence[Job]) -> Iterator[Row]:
    """Questions that stay within their day: a yes or no with its shortage, and `waiter`."""

    def ask(desk: Desk) -> list[object]:
        return [(desk.fits(job, nearest=False), desk.waiter(job, nearest=False)) for job in requests]

    for name, stays, few in (("repairs of one day", 0, 1), ("days tied by longer repairs", 2, 5)):
        plans = booked(plan, few, stays), booked(plan, 60, stays)
        rounds = [[timed(ask, prepared(one, requests[0]))[1] / (2 * len(requests)) for one in plans] for _ in range(3)]
        short, long = map(median, zip(*rounds, strict=True))
        yield {"booked": name, "few days": few, "mean, ms": short, "60 days, ms": long, "met": long <= 2 * short}


def solvers(plan: Plan, job: Job) -> Iterator[Row]:
    """The shortage with one more job, with the time to build the program. CBC is a process, and cannot stay warm."""
    warm = prepared(plan, job)

    def by_desk(desk: Desk) -> float:
        return desk.fits(job, nearest=False).shortage + desk.ledger.program((0, DAY), desk.ledger.repairs).shortage

    ways = {
        "literal program, CBC": lambda: shortage(plan, [*plan.jobs, job], by_cbc),
        "literal program, HiGHS": lambda: shortage(plan, [*plan.jobs, job], by_highs),
        "the desk's program, HiGHS": lambda: by_desk(Desk(plan)),
        "the same, warm": lambda: by_desk(warm),
    }
    for name, solve in ways.items():
        found, time = timed(solve)
        yield {"solved by": name, "shortage": float(found), "ms": time}


def flows(plan: Plan, requests: Sequence[Job]) -> Iterator[Row]:
    """The repairs are changed to fit each of the thesis's flow models; on those as booked, a flow is only a bound."""

    def one_skill(job: Job) -> Job:
        skill = job.tasks[0].shape.skill
        return replace(job, tasks=tuple(Task(task.id, replace(task.shape, skill=skill)) for task in job.tasks))

    def unlimited(job: Job) -> Job:
        tasks = tuple(Task(task.id, replace(task.shape, max=99)) for task in job.tasks)
        return replace(job, tasks=tasks, parallel=True)

    models = {
        "no limit on speed (10.1)": unlimited,
        "tasks in parallel (10.2)": lambda job: replace(job, parallel=True),
        "one skill a repair (10.3)": one_skill,
        "as booked": lambda job: job,
    }
    for name, change in models.items():
        ledger = Desk(replace(plan, jobs=tuple(map(change, plan.jobs)))).ledger
        day = ledger.workforce.intervals(0, DAY, ledger.repairs), ledger.repairs
        asked = [
            [one.between(job.release, job.due) for one in requested_repairs(plan, change(job))] for job in requests
        ]
        program, first = timed(Program, *day, False)
        network, built = timed(Network, *day)
        done, solved = timed(network.most_work)
        yield {
            "repairs": name,
            "shortage by program": program.shortage,
            "by flow": sum(repair.work for repair in ledger.repairs) - done,
            "program first, ms": first,
            "flow first, ms": built + solved,
            "program warm, ms": mean(timed(program.added, more)[1] for more in asked),
            "flow warm, ms": mean(timed(network.most_work, more)[1] for more in asked),
        }


def main() -> int:
    parser = parser_for(__doc__, only=["garage-large"])
    parser.add_argument("--requests", type=int, default=8, help="how many to ask about")
    arguments = parser.parse_args()

    report, plans = Report(arguments.json), {Path("generated"): garage()}
    if arguments.folder:
        paths = (
            path for path in sorted(arguments.folder.rglob("*.json")) if not path.parent.name.endswith("-requests")
        )
        plans = {path: load(path).plan for path in paths if any(text in path.name for text in arguments.only)}
    for path, plan in plans.items():
        files = path.with_name(f"{path.stem}-requests").glob("*.json") if arguments.folder else ()
        random, skills = Random(2), Desk(plan).ledger.workforce.skills
        generated = [garage_repair(f"new-{number}", skills, random) for number in range(arguments.requests)]
        requests = [read_job(file, plan)[0] for file in sorted(files)][: arguments.requests] or generated
        tables = {
            "Questions": questions(plan, requests),
            "With 60 days booked": horizon(plan, requests),
            "HiGHS and CBC": solvers(plan, requests[0]),
            "Flows and the program": flows(plan, requests),
        }
        for title, rows in tables.items():
            for row in rows:
                report.add(f"{title}: {path.stem}", row)
    return report.close()


if __name__ == "__main__":
    sys.exit(main())
