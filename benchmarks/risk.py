"""Measure 1,000 risk runs beside a plain simulation, and what protection gains. Exit status 1: a target is missed."""

import sys
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from time import perf_counter

import numpy as np
from cases import find_cases
from options import parser_for
from report import Report

from planner.domain.plan import Plan
from planner.domain.spans import HOUR, Span
from planner.solvers import schedule
from planner.solvers.result import Request
from planner.solvers.risk.durations import draw
from planner.solvers.risk.forecast import RUNS, NoForecastError, assess, simulation_of
from planner.solvers.risk.postponing import held_back
from planner.solvers.risk.protection import Option, measured, options, worthwhile
from planner.solvers.risk.simulation import Simulation

Row = dict[str, object]

_CASES = ("depot/week", "depot/shifts", "depot/production")
_WEEK_TASKS = 400  # the target of 1 s is for plans up to this size
_PADDINGS = (0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.45)


def plain_run(simulation: Simulation, durations: Sequence[int]) -> list[int]:
    """One run in plain Python, on the same chain and hours."""
    chain, times = simulation.chain, list(simulation.chain.planned)
    for event in chain.order:
        starts, works = simulation.hours[event // 2]
        time = _after(works.spans, times[event - 1], durations[event // 2]) if event % 2 else times[event]
        for before, _, lag, until in chain.waits[event]:
            time = max(time, min(times[before] + lag, until))
        if event % 2 == 0 and time > times[event]:
            time = max(time, starts.spans[_span_at(starts.spans, time)][0])
        times[event] = time
    return times


def _span_at(spans: Sequence[Span], minute: int) -> int:
    return bisect_right(spans, minute, key=lambda span: span[1])


def _after(spans: Sequence[Span], minute: int, work: int) -> int:
    index = _span_at(spans, minute)
    while (minute := max(minute, spans[index][0])) + work > spans[index][1]:
        work, index = work - (spans[index][1] - minute), index + 1
    return minute + work


def speed(plan: Plan) -> Row:
    """The whole command is checking, chaining, drawing, playing, slack and robustness."""
    began = perf_counter()
    assess(plan)
    whole = perf_counter() - began
    simulation, durations = Simulation(plan), draw(plan, RUNS, np.random.default_rng(0))
    columns, began = durations.T.tolist(), perf_counter()
    times = simulation.play(durations).times
    played = perf_counter()
    plain = [plain_run(simulation, column) for column in columns]
    seconds = {"playing, s": played - began, "plain playing, s": perf_counter() - played, "whole, s": whole}
    same = np.array_equal(times.T, plain)
    met = same and (whole < 1 or len(plan.task) > _WEEK_TASKS)
    return {"tasks": len(plan.task), **seconds, "same times": same, "met": met}


def padded(plan: Plan) -> list[Option]:
    """The baseline: plan as if every task took a fixed share longer."""
    simulation = Simulation(plan)
    found = [measured(plan, plan, 0, 0)]
    for padding in _PADDINGS:
        durations = np.rint(np.array(simulation.durations)[:, None] * (1 + padding)).astype(np.int64)
        shifts = (simulation.play(durations).times[:, 0] - simulation.chain.planned)[::2]
        found.append(measured(plan, held_back(simulation.chain, shifts.tolist()), padding, 0))
    return found


def gains(plan: Plan) -> Iterator[Row]:
    """The options are chosen first, and then played on draws that had no part in that either."""
    for method, search in (("protection", options), ("padding", padded)):
        began = perf_counter()
        found = worthwhile(list(search(plan)))
        seconds = perf_counter() - began
        for option in found[method == "padding" :]:
            forecast = measured(plan, plan.with_placements(option.moves), option.level, seed=1).forecast
            yield {
                "method": method if option.moves else "none",
                "level": float(option.level),
                f"expected {plan.objective}, h": forecast.value / HOUR,
                "start on plan, %": 100 * forecast.punctual,
                "mean delay, min": forecast.start_delay,
                "late jobs": float(forecast.late_jobs),
                "search, s": seconds,
            }


def main() -> int:
    parser = parser_for(__doc__, only=_CASES)
    parser.add_argument("--seconds", type=float, default=2, help="for optimising a plan that has no schedule")
    arguments = parser.parse_args()

    schedule.prepare()
    report, plans = Report(arguments.json), {}
    for name, plan, *_ in find_cases(arguments.folder, arguments.only):
        plan = plan if plan.schedule else schedule.solve(plan, Request(seconds=arguments.seconds)).plan
        try:
            plans[name] = simulation_of(plan).chain.plan
        except NoForecastError as error:
            print(f"Skipped {name}: {error}", file=sys.stderr)
    for name, plan in plans.items():
        report.add(f"{RUNS:,} runs", {"case": name, **speed(plan)})
    for name, plan in plans.items():
        for row in gains(plan):
            report.add(f"Protection of {name}, on fresh draws", row)
    return report.close()


if __name__ == "__main__":
    sys.exit(main())
