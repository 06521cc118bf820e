"""Measure waiting times, memory, time limits, Stop and first use. Exit status 1: a target is missed."""

import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from cases import find_cases
from generated import all_plans, repeated
from options import parser_for
from report import Report
from running import run_product
from watching import kill_parent, warm_process, watch

from planner.domain.plan import Plan
from planner.solvers import schedule
from planner.solvers.process import SolverDiedError
from planner.solvers.result import Request

Row = dict[str, object]

_LEEWAY_SECONDS = 0.5
# The case for each role: the first of these that there is.
_ROLES = {
    "week": ("depot/week",),
    "crowded": ("depot/busy", "depot/crowded"),
    "production": ("depot/production",),
    "provable": ("public/nedtrain/jaardienst", "depot/week"),
}


class Limits:
    """Each method gives the rows of a table, and its docstring is the title."""

    def __init__(self, folder: Path | None, seconds: float) -> None:
        names = [name for choices in _ROLES.values() for name in choices]
        found = {case.name: case.plan for case in find_cases(folder, names)} if folder else {}
        generated = all_plans()
        self._plans: dict[str, Plan] = {
            role: next(plans[name] for plans in (found, generated) for name in choices if name in plans)
            for role, choices in _ROLES.items()
        }
        self._seconds = seconds

    def first(self) -> Iterator[Row]:
        """Time to the first valid plan"""
        with warm_process() as process:
            for role, most in (("week", 0.2), ("production", 1.0)):
                plan = self._plans[role]
                seen = watch(process, plan, Request(seconds=most))
                met = seen.outcome.score is not None and seen.first_seconds <= most
                yield {"case": role, "tasks": len(plan.task), "s": seen.first_seconds, "target, s": most, "met": met}

    def proof(self) -> Iterator[Row]:
        """A proof within 2 s, from the command line"""
        plan = self._plans["provable"]
        outcome = run_product(plan, "auto", self._seconds)
        times = {"own s": outcome.own_seconds, "wall s": outcome.wall_seconds}
        yield {"tasks": len(plan.task), "result": outcome, **times, "met": outcome.proved and outcome.wall_seconds <= 2}

    def esta(self) -> Iterator[Row]:
        """ESTA+ has a plan of its own for the production week"""
        with warm_process() as process:
            for solver, seconds in (("list", 0), ("esta", self._seconds / 4), ("esta", self._seconds)):
                outcome = watch(process, self._plans["production"], Request(solver, seconds)).outcome
                met = outcome.score is not None and outcome.found_by == solver if seconds == self._seconds else None
                row = {"solver": solver, "limit, s": seconds, "result": outcome, "found by": outcome.found_by}
                yield row | {"wall s": outcome.wall_seconds, "met": met}

    def scale(self) -> Iterator[Row]:
        """Ten production weeks: a valid plan in 10 s and under 1 GB, in at most 15 times the time of one"""
        one_week = None
        for weeks in (1, 10):
            plan = repeated(self._plans["production"], weeks)
            with warm_process() as process:
                outcome, first, megabytes, _ = watch(process, plan, Request(seconds=self._seconds))
            one_week = one_week or first
            met = outcome.score is not None and first <= min(10, 15 * one_week) and megabytes < 1000
            row = {"tasks": len(plan.task), "first plan, s": first, "times one week": first / one_week}
            row |= {"total, s": outcome.wall_seconds, "peak MB": megabytes}
            yield row | {"result": outcome, "found by": outcome.found_by, "met": met}

    def stop(self) -> Iterator[Row]:
        """The time limit and Stop are honoured within 0.5 s, with no process left behind"""
        seconds = self._seconds / 5
        with warm_process() as process:
            for role in ("crowded", "production"):
                for solver in schedule.SOLVERS:
                    timed = watch(process, self._plans[role], Request(solver, seconds))
                    try:
                        stopped = watch(process, self._plans[role], Request(solver, 60), stop_after=seconds)
                    except SolverDiedError:  # it was ended before it had a first plan
                        row = {
                            "case": role,
                            "solver": solver,
                            "over the limit, s": timed.outcome.wall_seconds - seconds,
                        }
                        yield row | {"Stop, s": "no plan", "left behind": None, "met": False}
                        continue
                    overrun, stop = (seen.outcome.wall_seconds - seconds for seen in (timed, stopped))
                    left = timed.left_behind + stopped.left_behind
                    valid = timed.outcome.score is not None and stopped.outcome.score is not None
                    met = valid and max(overrun, stop) <= _LEEWAY_SECONDS and not left
                    row = {"case": role, "solver": solver, "over the limit, s": overrun, "Stop, s": stop}
                    yield row | {"left behind": left, "met": met}

    def kill(self) -> Iterator[Row]:
        """No process outlives a window that is killed"""
        for solver in ("auto", "cbc"):
            started, left = kill_parent(self._plans["crowded"], Request(solver, 60), after=self._seconds / 4)
            yield {"solver": solver, "processes": started, "left behind": left, "met": not left}

    def cold(self) -> Iterator[Row]:
        """First use keeps to the time limit: runs of the command line, from an empty cache"""
        with TemporaryDirectory() as cache:
            for number, share in enumerate((0.1, 1, 1, 0.1), start=1):
                seconds = share * self._seconds
                outcome = run_product(self._plans["crowded"], "auto", seconds, environment={"PLANNER_CACHE": cache})
                met = outcome.score is not None and (outcome.own_seconds or 0) <= seconds + _LEEWAY_SECONDS
                row = {"run": number, "limit, s": seconds, "result": outcome, "found by": outcome.found_by}
                yield row | {"own s": outcome.own_seconds, "wall s": outcome.wall_seconds, "met": met}


def main() -> int:
    tables = [name for name in vars(Limits) if not name.startswith("_")]
    parser = parser_for(__doc__, parts=tables)
    parser.add_argument("--seconds", type=float, default=10, help="the longest limit; the others are shares of it")
    options = parser.parse_args()

    schedule.prepare()
    limits, report = Limits(options.folder, options.seconds), Report(options.json)
    for table in (getattr(limits, name) for name in dict.fromkeys(options.only)):
        for row in table():
            report.add(table.__doc__, row)
    return report.close()


if __name__ == "__main__":
    sys.exit(main())
