from datetime import date, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from planner.domain.calendars import Calendar
from planner.domain.spans import DAY, HOUR, WEEK
from tests.builders import calendar, mechanic, plan
from tests.domain.oracle import HORIZON, open_minutes
from tests.strategies import STARTS, calendars

SPRING, AUTUMN = datetime(2027, 3, 27), datetime(2027, 10, 30)  # Saturdays; the clocks change that night


def hours_of(calendar, **fields):
    return plan(calendar, **fields).hours[calendar.id]


def in_hours(spans):
    return [(start / HOUR, end / HOUR) for start, end in spans]


def test_a_break_is_a_gap_between_shifts():
    assert in_hours(hours_of(calendar("day", (8, 12), (13, 17))).between(0, DAY)) == [(8, 12), (13, 17)]


def test_a_night_shift_is_one_span_and_last_nights_is_still_running():
    assert in_hours(hours_of(calendar("night", (22, 6))).between(0, 36 * HOUR)) == [(0, 6), (22, 30)]


def test_a_shift_is_not_cut_at_the_end_of_a_week():
    sunday_night = hours_of(calendar("night", (22, 6), days=(6,)))
    assert in_hours(sunday_night.between(DAY, WEEK + DAY)) == [(166, 174)]
    assert in_hours(sunday_night.work(DAY, 5 * HOUR)) == [(166, 171)]


def test_a_shift_that_ends_when_it_starts_lasts_a_day():
    assert in_hours(hours_of(calendar("all", (7, 7), days=(0,))).between(0, WEEK)) == [(7, 31)]


def test_a_closed_day_drops_the_shifts_that_begin_on_it():
    nights = hours_of(calendar("night", (22, 6), closed=(date(2027, 2, 2),)))
    assert in_hours(nights.between(12 * HOUR, 84 * HOUR)) == [(22, 30), (70, 78)]


@pytest.mark.parametrize(("saturday", "night"), [(SPRING, 7), (AUTUMN, 9)])
def test_the_night_the_clocks_change_is_an_hour_shorter_or_longer(saturday, night):
    week = plan(calendar("night", (22, 6)), start=saturday, timezone="Europe/Amsterdam")
    [(start, end)] = week.hours["night"].between(12 * HOUR, 36 * HOUR)
    assert end - start == night * HOUR
    assert (week.clock.local(start).hour, week.clock.local(end).hour) == (22, 6)


@pytest.mark.parametrize("saturday", [SPRING, AUTUMN])
def test_every_minute_around_a_clock_change_converts_there_and_back(saturday):
    clock = plan(start=saturday, timezone="Europe/Amsterdam").clock
    minutes = list(range(DAY, DAY + 5 * HOUR))
    assert [clock.minute(clock.local(minute).replace(tzinfo=None)) for minute in minutes] == minutes


def test_work_waits_for_the_shift_and_skips_the_weekend():
    weekdays = hours_of(calendar("day", (8, 16), days=(0, 1, 2, 3, 4)))
    assert in_hours(weekdays.work(4 * DAY, 10 * HOUR)) == [(104, 112), (176, 178)]


def test_a_calendar_that_never_opens_does_no_work():
    assert hours_of(Calendar("never")).work(0, 60) == []


def test_a_resource_is_available_on_shift_unless_it_is_down():
    week = plan(calendar("day", (8, 16)), mechanic("ada", calendar="day", down=((600, 660), (540, 620))))
    assert week.available(week.resource["ada"], 0, DAY) == [(480, 540), (660, 960)]


@given(calendars("any"), st.sampled_from(STARTS))
def test_open_spans_hold_exactly_the_open_minutes(pattern, start):
    week = plan(pattern, start=start, timezone="Europe/Amsterdam")
    spans = week.hours["any"].between(0, HORIZON)
    assert [minute for span in spans for minute in range(*span)] == sorted(open_minutes(week, pattern))
