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
from planner.solvers.risk.hours import Minutes
from planner.solvers.risk.postponing import STEP, held_back, may_move, pushed_on
from planner.solvers.risk.simulation import Simulation

LEVELS = (0.1, 0.25, 0.4, 0.55, 0.7, 0.85)  # the share of runs in which a task is to be ready at its planned start
_LEAST_GAIN = 0.03  # a smaller share of the delay is not worth a point of its own
_FITTING_RUNS = 300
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


def wishes(simulation: Simulation, durations: Minutes, level: float) -> list[int]:
    """How much later to plan each task, given the later starts of those before it."""
    chain, rank = simulation.chain, int(level * durations.shape[1])
    shifts = [0] * len(chain.placements)

    def promise(task: int, starts: Minutes) -> int:
        placement = chain.placements[task]
        if may_move(chain.plan, placement):
            shifts[task] = (int(np.partition(starts, rank)[rank]) - placement.start) // STEP * STEP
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
    seen, can_push = [plan.schedule], True
    for level in LEVELS:
        wished = wishes(simulation, durations, level)
        pushed = pushed_on(simulation.chain, wished) if can_push else None
        can_push = pushed is not None  # what made a job late at one level will at the next
        for protected in (held_back(simulation.chain, wished, stopped), pushed):
            if stopped():
                return
            if protected is not None and protected.schedule not in seen:
                seen.append(protected.schedule)
                yield measured(plan, protected, level, seed)


def worthwhile(found: list[Option]) -> list[Option]:
    """The plan as it is, and then each option that is clearly steadier than all cheaper ones."""
    kept = found[:1]
    for option in sorted(found[1:], key=lambda option: (option.forecast.value, option.forecast.start_delay)):
        if option.forecast.start_delay < kept[-1].forecast.start_delay * (1 - _LEAST_GAIN):
            kept.append(option)
    return kept


def protect(plan: Plan, report: Callable[[Option], None], stop: Event) -> list[Option]:
    """For `SolverProcess.ask`. Each option is reported as it is found."""
    found = []
    for option in options(plan, stopped=stop.is_set):
        found.append(option)
        report(option)
    return worthwhile(found)
