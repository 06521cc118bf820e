"""Every solver and every repair leaves the frozen period as it is."""

from dataclasses import replace
from random import Random

import pytest

from planner.domain.checker import check, check_result
from planner.domain.conflicts import Rule
from planner.domain.model import Link
from planner.domain.releasing import Restraint, Tie, release, restraint_words
from planner.solvers.repair import STRATEGIES, NoRepairError, repair
from planner.solvers.result import NoPlanError
from tests.builders import job, mechanic, placed, plan, task
from tests.solvers.random_plans import random_case
from tests.solvers.solving import solve, starts

ADA, BO = mechanic("ada", "fit"), mechanic("bo", "fit")
JOBS = [job(key, task(key, 60, "fit"), due=60) for key in "abc"]
FROZEN = plan(ADA, BO, *JOBS, placed("a", 100, 160, "bo"), placed("b", 500, 560, "ada"), frozen_until=120)


def test_a_result_may_not_change_frozen_work_nor_add_to_it():
    for changed in (placed("a", 100, 160, "ada"), placed("a", 200, 260, "bo"), placed("b", 0, 60, "ada")):
        conflicts = check_result(FROZEN, FROZEN.with_placements([changed]))
        assert [(conflict.rule, conflict.tasks) for conflict in conflicts] == [(Rule.FROZEN, (changed.task,))]


def test_a_solver_plans_around_the_frozen_period(solver):
    result = solve(FROZEN, solver)
    assert result.plan.schedule["a"] == FROZEN.schedule["a"]
    assert sorted(starts(result).values()) == [100, 120, 160]


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_a_repair_plans_around_the_frozen_period(strategy):
    given = FROZEN.with_placements([placed("b", 130, 190, "bo")])
    mended = repair(given, strategy, 2).plan
    assert (mended.schedule["a"], len(mended.schedule)) == (given.schedule["a"], 3)
    assert min(mended.schedule[key].start for key in "bc") >= 120


CLASHES = {
    "overlap": FROZEN.with_placements([placed("b", 70, 130, "bo")]),
    "absence": replace(FROZEN, resources=(ADA, replace(BO, down=((130, 200),)))),
    "overrun": FROZEN.with_placements([placed("a", 100, 130, "bo")]),
    "waits": replace(FROZEN, links=(Link("c", "a"),)),
}


@pytest.mark.parametrize("given", CLASHES.values(), ids=CLASHES)
def test_frozen_work_that_clashes_is_named_and_can_be_released(given):
    with pytest.raises(NoPlanError) as raised:
        solve(given, "list")
    assert any("a" in conflict.tasks for conflict in raised.value.conflicts)
    with pytest.raises(NoRepairError) as refused:
        repair(given, "keep-order", 2)
    assert refused.value.restraints == (Restraint(Tie.FROZEN, "a"),)
    assert restraint_words(given, *refused.value.restraints).startswith("the frozen period from Mon 1 Feb 01:40")
    assert check(repair(release(given, refused.value.restraints), "keep-order", 2).plan) == []


def test_random_plans_keep_their_frozen_period():
    for seed in range(40):
        given, _, step = random_case(Random(seed), 2)
        given = replace(given, frozen_until=given.now + 4 * step)
        try:
            assert check_result(given, repair(given, "keep-order", 1).plan) == []
        except NoRepairError as refusal:
            assert refusal.conflicts
            if refusal.restraints:
                assert check(repair(release(given, refusal.restraints), "keep-order", 1).plan) == []
