import pytest

from planner.domain.checker import check_result
from planner.domain.releasing import release
from planner.solvers.repair import NoRepairError, repair
from tests.solvers.repair import brute_force

MEASURES = {
    "fewest-changes": brute_force.fewest_changes,
    "smallest-shifts": brute_force.smallest_shifts,
    "best": brute_force.best,
}


def mended_or_none(given, strategy):
    try:
        mended = repair(given, strategy, 20)
    except NoRepairError as error:
        assert error.conflicts and error.restraints
        assert not repair(release(given, error.restraints), "keep-order", 20).unplaced
        return None
    assert not check_result(given, mended.plan) and not mended.unplaced
    return mended


@pytest.mark.parametrize(
    ("strategy", "seed"), [(name, seed) for name in MEASURES for seed in range(3 if name == "best" else 10)]
)
def test_a_strategy_finds_the_optimum_of_its_measure(strategy, seed):
    given, measure = brute_force.tiny_plan(seed), MEASURES[strategy]
    mended = mended_or_none(given, strategy)
    assert (mended and measure(given, mended.plan)) == brute_force.optimum(given, measure)
    assert mended is None or mended.proved


@pytest.mark.parametrize("seed", range(25))
def test_keep_order_mends_whatever_can_be_mended_without_moving_work_earlier(seed):
    given = brute_force.tiny_plan(seed)
    mended = mended_or_none(given, "keep-order")
    assert (mended is None) == (brute_force.optimum(given, brute_force.any_repair, later_only=True) is None)
    assert mended is None or all(change.shift >= 0 for change in mended.changes)
