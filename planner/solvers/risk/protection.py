"""Trades turnaround for stability: later planned starts for the tasks that would often start late anyway."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from threading import Event

import numpy as np

from planner.domain.checker import check_result
from planner.domain.figures import figures
from planner.domain.model import Placement
from planner.domain.plan import Plan
from planner.solvers.risk.durations import draw
from planner.solvers.risk.forecast import RUNS, Forecast, forecast, simulation_of
from planner.solvers.risk.hours import FAR, Minutes
from planner.solvers.risk.postponing import STEP, held_back, pushed_on
from planner.solvers.risk.simulation import Simulation

LEVELS = (
    0.1,
    0.25,
    0.4,
    0.55,
    0.7,
    0.85,
    0.95,
)  # the share of runs in which a task is to be ready at its planned start
_LEAST_GAIN = 0.01  # in the share of tasks that start on plan; less is not worth a point of its own
_NOISE = 0.05  # a share of the mean delay, which rare bad runs dominate
_TOLERANCE = 0.005  # the share of runs that one later start may take over a brink
_FITTING_RUNS = 1000
_FITTING_CELLS = 2_000_000  # tasks times runs


@dataclass(frozen=True)
class Option:
    """`plan.with_placements(moves)` has passed the checker. The forecast is from draws that it was not fitted to."""

    level: float
    moves: tuple[Placement, ...]
    reassigned: int
    planned_value: float
    forecast: Forecast


def fitting_draws(plan: Plan, seed: int) -> Minutes:
    """From another stream than `assess` and the options' forecasts use."""
    runs = min(_FITTING_RUNS, _FITTING_CELLS // len(plan.task))
    return draw(plan, runs, np.random.default_rng(seed).spawn(1)[0])


def brinks(simulation: Simulation, durations: Minutes) -> Minutes:
    """How late each task of each run can start before some work misses its shift, meets downtime or is overdue."""
    chain, limits = simulation.chain, []
    deadlines = {job.id: chain.deadline(job) for job in chain.plan.jobs}
    for placement, (starts, works) in zip(chain.placements, simulation.hours, strict=True):
        deadline = deadlines[chain.plan.job_of[placement.task].id]
        last_end = works.cliff(placement.end - 1)
        limits += [starts.cliff(placement.start) - 1, last_end if deadline is None else min(last_end, deadline)]
    return simulation.latest(durations, limits)[::2]


def wishes(simulation: Simulation, durations: Minutes, level: float, brink: Minutes | None = None) -> list[int]:
    """How much later to plan each task, given the later starts of those before it.

    With `brink`, a start stops short of taking more than a few runs over it that would have stayed clear.
    """
    tolerated = int(_TOLERANCE * durations.shape[1])
    chain, rank = simulation.chain, int(level * durations.shape[1])
    shifts = [0] * len(chain.placements)

    def promise(task: int, starts: Minutes) -> int:
        placement = chain.placements[task]
        if chain.plan.is_loose(placement):
            start = np.partition(starts, rank)[rank]
            if brink is not None:
                clear = np.where(starts <= brink[task], brink[task], FAR)
                start = min(start, np.partition(clear, tolerated)[tolerated])
            shifts[task] = (int(start) - placement.start) // STEP * STEP
        return placement.start + shifts[task]

    simulation.play(durations, promise)
    return shifts


def measured(given: Plan, protected: Plan, level: float, seed: int) -> Option:
    """Every option meets the same draws, so that a difference between two is not luck."""
    if conflicts := check_result(given, protected):
        raise AssertionError(f"protection broke a rule: {conflicts[0]}")
    moves = tuple(new for task, new in protected.schedule.items() if new != given.schedule[task])
    reassigned = sum(new.resources != given.schedule[new.task].resources for new in moves)
    outlook = forecast(Simulation(protected), RUNS, np.random.default_rng(seed))
    return Option(level, moves, reassigned, figures(protected).value(given.objective), outlook)


def options(plan: Plan, seed: int = 0, stopped: Callable[[], bool] = lambda: False) -> Iterator[Option]:
    """The plan as it is, and then one or two options for each level."""
    simulation = simulation_of(plan)
    yield measured(plan, plan, 0, seed)
    durations = fitting_draws(plan, seed)
    brink = brinks(simulation, durations)
    seen, can_push = [plan.schedule], True
    for level in LEVELS:
        careful = held_back(simulation.chain, wishes(simulation, durations, level, brink), stopped)
        pushed = pushed_on(simulation.chain, wishes(simulation, durations, level)) if can_push else None
        can_push = pushed is not None  # what made a job late at one level will at the next
        for protected in (careful, pushed):
            if stopped():
                return
            if protected is not None and protected.schedule not in seen:
                seen.append(protected.schedule)
                yield measured(plan, protected, level, seed)


def worthwhile(found: list[Option]) -> list[Option]:
    """The plan as it is, and then each option under which clearly more tasks start on plan than for less."""
    kept = found[:1]
    for option in sorted(found[1:], key=lambda option: (option.forecast.value, -option.forecast.punctual)):
        harmless = option.forecast.start_delay <= kept[0].forecast.start_delay * (1 + _NOISE)
        if harmless and option.forecast.punctual >= kept[-1].forecast.punctual + _LEAST_GAIN:
            kept.append(option)
    return kept


def protect(plan: Plan, report: Callable[[Option], None], stop: Event) -> list[Option]:
    """For `SolverProcess.ask`. Each option is reported as it is found."""
    found = []
    for option in options(plan, stopped=stop.is_set):
        found.append(option)
        report(option)
    return worthwhile(found)
