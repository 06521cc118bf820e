import subprocess
import sys
from dataclasses import replace
from datetime import datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from benchmarks.booking_baseline import Baseline
from planner.domain.booking.repairs import booked_repairs
from planner.domain.booking.request import Question, RequestError
from planner.domain.booking.workforce import Workforce
from planner.domain.calendars import Calendar, Shift
from planner.domain.model import CrewWork, Need, Task
from planner.domain.spans import DAY, HOUR
from planner.solvers.booking import Desk, ledger
from tests.builders import EVERY_DAY, calendar, job, mechanic, mode, placed, plan, task, track


def repair(key, release=8, due=16, crew=1, **hours):
    tasks = (Task(f"{key}.{skill}", CrewWork(round(work * HOUR), skill, 1, crew)) for skill, work in hours.items())
    return job(key, *tasks, release=round(release * HOUR), due=due and round(due * HOUR))


def garage(*parts, **fields):
    crew = mechanic("ann", "apk", calendar="day"), mechanic("bob", "ml", calendar="day")
    return plan(calendar("day", (8, 16), days=(0, 1, 2, 3, 4)), *crew, *parts, **fields)


def hours(offer):
    return offer and (offer.release / HOUR, offer.due / HOUR)


def test_example_5_groups_pool_their_efficiency_less_the_buffer():
    crew = (
        mechanic("peter", "apk", "ml"),
        mechanic("steven", "apk", "rep"),
        mechanic("john", "ml", "apk", efficiency=60),
    )
    hour = plan(*crew, job("r", task("t", 5, "apk"), release=495, due=520), buffer_percent=25)
    intervals = Workforce(hour).intervals(480, 540, booked_repairs(hour))
    capacities = [[round(one.capacity(group)) for group in (("apk", "ml"), ("apk", "rep"))] for one in intervals]
    assert capacities == [[18, 11], [30, 19], [24, 15]]


def test_example_6_intervals_break_at_every_arrival_due_time_and_pause():
    def shifts(key, *times):
        return Calendar(key, tuple(Shift(EVERY_DAY, int(a * HOUR), int(b * HOUR)) for a, b in times))

    times = ((10, 18), (8, 11), (7.5, 18.5), (10, 18), (15, 19), (18, 19))
    day = plan(
        shifts("early", (7, 10), (10.25, 12), (12.5, 17)),
        shifts("late", (13, 15.5), (15.75, 18), (18.5, 22)),
        *(mechanic(key, "apk", calendar=on) for key, on in (("peter", "early"), ("steven", "early"), ("john", "late"))),
        *(repair(f"r{number}", *span, apk=1) for number, span in enumerate(times)),
    )
    intervals = Workforce(day).intervals(0, DAY, booked_repairs(day))
    breakpoints = sorted({time / HOUR for one in intervals for time in (one.start, one.end)})
    assert breakpoints == [7, 7.5, 8, 10, 10.25, 11, 12, 12.5, 13, 15, 15.5, 15.75, 17, 18, 18.5, 19, 22]
    assert len(intervals) == 16 - 3  # nobody works in three of the breaks


def test_a_no_names_the_skill_and_the_nearest_times():
    answer = Desk(garage(repair("old", 10, 14, apk=3))).fits(repair("new", 10, 14, apk=2, ml=1))
    assert not answer.fits
    assert answer.shortage == approx(HOUR)
    assert dict(answer.short) == approx({"apk": HOUR})
    assert list(map(hours, answer.nearest)) == [(10, 15), (9, 14)]


def test_a_shortage_elsewhere_does_not_stop_a_booking():
    assert Desk(garage(repair("forced", apk=12))).fits(repair("new", ml=8)).fits


def test_days_and_large_skip_full_and_closed_days():
    desk = Desk(garage(repair("tuesday", 32, 40, apk=8)))
    assert [bool(day.offer) for day in desk.days(repair("new", apk=2)).days] == [1, 0, 1, 1, 1, 0, 0]
    finishes = [divmod(day.offer.due / HOUR, 24) for day in desk.large(repair("new", apk=10)).days]
    assert finishes == [(2, 10), (3, 10), (3, 10), (4, 10), (7, 10), (8, 10), (8, 10)]


