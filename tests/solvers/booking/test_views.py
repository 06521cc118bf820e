from datetime import date, datetime, timedelta
from random import Random

import pytest
from pytest import approx

from planner.domain.booking.views import DayPart
from planner.domain.model import CrewWork, Task
from planner.domain.spans import DAY, HOUR
from planner.solvers.booking import Desk
from planner.solvers.booking.capacity import day_view, views
from tests.builders import calendar, job, mechanic, placed, plan, task

MONDAY = date(2027, 2, 1)
WEEK = [MONDAY + timedelta(days) for days in range(7)]


def repair(key, release=0, due=24, crew=9, **hours):
    tasks = (Task(f"{key}.{skill}", CrewWork(round(work * HOUR), skill, 1, crew)) for skill, work in hours.items())
    return job(key, *tasks, release=release * HOUR, due=due * HOUR)


def garage(*parts, hours=(8, 12), **fields):
    crew = mechanic("m1", "apk", "ml", calendar="day"), mechanic("m2", "ml", "sl", calendar="day")
    return Desk(plan(calendar("day", hours, days=(0, 1, 2, 3, 4)), *crew, *parts, **fields))


def in_hours(desk, figure, part=DayPart.WHOLE, day=MONDAY):
    rooms = day_view(desk, day, [part]).parts[part]
    return approx({skill: getattr(room, figure) / HOUR for skill, room in rooms.items()}, abs=1e-4)


def least_by_day(desk, key):
    return [round(sum(s.least for s in day_view(desk, day, ()).shares if s.job == key) / HOUR, 3) for day in WEEK[:5]]


def test_example_8_what_is_available_is_the_most_that_can_be_freed():
    desk = garage(repair("r1", apk=2), repair("r2", ml=2))
    assert in_hours(desk, "available") == {"apk": 2, "ml": 4, "sl": 4}
    assert in_hours(desk, "shortage") == {"apk": 0, "ml": 0, "sl": 0}


def test_example_9_a_skill_is_short_by_what_its_work_adds_to_the_shortage():
    desk = garage(repair("r1", apk=4), repair("r2", ml=5))
    assert in_hours(desk, "shortage") == {"apk": 1, "ml": 1, "sl": 0}
    assert day_view(desk, MONDAY).totals.unfitted == approx(HOUR)


def test_example_10_a_repair_of_several_days_counts_as_late_as_possible():
    desk = garage(repair("long", 8, 4 * 24 + 16, crew=1, apk=8, ml=8), hours=(8, 16))
    assert least_by_day(desk, "long") == [0, 0, 0, 8, 8]
    assert [totals.assigned / HOUR for totals in views(desk, MONDAY, (), True).week] == approx([0, 0, 0, 8, 8, 0, 0])
    assert sum(share.left for share in day_view(desk, WEEK[4]).shares) == approx(8 * HOUR)


def test_a_full_day_later_on_moves_work_forward_even_through_another_repair():
    desk = garage(repair("first", 0, 48, apk=3), repair("second", 24, 72, apk=4), repair("wed", 48, 72, apk=3))
    assert least_by_day(desk, "first") == [2, 1, 0, 0, 0]
    assert least_by_day(desk, "second") == [0, 3, 1, 0, 0]


def test_work_that_fits_on_no_day_is_short_on_the_last():
    week = views(garage(repair("long", 0, 48, apk=9)), MONDAY, (), True).week
    assert [totals.unfitted / HOUR for totals in week[:3]] == approx([0, 1, 0], abs=1e-4)


def test_a_repair_of_a_year_asks_nothing_of_its_first_week_and_fills_its_last_days():
    desk = garage(repair("year", 0, 53 * 7 * 24, apk=6))
    assert least_by_day(desk, "year") == [0] * 5
    last = views(desk, MONDAY + timedelta(weeks=52), (), True).week
    assert [totals.work / HOUR for totals in last] == approx([0, 0, 0, 2, 4, 0, 0], abs=1e-4)


def test_the_week_compares_hours_and_also_says_what_does_not_fit():
    desk = garage(repair("mon", apk=5), repair("tue", 24, 48, ml=9), buffer_percent=25)
    monday, tuesday, *_, sunday = views(desk, WEEK[3], (), True).week
    assert (monday.assigned, monday.available, monday.shortage, monday.unfitted) == approx((300, 60, 0, 120))
    assert (tuesday.assigned, tuesday.available, tuesday.shortage, tuesday.unfitted) == approx((360, 0, 180, 180))
    assert (sunday.day, sunday.capacity) == (WEEK[6], 0)


def test_a_shortage_shows_in_the_part_of_the_day_that_has_it():
    desk = garage(repair("early", 8, 10, apk=3), repair("all day", sl=1), hours=(8, 20))
    assert in_hours(desk, "shortage", DayPart.MORNING) == {"apk": 1, "ml": 0, "sl": 0}
    assert in_hours(desk, "shortage", DayPart.AFTERNOON) == {"apk": 0, "ml": 0, "sl": 0}
    assert in_hours(desk, "available", DayPart.MORNING) == {"apk": 2, "ml": 6, "sl": 4}
    assert in_hours(desk, "available", DayPart.EVENING) == {"apk": 2, "ml": 4, "sl": 2}


def test_a_repair_that_lies_partly_in_a_period_is_relieved_of_what_its_speed_allows_there():
    desk = garage(repair("noon", 11, 13, crew=2, apk=4), hours=(8, 16))
    assert in_hours(desk, "shortage") == {"apk": 2, "ml": 0, "sl": 0}
    assert in_hours(desk, "shortage", DayPart.MORNING) == {"apk": 1, "ml": 0, "sl": 0}


def test_on_a_day_that_has_begun_only_the_rest_counts():
    begun = job("car", task("t", 3 * HOUR, "apk"), due=DAY), placed("t", 8 * HOUR, 11 * HOUR, "m1")
    desk = garage(*begun, now=10 * HOUR)
    assert in_hours(desk, "available") == {"apk": 1, "ml": 3, "sl": 2}
    assert day_view(desk, MONDAY - timedelta(3)).totals.capacity == 0


def test_the_morning_on_which_the_clocks_go_forward_is_an_hour_short():
    desk = Desk(plan(mechanic("m", "apk"), start=datetime(2027, 3, 27), timezone="Europe/Amsterdam"))
    assert in_hours(desk, "available", DayPart.MORNING, date(2027, 3, 28)) == {"apk": 11}


@pytest.mark.parametrize("seed", range(8))
def test_what_is_available_can_be_booked_and_not_a_minute_more(seed):
    random = Random(seed)
    skills, starts = ("apk", "ml", "sl"), [random.randrange(8, 15) for _ in range(5)]
    booked = (repair(f"r{n}", at, at + 2, 2, **{random.choice(skills): 1.5}) for n, at in enumerate(starts))
    desk = garage(*booked, hours=(8, 17))
    for skill, room in day_view(desk, MONDAY, [DayPart.AFTERNOON]).parts[DayPart.AFTERNOON].items():
        more = repair("more", 12, 18, **{skill: (room.available + 1) / HOUR})
        assert desk.fits(more).shortage == approx(1, abs=1e-3)


@pytest.mark.parametrize("order", [1, -1])
def test_when_not_all_fits_the_repair_that_is_due_first_keeps_its_hours(order):
    desk = garage(*[repair("long", 0, 48, apk=6), repair("today", apk=4)][::order])
    assert least_by_day(desk, "long") == [0, 6, 0, 0, 0]
    assert [totals.unfitted / HOUR for totals in views(desk, MONDAY, (), True).week[:2]] == approx([0, 2], abs=1e-3)
