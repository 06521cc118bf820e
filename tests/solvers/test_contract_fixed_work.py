"""What every solver does about work that has started, is pinned, or lies outside the selection."""

from dataclasses import replace

import pytest

from planner.domain.conflicts import Cause, Reason, Rule
from planner.domain.edits import pin
from planner.domain.model import Link, Need, Use
from planner.solvers.result import NoPlanError, Status
from tests.builders import job, machine, mechanic, placed, plan, task
from tests.solvers.solving import crowded_week, solve, starts

ADA, BO = mechanic("ada", "fit"), mechanic("bo", "fit")
A, B = job("a", task("a", 60, "fit"), release=-60), job("b", task("b", 30, "fit"), release=-60)
PINS = {"pinned_time": True, "pinned_resources": True}


def test_started_work_stays_and_nothing_else_starts_before_now(solver):
    given = plan(ADA, A, B, job("c", task("c", 5)), placed("a", 10, 70, "ada"), placed("b", 500, 530, "ada"), now=20)
    assert starts(solve(given, solver)) == {"a": 10, "b": 70, "c": 20}


def test_a_time_pin_keeps_the_time_but_not_the_mechanic(solver):
    given = plan(replace(ADA, down=((0, 999),)), BO, A, B, placed("a", 20, 80, "ada", pinned_time=True))
    result = solve(given, solver).plan.schedule
    assert result["a"] == placed("a", 20, 80, "bo", pinned_time=True)
    assert result["b"].start == 80


def test_a_resource_pin_keeps_the_mechanic_but_not_the_time(solver):
    given = plan(ADA, replace(BO, down=((0, 40),)), A, placed("a", 500, 560, "bo", pinned_resources=True))
    assert solve(given, solver).plan.schedule["a"] == placed("a", 40, 100, "bo", pinned_resources=True)


def test_pinned_mechanics_who_hand_over_keep_their_shares(solver):
    relay = placed("a", 500, 560, Use("ada", 0, 500, 520), Use("bo", 0, 520, 560), pinned_resources=True)
    uses = solve(plan(ADA, BO, A, relay), solver).plan.schedule["a"].uses
    assert uses == (Use("ada", 0, 0, 20), Use("bo", 0, 20, 60))


def test_started_work_that_overruns_pushes_the_rest(solver):
    given = plan(ADA, A, B, placed("a", 0, 40, "ada"), placed("b", 40, 70, "ada"), now=30)
    result = solve(given, solver).plan.schedule
    assert (result["a"], result["b"].start) == (placed("a", 0, 60, "ada"), 60)


def test_a_mechanic_who_falls_sick_is_relieved(solver):
    given = plan(replace(ADA, down=((20, 999),)), BO, A, B, placed("a", 0, 60, "ada"), now=20)
    result = solve(given, solver).plan.schedule
    assert result["a"].uses == (Use("ada", 0, 0, 20), Use("bo", 0, 20, 60))
    assert result["b"].start == 60


def test_relief_is_not_taken_from_pinned_work(solver):
    given = plan(
        replace(ADA, down=((20, 999),)),
        BO,
        mechanic("cy", "fit", "weld"),
        A,
        job("b", task("b", 30, "bo")),
        placed("a", 0, 60, "ada"),
        placed("b", 25, 55, "bo", pinned_time=True),
        now=20,
    )
    assert solve(given, solver).plan.schedule["a"].resources == {"ada", "cy"}


def test_relief_is_not_taken_from_other_started_work(solver):
    sick = replace(ADA, down=((20, 999),))
    given = plan(sick, BO, mechanic("cy", "fit", "weld"), A, B, placed("a", 0, 60, "ada"), placed("b", 10, 30, "bo"))
    result = solve(replace(given, now=20), solver).plan.schedule
    assert (result["a"].resources, result["b"]) == ({"ada", "cy"}, placed("b", 10, 40, "bo"))


def test_someone_else_takes_over_started_work_if_the_next_mechanic_is_pinned_elsewhere(solver):
    relay = placed("a", 0, 60, Use("ada", 0, 0, 30), Use("bo", 0, 30, 60))
    given = plan(ADA, BO, A, B, relay, placed("b", 30, 60, "bo", **PINS), now=10)
    assert solve(given, solver).plan.schedule["a"].resources == {"ada"}


def test_work_that_pinned_work_waits_for_goes_first(solver):
    given = plan(ADA, A, B, job("c", task("c", 10)), Link("a", "c"), placed("c", 60, 70, **PINS))
    assert starts(solve(given, solver)) == {"a": 0, "b": 60, "c": 60}


def test_only_the_selection_moves(solver):
    given = plan(ADA, A, B, job("c", task("c", 5)), placed("a", 100, 160, "ada"), placed("b", 500, 530, "ada"))
    result = solve(given, solver, tasks=frozenset("b"))
    assert starts(result) == {"a": 100, "b": 0}
    assert result.unplaced == {"c": Reason(Cause.NOT_SELECTED)}


def test_a_plan_with_everything_pinned_comes_back_at_once(solver):
    week = solve(crowded_week(5), "list", iterations=0).plan
    result = solve(pin(week, week.task), solver, iterations=None, seconds=3600)
    assert (result.plan, result.status) == (pin(week, week.task), Status.OPTIMAL)


CLASHES = {
    "started": (Rule.RESOURCE_OVERLAP, "ab", [ADA, placed("a", -20, 40, "ada"), placed("b", -10, 20, "ada")]),
    "pinned": (
        Rule.RESOURCE_OVERLAP,
        "ab",
        [ADA, placed("a", 0, 60, "ada", **PINS), placed("b", 9, 39, "ada", **PINS)],
    ),
    "pinned in time": (
        Rule.RESOURCE_OVERLAP,
        "ab",
        [ADA, placed("a", 0, 60, "ada", pinned_time=True), placed("b", 9, 39, "ada", pinned_time=True)],
    ),
    "overrun": (Rule.RESOURCE_OVERLAP, "ab", [ADA, placed("a", -10, 20, "ada"), placed("b", 20, 50, "ada", **PINS)]),
    "no time before": (Rule.MIN_LAG, "ab", [ADA, BO, Link("a", "b"), placed("b", 30, 60, "bo", **PINS)]),
    "no relief": (Rule.DOWN, "a", [replace(ADA, down=((0, 99),)), placed("a", -10, 50, "ada")]),
    "no skill": (Rule.SKILL, "a", [mechanic("ada"), placed("a", 0, 60, "ada", pinned_time=True)]),
}


@pytest.mark.parametrize(("rule", "tasks", "parts"), CLASHES.values(), ids=CLASHES)
def test_fixed_work_that_clashes_is_named(solver, rule, tasks, parts):
    with pytest.raises(NoPlanError) as raised:
        solve(plan(A, B, job("innocent", task("innocent", 10)), *parts), solver)
    assert {key for conflict in raised.value.conflicts for key in conflict.tasks} == set(tasks)
    assert rule in {conflict.rule for conflict in raised.value.conflicts}


@pytest.mark.parametrize("need", [Need("ada", handover=False), Need("lathe")])
def test_started_work_cannot_swap_what_has_to_stay(solver, need):
    resources = replace(ADA, down=((20, 99),)), mechanic("bo", "ada"), machine("lathe", down=((20, 99),))
    given = plan(*resources, machine("spare", "lathe"), job("a", task("a", 60, need)), placed("a", 0, 60, need.skill))
    with pytest.raises(NoPlanError) as raised:
        solve(replace(given, now=20), solver)
    assert [(conflict.rule, conflict.resource) for conflict in raised.value.conflicts] == [(Rule.DOWN, need.skill)]
