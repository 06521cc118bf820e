"""The integer program, by branch and bound. A plant too large for it keeps the starts that it came with."""

from itertools import pairwise
from math import ceil, isfinite
from typing import NamedTuple

import highspy
import numpy as np

from planner.domain.outlook.overage.plant import Plant, Starts
from planner.domain.outlook.overage.shortage import overage_of
from planner.domain.outlook.overage.timing import keeps_order
from planner.domain.spans import HOUR
from planner.solvers.budget import Budget
from planner.solvers.engines.highs import run_within
from planner.solvers.outlook.overage.pantex.model import Model
from planner.solvers.outlook.overage.pantex.program import OutOfReachError, Program

_MOST_STEPS = 1500  # HiGHS does not look for Stop during its first node, which past this takes seconds
_TOLERANCE = 0.1  # minutes that HiGHS's bound may be too high by


class Exact(NamedTuple):
    starts: Starts
    overage: int
    bound: int

    @property
    def proved(self) -> bool:
        return self.bound == self.overage


def solve_exactly(plant: Plant, budget: Budget, starts: Starts | None = None) -> Exact:
    """No worse than `starts`, which must be valid. The overage comes from the domain, not from the program."""
    starts = plant.earliest if starts is None else starts
    overage = overage_of(plant, starts)
    if not overage or all(len(activity.options) == 1 for activity in plant.activities):
        return Exact(starts, overage, overage)
    try:
        program = Program(plant, budget, _MOST_STEPS)
    except OutOfReachError:
        return Exact(starts, overage, 0)
    model, grain, tasks = Model(program), program.grain, list(pairwise(program.firsts))
    taken = [
        float(step < first + start)
        for (first, end), start in zip(tasks, starts, strict=True)
        for step in range(first, end)
    ]
    model.highs.changeColsIntegrality(program.steps, model.steps, np.full(program.steps, highspy.HighsVarType.kInteger))
    model.highs.setSolution(program.steps, model.steps, np.array(taken))
    solution = run_within(model.highs, budget, {"mip_rel_gap": 0.0, "mip_abs_gap": (grain - 3 * _TOLERANCE) / HOUR})
    if solution.value_valid:
        steps = np.rint(solution.col_value)
        found = tuple(int(steps[first:end].sum()) for first, end in tasks)
        if keeps_order(plant, found) and (lacking := overage_of(plant, found)) < overage:
            starts, overage = found, lacking
    least = model.highs.getInfo().mip_dual_bound * HOUR - _TOLERANCE
    # A bound above starts that are known can only come from numerical trouble, and proves nothing.
    return Exact(starts, overage, grain * ceil(least / grain) if isfinite(least) and 0 < least <= overage else 0)
