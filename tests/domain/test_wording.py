from datetime import datetime

import pytest

from planner.domain import wording
from planner.domain.conflicts import Cause, Conflict, Reason, Rule
from tests.builders import job, mechanic, plan, task

WEEK = plan(
    mechanic("ada", "fit"),
    job("9", task("a", 1, name="Brakes"), task("9.2", 1), task("9.wash", 1), name="Unit 9"),
    start=datetime(2027, 10, 30),
    timezone="Europe/Amsterdam",
)


@pytest.mark.parametrize(
    ("minutes", "words"),
    [(0, "0 min"), (45, "45 min"), (150, "2 h 30 min"), (102_600, "1,710 h"), (-60, "−1 h"), (59.7, "1 h")],
)
def test_durations(minutes, words):
    assert wording.duration(minutes) == words


def test_a_period_repeats_the_date_only_past_midnight():
    assert wording.period(WEEK, (600, 750)) == "Sat 30 Oct 10:00–12:30"
    assert wording.period(WEEK, (1380, 1500)) == "Sat 30 Oct 23:00 – Sun 31 Oct 01:00"


def test_the_hour_that_occurs_twice_names_its_zone():
    times = [wording.clock_time(WEEK, minute) for minute in (1530, 1590, 1650, 1710)]
    assert times == ["01:30", "02:30 CEST", "02:30 CET", "03:30"]


def test_a_task_without_a_name_goes_by_its_id():
    names = [wording.task_name(WEEK, key) for key in WEEK.task]
    assert names == ["Brakes on Unit 9", "Task 2 on Unit 9", "wash on Unit 9"]


@pytest.mark.parametrize("cause", Cause)
def test_every_reason_names_its_task(cause):
    assert "Brakes on Unit 9" in wording.reason_sentence(WEEK, "a", Reason(cause, "fit", 2, "9.2"))


@pytest.mark.parametrize(
    ("key", "written"), [("ada", "Ada"), ("émile", "Émile"), ("pit-2", "pit-2"), ("m1", "m1"), ("eCrane", "eCrane")]
)
def test_a_sentence_starts_with_a_capital_unless_that_would_alter_an_id(key, written):
    week = plan(mechanic(key), job("9", task(key, 1)))
    assert wording.conflict_sentence(week, Conflict(Rule.STAY, (key,), (0, 1), key)).startswith(f"{written} must stay")
    assert wording.reason_sentence(week, key, Reason(Cause.NOT_SELECTED)).startswith(f"{written} on 9 ")


def test_a_missing_skill_is_told_from_a_scarce_one():
    assert "which no mechanic" in wording.reason_sentence(WEEK, "a", Reason(Cause.NO_SKILL, "weld", 1))
    assert "has only 1" in wording.reason_sentence(WEEK, "a", Reason(Cause.NO_SKILL, "fit", 2))
