from dataclasses import replace
from datetime import datetime

from planner.domain.model import Project, Routine, Upkeep
from planner.domain.setup.rolling import _later_upkeep
from planner.domain.setup.upkeep import with_work
from planner.domain.spans import HOUR, WEEK
from planner.domain.upkeep.possessions import (
    allowed_first_weeks,
    check_upkeep,
    cost_of,
    week_span,
    weeks_from,
    with_first_weeks,
    with_pin,
)
from planner.domain.upkeep.wording import clash_sentence, upkeep_sentence
from tests.builders import plan, track

TAMP, RENEW = Routine("tamp", 3, "Tamping"), Project("renew", 2, 1, 9, "Renewal")
UPKEEP = Upkeep("b", 7, (1, 2, 4, 8, 16, 32, 64), 1, (100,) * 7, (TAMP, RENEW), (("renew", "tamp"),))
PLAN = plan(track("b", name="North block"), upkeep=(UPKEEP,))


def sentences(**weeks):
    upkeep = with_first_weeks(UPKEEP, weeks)
    return [upkeep_sentence(PLAN, upkeep, conflict) for conflict in check_upkeep(upkeep)]


def test_a_routine_is_done_once_in_each_whole_period():
    assert [list(weeks_from(UPKEEP, TAMP, w)) for w in allowed_first_weeks(UPKEEP, TAMP)] == [[0, 3], [1, 4], [2, 5]]
    assert list(weeks_from(UPKEEP, Routine("rare", 50), 6)) == [6]


def test_a_project_ends_within_the_weeks_if_it_can():
    assert allowed_first_weeks(UPKEEP, RENEW) == range(1, 6)
    assert allowed_first_weeks(UPKEEP, Project("long", 5, 4, 6)) == range(4, 5)


def test_works_share_a_closure_and_pay_for_extra_crews():
    assert cost_of(with_first_weeks(UPKEEP, {"tamp": 0, "renew": 3})) == (1 + 8 + 16, 100)


def test_each_fault_has_a_sentence():
    assert sentences(tamp=0, renew=1) == []
    assert sentences(tamp=0) == ["Renewal has no week yet."]
    assert sentences(tamp=0, renew=3) == ["Tamping and Renewal must be kept apart, and share week 4 (22 Feb 2027)."]
    assert sentences(tamp=2, renew=0) == ["Renewal starts in week 1 (1 Feb 2027), and has to start in week 2 to 6."]
    pinned = with_pin(with_first_weeks(UPKEEP, {"tamp": 0}), "tamp", True)
    assert clash_sentence(PLAN, pinned, ("tamp", "renew"), True) == (
        "On North block, Tamping and Renewal cannot be kept apart while Tamping is pinned."
    )


def test_a_pin_needs_a_week_and_survives_an_edit():
    assert with_pin(UPKEEP, "tamp", True) == UPKEEP
    pinned = with_pin(with_first_weeks(UPKEEP, {"tamp": 2}), "tamp", True)
    assert with_work(pinned, "tamp", Routine("tamp", 4, "Pack")).works[0] == Routine("tamp", 4, "Pack", 2, True)
    assert with_first_weeks(pinned, {"tamp": None}) == UPKEEP


def test_works_keep_their_dates_when_the_plan_rolls_forward():
    upkeep = with_first_weeks(UPKEEP, {"tamp": 0, "renew": 1})
    assert [work.first_week for work in _later_upkeep(upkeep, 1).works] == [2, 0]
    assert _later_upkeep(upkeep, 2).works[1] == replace(RENEW, weeks=1, earliest=0, latest=0, first_week=0)
    assert _later_upkeep(upkeep, 3).works == (replace(TAMP, first_week=0),)


def test_the_week_in_which_the_clocks_change_is_an_hour_short():
    start, end = week_span(plan(start=datetime(2027, 3, 15), timezone="Europe/Amsterdam"), 1)
    assert (start, end) == (WEEK, 2 * WEEK - HOUR)
