"""Whatever happens, the plan stays valid and can be mended."""

from dataclasses import replace

from hypothesis import given, settings
from hypothesis import strategies as st

from planner.domain import disruptions
from planner.domain.checker import check_result
from planner.domain.disruptions.settling import settled
from planner.domain.edits import unpin
from planner.domain.validation import validate
from planner.solvers.result import Request
from planner.solvers.schedule import solve
from tests.disruption_strategies import disrupted
from tests.strategies import facts, minutes, plans

fewer = settings(max_examples=settings().max_examples // 2)  # drawing the plans is slow


def solved(plan):
    return solve(plan, Request("list", iterations=1)).plan


def unbound(plan):
    """Without pins, deadlines, negative lags and station limits, which can truly clash."""
    links = tuple(replace(link, min_lag=abs(link.min_lag), max_lag=None) for link in plan.links)
    return unpin(replace(plan, links=links, line=None), plan.schedule)


@fewer
@given(plans(), minutes(0, 480), st.data())
def test_any_plan_stays_valid_and_settled(plan, now, data):
    plan = data.draw(disrupted(disruptions.set_now(plan, now)))
    validate(plan)
    assert settled(plan) == plan


@fewer
@given(facts().map(unbound).map(solved) | plans().map(unbound), minutes(0, 480), st.data())
def test_a_solver_can_always_go_on(plan, now, data):
    plan = disruptions.set_now(plan, now)
    for _ in range(2):
        plan = data.draw(disrupted(plan))
        plan, given = solved(plan), plan
        assert not check_result(given, plan)


@fewer
@given(facts().map(unbound).map(solved), minutes(0, 2000))
def test_time_passes_over_a_valid_plan_without_changing_it(plan, now):
    assert disruptions.set_now(plan, now) == replace(plan, now=now)
