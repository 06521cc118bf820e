from dataclasses import replace
from datetime import date

from hypothesis import given, settings
from hypothesis import strategies as st

from planner.domain.checker import check_result
from planner.domain.model import CrewWork, Decision, Link, Task
from planner.domain.outlook.sending import from_crews, from_starts
from planner.domain.spans import DAY, HOUR, WEEK
from planner.solvers.outlook.sending import send_to_board
from tests import strategies
from tests.builders import calendar, job, mechanic, placed, plan, task

SHIFT = 8 * HOUR
WORKSHOP = (calendar("day", (8, 16)), mechanic("ann", "fit", calendar="day"))


def work(key, days=1):
    return task(key, days * SHIFT, "fit", pausable=True)


def morning(day):
    return day * DAY + 8 * HOUR


def on_day(key, day, **fields):
    return placed(key, morning(day), morning(day) + SHIFT, "ann", **fields)


def send(given, period=(0, WEEK), **days):
    return send_to_board(given, from_starts({key: morning(day) for key, day in days.items()}), period)


def days_of(sent):
    return {key: placement.start // DAY for key, placement in sent.plan.schedule.items()}


def test_only_the_period_is_placed_and_on_its_outlook_days():
    sent = send(plan(*WORKSHOP, job("A", work("a")), job("B", work("b"))), a=3, b=9)
    assert days_of(sent) == {"a": 3}
    assert sent.plan.schedule["a"].resources == {"ann"}
    assert sent.summary == "Put 1 task on the board."


def test_the_more_urgent_of_two_on_one_day_goes_first_and_the_other_is_told():
    sent = send(plan(*WORKSHOP, job("A", work("a", 2)), job("B", work("b"), release=3 * DAY, due=4 * DAY)), a=2, b=3)
    assert days_of(sent) == {"b": 3, "a": 4}
    assert sent.summary == "Put 2 tasks on the board. 1 had to start on a later day than in the outlook."


def test_a_job_starts_sooner_than_its_day_rather_than_be_late():
    sent = send(plan(*WORKSHOP, job("A", work("a", 2), due=3 * DAY)), a=2)
    assert (days_of(sent), sent.late) == ({"a": 1}, ())


def test_what_finds_no_room_stays_unplaced_and_is_named():
    sent = send(plan(*WORKSHOP, job("A", work("a", 20), due=20 * DAY), job("B", work("b", 20))), a=0, b=0)
    assert days_of(sent) == {"a": 0}
    assert sent.reasons == ["B on B found no room near its day in the outlook."]


def test_unplaced_work_that_the_period_waits_for_comes_along():
    given = plan(*WORKSHOP, job("A", work("a"), work("b")), Link("a", "b"))
    assert days_of(send(given, (WEEK, 2 * WEEK), a=2, b=8)) == {"a": 2, "b": 8}


def test_later_work_stays_if_it_can_and_refused_work_goes():
    jobs = job("A", work("a"), work("b")), job("C", work("c")), job("R", work("r"), decision=Decision.REFUSED)
    given = plan(*WORKSHOP, *jobs, Link("a", "b"), on_day("a", 0), on_day("b", 1), on_day("c", 9), on_day("r", 4))
    sent = send(given, a=4, b=8, c=12, r=5)
    assert (days_of(sent), set(sent.taken_off)) == ({"a": 4, "c": 9}, {"b", "r"})


def test_started_and_pinned_work_stays_and_holds_what_it_waits_for():
    jobs = job("A", work("a")), job("B", work("b"), work("c"))
    given = plan(*WORKSHOP, *jobs, Link("b", "c"), on_day("a", 0), on_day("c", 2, pinned_time=True), now=9 * HOUR)
    assert days_of(send(given, a=3, b=4, c=5)) == {"a": 0, "b": 1, "c": 2}


def test_a_conflict_in_work_that_stays_is_told_and_nothing_changes():
    jobs = (job(key.upper(), work(key)) for key in "abc")
    given = plan(*WORKSHOP, *jobs, on_day("a", 0), on_day("b", 0))
    sent = send(given, c=3)
    assert sent.plan == given
    assert "is booked for both" in sent.summary


def test_a_crew_gets_the_mean_of_its_daily_sizes():
    people = (mechanic(f"m{number}", "fit", calendar="day") for number in range(5))
    given = plan(WORKSHOP[0], *people, job("A", Task("a", CrewWork(6 * SHIFT, "fit", 1, 5), pausable=True)))
    wishes = from_crews(given, {"a": {date(2027, 2, 2): 4, date(2027, 2, 3): 1, date(2027, 2, 4): 1}})
    placement = send_to_board(given, wishes, (2 * DAY, 3 * DAY)).plan.schedule["a"]
    assert (placement.start, placement.end, len(placement.resources)) == (morning(1), morning(3) + SHIFT, 2)


@settings(max_examples=settings().max_examples // 3)
@given(strategies.stored_plans(), st.booleans(), st.data())
def test_any_plan_comes_back_without_a_conflict_or_as_it_was(before, cleared, data):
    before = replace(before, schedule={}) if cleared else before
    starts = {key: data.draw(st.integers(0, 2 * DAY)) for key in before.task}
    sent = send_to_board(before, from_starts(starts), (0, DAY))
    assert sent.plan == before if sent.clashes else not check_result(before, sent.plan)
    assert sent.summary and len(sent.reasons) == len(sent.unplaced)
