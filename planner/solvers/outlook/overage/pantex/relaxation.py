"""The linear relaxation of the program: a bound, and starts in fractions."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from planner.domain.outlook.overage.plant import Plant
from planner.domain.spans import HOUR
from planner.solvers.budget import Budget
from planner.solvers.outlook.overage.pantex.bound import bound_at
from planner.solvers.outlook.overage.pantex.model import UNIT, Model
from planner.solvers.outlook.overage.pantex.program import Floats, OutOfReachError, Program

# With presolve, HiGHS keeps nothing of a run that is cut short.
_INTERIOR = {"solver": "ipx", "presolve": "off", "run_crossover": "off"}
_FIRST_ORDER = {"solver": "hipdlp", "presolve": "off", "kkt_tolerance": 1e-5}
_MOST_INTERIOR_COLUMNS = 3000  # past this the first-order method is several times faster


class Relaxation(NamedTuple):
    bound: float  # no starts lack fewer minutes
    put_off: tuple[Floats, ...]  # by task, for each option but the last: the share that starts later
    supply: Floats  # by week and skill: the minutes that it is given, ghosts included
    prices: Floats  # by week and skill: how much of one more minute of load would lack, from 0 to 1


def relax(plant: Plant, budget: Budget, *, interior: bool | None = None) -> Relaxation | None:
    """None if the plant is too large or time runs out early. Cut short later on, the bound is lower but still holds.

    HiGHS releases the GIL. `interior` overrides the choice between the interior-point and the first-order method.
    """
    try:
        program = Program(plant, budget)
    except OutOfReachError:
        return None
    model = Model(program)
    values, duals = np.zeros(model.highs.getNumCol()), np.zeros(model.highs.getNumRow())
    if program.cells:
        if interior is None:
            interior = len(values) <= _MOST_INTERIOR_COLUMNS
        solution = model.run(budget, **(_INTERIOR if interior else _FIRST_ORDER))
        values, duals = np.array(solution.col_value), np.array(solution.row_dual) * -HOUR / UNIT
        if not (solution.value_valid and np.isfinite(values).all() and np.isfinite(duals).all()):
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
