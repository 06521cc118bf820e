"""Random tiny plans with every feature. Brute force may miss a better plan, but what it finds exists."""

from functools import cache
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from planner.domain.checker import check
from planner.solvers.result import NoPlanError, Status
from planner.solvers.schedule import SOLVERS
from planner.solvers.schedule.brief import Brief
from planner.solvers.schedule.exact import cbc
from planner.solvers.schedule.exact.goal import Goal
from planner.solvers.schedule.pooled.building import build
from planner.solvers.schedule.pooled.timetable import timetable_of
from planner.solvers.schedule.pooled.windows import tightened
from tests.solvers.brute_force import best_plan, rank
from tests.solvers.random_plans import random_case
from tests.solvers.solving import solve

SEEDS = range(60)  # the same for every solver, so that brute force runs once for each
TOLERANCE = 1e-6


@cache
def solved_case(seed):
    case = random_case(Random(seed))
    return case, best_plan(*case)


def solvable_cases():
    return [(case, best) for case, best in map(solved_case, SEEDS) if best]


def has_exact_model(case, result, solver):
    """Whether the pooled problem leaves out no plan that is better than a result."""
    brief, schedule = Brief.of(case.plan, case.selection), result.plan.schedule
    problem = build(brief, schedule)
    if problem is None or result.unplaced.keys() != brief.impossible.keys():
        return False
    timetable = timetable_of(problem, schedule)
    narrow = timetable and tightened(problem, problem.cost(problem.finishes(timetable)))
    if not narrow or (solver == "cbc" and cbc.size(narrow) > cbc.MOST_STARTS):
        return False
    return narrow.exact and Goal(narrow, timetable).exact


@pytest.mark.parametrize("solver", SOLVERS)
@given(seed=st.sampled_from(SEEDS))
def test_proofs_and_bounds_are_true(solver, seed):
    case, best = solved_case(seed)
    try:
        result = solve(case.plan, solver, tasks=case.selection)
    except NoPlanError as error:
        assert error.conflicts
        assert best is None or solver == "list"
        return
    if not check(case.plan):
        assert rank(result.plan) <= rank(case.plan)
    if best and result.status is Status.OPTIMAL:
        assert rank(result.plan) <= rank(best)
    if best and best.schedule.keys() == result.plan.schedule.keys():
        assert result.lateness_bound <= rank(best)[1] + TOLERANCE
        assert result.bound <= rank(best)[2] + TOLERANCE


@pytest.mark.parametrize("solver", ["cbc", "cp-sat", "auto"])
def test_an_exact_model_is_solved_and_proved(solver):
    proved = 0
    for case, best in solvable_cases():
        if has_exact_model(case, solve(case.plan, "search", tasks=case.selection), solver):
            result = solve(case.plan, solver, tasks=case.selection, iterations=None, seconds=20)
            assert result.status is Status.OPTIMAL, case
            assert rank(result.plan) <= rank(best), case
            proved += 1
    assert proved > len(SEEDS) / 4


def test_the_search_finds_nearly_every_optimum():
    cases = solvable_cases()
    missed = [case for case, best in cases if rank(solve(case.plan, "search", tasks=case.selection).plan) > rank(best)]
    assert len(missed) <= len(cases) / 20


@settings(max_examples=25)
@given(st.integers(0, 10**6))
def test_no_bound_cuts_off_another_solvers_plan_on_larger_plans(seed):
    case = random_case(Random(seed), size=3)
    try:
        found = [solve(case.plan, solver, tasks=case.selection, iterations=1) for solver in ("search", "cp-sat")]
    except NoPlanError as error:
        assert error.conflicts
        return
    best = min((result.plan for result in found), key=rank)
    for result in (result for result in found if result.plan.schedule.keys() == best.schedule.keys()):
        assert result.lateness_bound <= rank(best)[1] + TOLERANCE
        assert result.bound <= rank(best)[2] + TOLERANCE
