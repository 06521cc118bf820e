from dataclasses import replace

import pytest

from planner.domain.scenarios import LIVE, MOST_SCENARIOS, NAME_LENGTH, Plans
from planner.domain.values import InvalidPlanError
from tests.builders import plan

WEEK, LATER = plan(), plan(now=60)


def branched(*names):
    plans = Plans(WEEK)
    for name in names:
        plans = plans.branch(LIVE, name)
    return plans


def test_a_change_reaches_only_the_plan_it_is_for():
    plans = branched("A", "B")
    changed = plans.with_plan(plans.keys[1], LATER)
    assert [changed.plan(key) for key in plans.keys] == [WEEK, LATER, WEEK]
    assert not any(scenario.outdated for scenario in changed.scenarios)


def test_a_change_of_the_live_plan_outdates_scenarios_and_their_branches():
    plans = branched("A")
    assert plans.with_plan(LIVE, replace(WEEK)) == plans
    plans = plans.with_plan(LIVE, LATER).branch(plans.keys[1], "From A").branch(LIVE, "From live")
    assert [(s.plan, s.outdated) for s in plans.scenarios] == [(WEEK, True), (WEEK, True), (LATER, False)]


def test_a_key_outlasts_renaming_and_is_not_given_to_a_namesake():
    plans = branched("A")
    key = plans.keys[1]
    assert plans.rename(key, "a").scenario(key).name == "a"
    assert plans.delete(key).branch(LIVE, "A").plan(key) is None


def test_adopting_keeps_the_former_live_plan_unless_it_is_the_same():
    plans = branched("A", "Before A")
    assert plans.adopt(plans.scenarios[0]).names == ["Live plan", "Before A"]
    plans = plans.with_plan(plans.keys[1], LATER)
    adopted = plans.adopt(plans.scenarios[0])
    assert (adopted.live, adopted.names[1:], adopted.scenarios[-1].plan) == (LATER, ["Before A", "Before A 2"], WEEK)


def test_a_full_document_takes_no_more_but_can_adopt_even_the_longest_name():
    plans = branched(*(str(number).rjust(NAME_LENGTH, "x") for number in range(MOST_SCENARIOS)))
    with pytest.raises(InvalidPlanError, match="the limit is"):
        plans.branch(LIVE, "One more")
    plans = plans.with_plan(plans.keys[1], LATER)
    assert len(plans.adopt(plans.scenarios[0]).scenarios) == MOST_SCENARIOS


@pytest.mark.parametrize(
    ("name", "fault"),
    [(" ", "needs a name"), ("nights", "another scenario"), ("LIVE PLAN", "cannot be called"), ("a\0", "character")],
)
def test_names_tell_plans_apart(name, fault):
    with pytest.raises(InvalidPlanError, match=fault):
        branched("Nights", name)
