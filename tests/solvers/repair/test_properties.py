"""Whatever happens to a plan, every repair is valid and leaves started and pinned work alone."""

import logging
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from planner.domain import disruptions
from planner.domain.checker import check
from planner.domain.diff import change_sentence
from planner.domain.edits import pin
from planner.domain.releasing import release
from planner.solvers import schedule
from planner.solvers.repair import STRATEGIES, NoRepairError, repair
from planner.solvers.repair.measures import MEASURES, score
from planner.solvers.result import Request
from tests.disruption_strategies import disrupted
from tests.strategies import facts, minutes, plans

fewer = settings(max_examples=settings().max_examples // 2)  # drawing the plans is slow


@pytest.fixture(autouse=True, scope="module")
def no_model_breaks_a_rule():
    """The search only logs a plan that the checker turns down."""
    handler, log = logging.Handler(logging.ERROR), logging.getLogger("planner.solvers.repair")
    handler.emit = lambda record: pytest.fail(record.getMessage())
    log.addHandler(handler)
    yield
    log.removeHandler(handler)


@st.composite
def running_plans(draw):
    plan = draw(facts())
    if draw(st.booleans()):  # resources that can do anything, so that most tasks are placed
        plan = replace(plan, resources=tuple(replace(r, skills=("fit", "weld", "pit")) for r in plan.resources))
    plan = schedule.solve(plan, Request("list", iterations=1)).plan
    for task in draw(st.lists(st.sampled_from(list(plan.task)), max_size=2)):
        plan = pin(plan, [task], time=draw(st.booleans()), resources=draw(st.booleans()))
    return disruptions.set_now(plan, draw(minutes(0, 240)))


def mend(plan, strategy):
    """The repair and the plan that it is of: if it is refused, that is the plan with what was offered released."""
    try:
        return plan, repair(plan, strategy, 0.1)
    except NoRepairError as error:
        assert error.conflicts
        freed = release(plan, error.restraints)
        return freed, repair(freed, strategy, 0.1) if error.restraints else None


def assert_sound(plan, mended, strategy):
    assert not check(mended.plan)
    assert mended.unplaced.keys() == plan.task.keys() - mended.plan.schedule.keys()
    for task, new in mended.plan.schedule.items():
        old = plan.schedule.get(task)
        assert new.start >= plan.now or new.start == old.start
        assert not (old and old.pinned_resources) or old.resources <= new.resources
        assert not (old and strategy == "keep-order") or new.start >= old.start
    for task, old in plan.schedule.items():
        if old.pinned_time or plan.has_started(old):
            new = mended.plan.schedule[task]
            assert (new.start, new.pinned_time) == (old.start, old.pinned_time)
            assert {use.resource for use in old.uses if use.start < plan.now > old.start} <= new.resources
    assert all(change_sentence(mended.plan, change).endswith(".") for change in mended.changes)


@fewer
@given(running_plans(), st.lists(st.sampled_from(list(STRATEGIES)), min_size=2, max_size=3), st.data())
def test_sequences_of_disruptions_and_repairs(plan, strategies, data):
    for strategy in strategies:
        plan, mended = mend(data.draw(disrupted(plan)), strategy)
        if mended is None:
            assert plan.line, "only a full station can leave no way out"
            return
        assert_sound(plan, mended, strategy)
        plan = mended.plan


@fewer
@given(plans() | running_plans().flatmap(disrupted), st.sampled_from(list(MEASURES)))
def test_a_search_is_never_worse_than_keeping_the_order(plan, strategy):
    plan, first = mend(plan, "keep-order")
    if first is not None:
        assert_sound(plan, first, "keep-order")
        better = repair(plan, strategy, 0.1)
        assert_sound(plan, better, strategy)
        ranks = [[len(r.unplaced), *map(score(plan, r.plan).get, MEASURES[strategy])] for r in (better, first)]
        assert ranks[0] <= ranks[1]
