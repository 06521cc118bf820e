"""Whether works can be kept apart at all, whatever it costs, and if not, which are to blame."""

from collections.abc import Collection

from ortools.sat.python import cp_model

from planner.solvers.budget import Budget
from planner.solvers.engines.cp_sat import new_solver, run_until_over
from planner.solvers.engines.limit import Limit
from planner.solvers.upkeep.choices import Choices, Picks
from planner.solvers.upkeep.result import Clash


def kept_apart(choices: Choices, start: Picks, budget: Budget) -> Picks | Clash | None:
    """First weeks that keep the works apart, or works for which there are none. None if time runs out first."""
    works = sorted({work for pair in choices.pairs for work in pair})
    found = _solve(choices, works, budget)
    if found is None:
        return None
    if found:
        return [found.get(work, pick) for work, pick in enumerate(start)]
    # Drop works for as long as the rest still clash: many at once at first, and at last each on its own.
    minimal, size = True, len(works)
    while size > 1:
        size = (size + 1) // 2
        for dropped in [set(works[at : at + size]) for at in range(0, len(works), size)]:
            rest = [work for work in works if work not in dropped]
            found = _solve(choices, rest, budget) if len(rest) > 1 else {0: 0}
            if found == {}:
                works = rest
            minimal &= found is not None or size > 1
    return Clash(choices.upkeep, tuple(choices.upkeep.works[work].id for work in works), minimal=minimal)


def _solve(choices: Choices, works: Collection[int], budget: Budget) -> dict[int, int] | None:
    """A choice for each of the works; empty if there is none, and None if that is not known in time."""
    if budget.over():
        return None
    model = cp_model.CpModel()
    chosen = {work: [model.new_bool_var("") for _ in choices.firsts[work]] for work in works}
    for picks in chosen.values():
        model.add_exactly_one(picks)
    covering = {work: choices.covering(work) for work in works}
    for one, other in (pair for pair in choices.pairs if pair[0] in chosen and pair[1] in chosen):
        for week in covering[one].keys() & covering[other].keys():
            model.add_at_most_one(chosen[work][pick] for work in (one, other) for pick in covering[work][week])
    limit = Limit(budget.left(), budget.over)
    solver = new_solver(limit, limit.seconds)
    solver.parameters.linearization_level = 2  # counting shows at once that works outnumber their weeks
    status = run_until_over(solver, model, limit)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return {} if status == cp_model.INFEASIBLE else None
    return {work: [solver.value(pick) for pick in picks].index(1) for work, picks in chosen.items()}
