"""The integer program of Macedo and others, with a variable for each first week that a work may have."""

from fractions import Fraction
from math import ceil, lcm
from time import monotonic
from typing import NamedTuple

import pulp

from planner.domain.upkeep.possessions import works_by_week
from planner.solvers.engines.cbc import Model, run_cbc
from planner.solvers.engines.limit import Limit
from planner.solvers.upkeep.choices import Choices, Picks

_LARGEST_GOAL = 10**9  # beyond this CBC's tolerances could hide a cheaper plan
_MOST_TERMS = 200_000  # works times weeks


class Outcome(NamedTuple):
    picks: Picks | None = None
    optimal: bool = False
    bound: float = 0


def solve(choices: Choices, start: Picks, limit: Limit) -> Outcome:
    """From a valid start. Costs are counted in whole units, and nothing is proved if they have to be rounded."""
    upkeep, began = choices.upkeep, monotonic()
    if len(upkeep.works) * upkeep.weeks > _MOST_TERMS:
        return Outcome()
    scale, exact = _scale(choices)
    model = Model("upkeep")

    chosen = [
        [model.variable(int(pick == start[work])) for pick in range(len(firsts))]
        for work, firsts in enumerate(choices.firsts)
    ]
    for picks in chosen:
        model.require(pulp.lpSum(picks) == 1)
    covering, goal = [choices.covering(work) for work in range(len(chosen))], []
    for week, planned in enumerate(works_by_week(choices.planned(start))):
        if limit.over():
            return Outcome()
        busy = {
            work: pulp.lpSum(chosen[work][pick] for pick in picks[week])
            for work, picks in enumerate(covering)
            if week in picks
        }
        closed = model.variable(int(bool(planned)))
        extra = model.variable(max(0, len(planned) - upkeep.crews), None)
        # Writing `closed` where the paper has 1 allows the same plans, and gives far better bounds.
        pairs = [pair for pair in choices.pairs if pair[0] in busy and pair[1] in busy]
        for works in (*pairs, *((work,) for work in sorted(busy.keys() - {work for pair in pairs for work in pair}))):
            model.require(pulp.lpSum(busy[work] for work in works) <= closed)
        model.require(pulp.lpSum(busy.values()) <= upkeep.crews * closed + extra)
        model.require(closed <= pulp.lpSum(busy.values()))
        goal += [round(scale * upkeep.closure_cost[week]) * closed, round(scale * upkeep.overload_cost[week]) * extra]
    model.problem.setObjective(pulp.lpSum(goal))

    answer = run_cbc(model, limit._replace(seconds=limit.seconds - (monotonic() - began)))
    values = answer.values
    found = values and [max(range(len(picks)), key=lambda pick: values[picks[pick].name]) for picks in chosen]
    return Outcome(found or None, answer.optimal and exact, ceil(answer.bound or 0) / scale if exact else 0)


def _scale(choices: Choices) -> tuple[float, bool]:
    """What to multiply the costs by, and whether that makes them all whole."""
    upkeep = choices.upkeep
    whole = lcm(*(Fraction(str(cost)).denominator for cost in {*upkeep.closure_cost, *upkeep.overload_cost}))
    most = sum(upkeep.closure_cost) + sum(upkeep.overload_cost) * len(upkeep.works)
    return (whole, True) if whole * Fraction(most) <= _LARGEST_GOAL else (_LARGEST_GOAL / most, False)
