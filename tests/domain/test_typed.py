"""Reading values as people write them."""

from datetime import date, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from planner.domain import typed
from planner.domain.clock import Clock
from planner.domain.disruptions import RefusedError
from planner.domain.spans import DAY, HOUR

MONDAY = date(2027, 2, 1)
SPRING, AUTUMN = (Clock(datetime(2027, *day), "Europe/Amsterdam") for day in ((3, 28), (10, 31)))


def day(text):
    return typed.day(text, MONDAY)


def spring(text):
    return typed.moment(text, SPRING)


def autumn(text):
    return typed.moment(text, AUTUMN)


READ = [
    (typed.duration, 150, ["2:30", "2h30", "2 h 30 min", "2,5 h", "2.5 Hours", "150m", "02:30:00", " 2\xa0h 30 "]),
    (typed.duration, 26 * HOUR, ["26:00", "1 d 2 h"]),
    (typed.duration, 90, ["1,5 uur", "1u30", "1 Std. 30 Min.", "PT1H30M", "1 hour and 30 minutes"]),
    (day, date(2027, 3, 3), ["3 mrt", "Mi. 3. März 2027", "woensdag 3 maart", "20270303"]),
    (typed.duration, 0, ["0"]),
    (typed.number, 1234.5, ["1234,5", "1 234,5", "1.234,5", "1,234.5", "1'234.50", "1.2345E+03"]),
    (typed.number, -0.125, ["-0,125", "−.125"]),
    (typed.flag, True, ["Yes", "x", "TRUE", "1"]),
    (typed.flag, False, ["no", "", "0"]),
    (typed.time_of_day, 14 * HOUR + 30, ["14:30", "1430", "14.30", "14h30", "2:30 PM", "14:30:00"]),
    (typed.time_of_day, 0, ["0", "12 am"]),
    (typed.weekdays, (0, 1, 2, 3, 4), ["Mon-Fri", "monday to friday", "weekdays", "mo tu, we–fr"]),
    (typed.weekdays, (0, 5, 6), ["Sat – Mon", "Sat, Sun and Mon"]),
    (day, date(2027, 2, 3), ["2027-02-03", "3 Feb", "Feb 3rd, 2027", "3.2.2027", "03-Feb-27", "Wed", "Wed 3 Feb 2027"]),
    (day, date(2027, 12, 25), ["25 dec", "25/12/2027", "12/25/27", "25.12."]),
    (spring, 2 * HOUR, ["28 Mar 03:00", "2027-03-28T03:00:00+02:00", "Sun 3am", "28.3.2027 3.00", "Mar 28, 3:00"]),
    (spring, 0, ["28.03.2027", "28.03.27"]),
    (autumn, 150, ["31 Oct 02:30 summer", "31 Oct 2:30 CEST"]),
    (autumn, 210, ["31 Oct 02:30 winter time", "31 Oct 02:30 +01:00"]),
]

REFUSED = [
    (typed.duration, "Hours or minutes", ["2", "1,5"]),
    (typed.duration, "such as", ["", "2:75", "soon", "h", ". h"]),
    (typed.duration, "negative", ["-1 h"]),
    (typed.duration, "two ways", ["1,250 h"]),
    (typed.number, "two ways", ["1,234", "1.234"]),
    (typed.number, "such as", ["nan", "inf", "1,23,4", "1_0", ""]),
    (typed.whole, "whole", ["1,5"]),
    (typed.flag, "yes or no", ["maybe"]),
    (typed.time_of_day, "time of day", ["25", "12:7", "13 pm", "14:30:15"]),
    (typed.weekdays, "days of the week", ["", "t", "Mon-"]),
    (day, "3 Feb or 2 Mar", ["3/2/2027", "03-02-2027"]),
    (day, "no such date", ["30 Feb", "13/13/2027"]),
    (day, "weekday", ["Thu 3 Feb"]),
    (spring, "no 02:30 that day", ["28 Mar 2:30"]),
    (spring, "local time", ["28 Mar 12:00 UTC"]),
    (spring, "day too", ["12:00"]),
    (spring, "10 years", ["1 Jan 2050"]),
    (autumn, "comes twice", ["31 Oct 02:30"]),
]


@pytest.mark.parametrize(("read", "value", "texts"), READ)
def test_the_usual_spellings_are_read(read, value, texts):
    assert {text: read(text) for text in texts} == dict.fromkeys(texts, value)


@pytest.mark.parametrize(("read", "why", "text"), [(read, why, text) for read, why, texts in REFUSED for text in texts])
def test_what_is_unclear_is_refused_with_the_reason(read, why, text):
    with pytest.raises(RefusedError, match=why):
        read(text)


def test_a_caller_that_knows_the_convention_may_say_so():
    assert [typed.day("3/2/2027", MONDAY, day_first=first).month for first in (True, False)] == [2, 3]
    assert typed.number("1,234", decimal=",") == 1.234
    assert typed.duration("1,5", unit=HOUR) == 90


def test_a_date_alone_can_mean_the_end_of_a_short_day():
    assert typed.moment("28 Mar", SPRING, ending=True) == 23 * HOUR


def test_a_list_keeps_a_known_item_with_a_comma_whole():
    assert typed.listed("weld; Smith, J, weld,, fit ", ["Smith, J"]) == ["weld", "Smith, J", "fit"]


@given(st.sampled_from([SPRING, AUTUMN]), st.integers(-DAY, 2 * DAY) | st.integers(100, 260), st.booleans())
def test_what_is_written_reads_back(clock, minute, flag):
    assert typed.moment(typed.moment_text(clock, minute, ending=flag, iso=not flag), clock) == minute
    assert typed.duration(typed.duration_text(minute * 600), signed=True) == minute * 600