def test_days_keep_their_clock_times_when_the_clocks_change():
    spring = garage(start=datetime(2027, 3, 26), timezone="Europe/Amsterdam")
    assert hours(Desk(spring).days(repair("new", apk=2)).days[3].offer) == (72 + 7, 72 + 15)


def test_a_waiter_gets_a_block_stretched_by_the_buffer():
    desk = Desk(garage(repair("old", 8, 10, apk=1.6), buffer_percent=20))
    assert hours(desk.waiter(repair("new", apk=1)).offer) == (10, 11.25)
    assert not desk.waiter(repair("new", 15, apk=1)).fits


def test_only_the_remaining_work_and_hours_count():
    begun = job("begun", task("done", 60, "apk"), task("half", 120, "apk"), release=8 * HOUR, due=14 * HOUR)
    board = placed("done", 480, 540, "ann"), placed("half", 660, 780, "ann")
    desk = Desk(garage(begun, *board, repair("gone", 8, 11, apk=3), now=12 * HOUR))
    assert hours(desk.earliest(repair("new", apk=2)).offer) == (12, 15)


@pytest.mark.parametrize("due", [None, 9 * HOUR])
def test_without_a_due_time_ahead_only_placed_work_counts(due):
    old = job("old", task("on board", 120, "apk"), task("can wait", 600, "apk"), due=due)
    desk = Desk(garage(old, placed("on board", 600, 720, "ann"), now=10 * HOUR))
    assert hours(desk.fits(repair("new", due=None, apk=1)).offer) == (10, 13)


def test_a_longer_repair_makes_room_through_the_following_days():
    chain = [repair(f"r{day}", 24 * day, 24 * day + 48, apk=8) for day in range(4)]
    assert Desk(garage(*chain)).fits(repair("new", apk=8)).fits
    assert Desk(garage(*chain, repair("friday", 96, 120, apk=3))).fits(repair("new", apk=8)).shortage == approx(180)


def test_due_times_centuries_ahead_are_answered_too():
    desk = Desk(garage(repair("old", due=10**7, apk=20)))
    assert desk.fits(repair("new", apk=8)).fits
    assert hours(desk.fits(repair("new", due=10**7, apk=8)).offer) == (8, 10**7)


def test_a_depot_task_counts_its_mechanics_and_its_time_on_a_track():
    tasks = Task("lift", (mode(30, "crane"), mode(60, "apk", "ml", "pit"))), task("dry", 120, "pit")
    desk = Desk(garage(track("pit")))
    assert hours(desk.earliest(job("train", *tasks, release=8 * HOUR)).offer) == (8, 11)
    assert hours(desk.earliest(job("train", *tasks, release=8 * HOUR, parallel=True)).offer) == (8, 10)
    desk = Desk(garage(mechanic("cy", "apk", calendar="day", efficiency=50)))
    assert hours(desk.earliest(job("pair", task("t", 90, Need("apk", 2)), release=8 * HOUR)).offer) == (8, 10)


def test_a_mechanic_can_be_asked_for_by_name():
    assert hours(Desk(garage(repair("old", 8, 10, apk=2))).earliest(repair("new", ann=1)).offer) == (8, 11)


def test_work_that_nobody_is_ever_in_for_has_no_finish():
    desk = Desk(garage(Calendar("never"), mechanic("cy", "weld", calendar="never")))
    assert not desk.earliest(repair("new", weld=1)).fits
    assert not any(Desk(garage(buffer_percent=100)).ask(question, repair("new", apk=1)).fits for question in Question)


def test_the_desk_follows_a_changed_plan():
    desk, new = Desk(garage()), repair("new", apk=6)
    for changed, fits in ((garage(), True), (garage(repair("old", apk=3)), False), (garage(buffer_percent=50), False)):
        desk.follow(changed)
        assert desk.fits(new).fits == fits


