"""The linear relaxation of the program: a bound, and starts in fractions."""

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from planner.domain.outlook.overage.plant import Plant, Starts
from planner.domain.spans import HOUR
from planner.solvers.budget import Budget
from planner.solvers.engines.highs import run_within
from planner.solvers.outlook.overage.pantex.bound import bound_at
from planner.solvers.outlook.overage.pantex.model import UNIT, Model
from planner.solvers.outlook.overage.pantex.program import Floats, OutOfReachError, Program

# With presolve, HiGHS keeps nothing of a run that is cut short.
_FIRST_ORDER = {"solver": "hipdlp", "presolve": "off", "kkt_tolerance": 1e-5}
_INTERIOR = {"solver": "ipx", "presolve": "off", "run_crossover": "off", "ipx_dualize_strategy": 1}
_NOISE = 1e-3  # in the shares
_FEW_UNKNOWNS = 2000  # the interior-point method alone is quick
_MANY_UNKNOWNS = 150_000  # it would take many minutes


class Relaxation(NamedTuple):
    bound: float  # no starts lack fewer minutes
    put_off: tuple[Floats, ...]  # by task, for each option but the last: the share that starts later
    supply: Floats  # by week and skill: the minutes that it is given, ghosts included
    prices: Floats  # by week and skill: how much of one more minute of load would lack, from 0 to 1


def relax(
    plant: Plant, budget: Budget, report: Callable[[Relaxation], None] | None = None, *, precise: bool = True
) -> Relaxation | None:
    """None if the plant is too large or time runs out early. Cut short later on, the bound is lower but still holds.

    A first-order method comes very close, and `report` gets its answer. If `precise`, the interior-point method then
    takes several times as long to find the last digits. HiGHS releases the GIL.
    """
    try:
        program = Program(plant, budget)
    except OutOfReachError:
        return None
    unknowns, best = program.steps + len(program.cells) + len(program.gift_cell), None
    methods = [_FIRST_ORDER] if unknowns > _FEW_UNKNOWNS else []
    if not methods or (precise and unknowns <= _MANY_UNKNOWNS):
        methods.append(_INTERIOR)
    for options in methods:
        found = None if budget.over() else _solve(program, budget, options)
        if found and (best is None or found.bound > best.bound):
            best = found
            if report:
                report(best)
    return best


def alpha_points(plant: Plant, relaxation: Relaxation, alpha: float) -> Starts:
    """Each task's first day by which that share of it has started, or at 0 any share. They are valid starts."""
    rest = 1 - min(max(alpha, 2 * _NOISE), 1) + _NOISE
    points = [int((shares > rest).sum()) for shares in relaxation.put_off]
    for before, after, earliest in plant.precedences:  # an unfinished relaxation may not quite keep these
        points[after] = max(points[after], earliest[points[before]])
    return tuple(points)


def _solve(program: Program, budget: Budget, options: dict[str, object]) -> Relaxation | None:
    plant, model = program.plant, Model(program)
    solution = run_within(model.highs, budget, options)
    values, duals = np.array(solution.col_value), np.array(solution.row_dual) * -HOUR / UNIT
    if not program.cells:  # nothing can lack, and HiGHS does not solve an empty program
        values, duals = np.zeros(program.steps), np.zeros(0)
    elif not (solution.value_valid and np.isfinite(values).all() and np.isfinite(duals).all()):
        return None

    def by_week(of_cells: Floats) -> Floats:
        table = np.zeros((plant.weeks, len(plant.skills)))
        for place, value in zip(program.cells, of_cells, strict=True):
            table[place] = value
        return table

    prices, cap_prices = duals[model.needs].clip(0, 1), np.zeros(len(model.gifts))
    cap_prices[model.capped] = duals[model.caps]
    given = np.bincount(program.gift_cell, values[model.gifts], len(prices)) + values[model.ghosts]
    return Relaxation(
        bound_at(program, prices, cap_prices),
        tuple(values[first:end] for first, end in pairwise(program.firsts)),
        by_week(program.own_supply + UNIT * given),
        by_week(prices),
    )