@pytest.mark.parametrize(
    ("request_", "message"),
    [
        (repair("new", paint=1), "Nobody has the skill “paint”"),
        (job("new", task("t", 60, Need("apk", 2))), "needs 2 with the skill “apk” at once, and the workshop has 1"),
        (repair("new", 12, 11, apk=1), "after the drop-off"),
        (repair("new", 8, 9, apk=1), "already passed"),
        (repair("new"), "no work"),
    ],
)
def test_a_request_that_makes_no_sense_gets_a_message(request_, message):
    with pytest.raises(RequestError, match=message):
        Desk(garage(now=10 * HOUR)).fits(request_)


@st.composite
def jobs(draw, key, skills):
    work = st.builds(CrewWork, st.integers(10, 300), st.sampled_from(skills), st.just(1), st.integers(1, 3))
    tasks = (Task(f"{key}.{n}", one) for n, one in enumerate(draw(st.lists(work, min_size=1, max_size=3))))
    release = draw(st.integers(0, 2)) * DAY + draw(st.integers(7 * HOUR, 14 * HOUR))
    due = release + draw(st.integers(30, 8 * HOUR)) + draw(st.sampled_from([0, 0, 1, 2])) * DAY
    return job(key, *tasks, release=release, due=due, parallel=draw(st.booleans()))


@settings(max_examples=max(10, settings().max_examples // 3))
@given(st.data(), st.sampled_from(["a", "abc"]), st.integers(0, 7), st.sampled_from([0, 20, 37.5]))
def test_the_answers_are_those_of_the_literal_program(data, skills, count, buffer):
    crew = (
        mechanic("m1", "a", "b", calendar="early", efficiency=125),
        mechanic("m2", "a", "c", calendar="late", efficiency=50),
        mechanic("m3", "b", "c", calendar="early", down=((600, 700),)),
    )
    booked = [data.draw(jobs(f"old{number}", skills)) for number in range(count)]
    shop = plan(calendar("early", (8, 12), (13, 16)), calendar("late", (11, 19)), *crew, *booked, buffer_percent=buffer)
    desk, literal, new = Desk(shop), Baseline(shop), data.draw(jobs("new", skills))
    answer = desk.fits(new)
    assert answer.shortage == approx(literal.added(new, new.release, new.due), abs=0.01)
    assert all(literal.fits(new, *offer) for offer in answer.nearest)
    release, due = desk.earliest(new).offer
    assert literal.fits(new, release, due)
    assert not literal.fits(new, release, due - 1)
    small = replace(new, tasks=new.tasks[:1])
    assert desk.waiter(small).offer == literal.waiter(small)


def test_a_repair_of_two_days_and_two_skills_that_has_no_slack_cannot_give_way():
    crew = calendar("late", (12, 18)), mechanic("cy", "weld", calendar="late")
    shop, new = garage(*crew, repair("old", 12, 24 + 10, apk=4, weld=4)), repair("new", 16, 18, weld=1)
    assert Desk(shop).fits(new).shortage == approx(Baseline(shop).added(new, new.release, new.due)) == approx(HOUR)


def test_days_that_share_no_repair_are_solved_together_as_apart():
    shop = garage(*(repair(f"r{day}", 24 * day + 8, 24 * day + 16, apk=7 - day, ml=1) for day in (1, 0, 3)))
    new = repair("new", due=3 * 24 + 16, apk=18, ml=1)
    assert Desk(shop).fits(new).shortage == approx(Baseline(shop).added(new, new.release, new.due)) == approx(3 * HOUR)


def test_days_are_taken_in_by_and_by_where_too_many_are_tied(monkeypatch):
    monkeypatch.setattr(ledger, "_MOST_TIED", 0)
    test_a_longer_repair_makes_room_through_the_following_days()


@pytest.mark.parametrize("order", [1, -1])
def test_or_tools_and_highs_work_whichever_is_imported_first(order):
    modules = ["from ortools.sat.python import cp_model as c", "import highspy as h"][::order]
    solving = "assert c.CpSolver().solve(c.CpModel()) == c.OPTIMAL; s = h.Highs(); s.maximize(s.addVariable(ub=1))"
    subprocess.run([sys.executable, "-c", "; ".join([*modules, solving])], check=True, capture_output=True)
