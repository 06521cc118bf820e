from datetime import date

import pytest
from PySide6.QtCore import QLocale

from planner.domain import dates, wording
from planner.domain.spans import DAY, HOUR
from planner.ui.shell.locale import date_style
from tests.ui.hand import words
from tests.ui.workshop import workshop


@pytest.fixture
def live_in():
    yield lambda name: dates.use(date_style(QLocale(name)))
    dates.use(dates.DateStyle())


@pytest.mark.parametrize(
    ("locale", "moment", "dated"),
    [
        ("C", "Wed 3 Feb 14:30", "3 Feb 2027"),
        ("nl_NL", "wo 3 feb 14:30", "3 feb 2027"),
        ("de_DE", "Mi. 3. Feb. 14:30", "3. Feb. 2027"),
        ("en_US", "Wed Feb 3 2:30\N{NO-BREAK SPACE}PM", "Feb 3, 2027"),
    ],
)
def test_dates_and_times_are_written_as_the_locale_does(live_in, locale, moment, dated):
    live_in(locale)
    assert wording.when(workshop(), 2 * DAY + 14 * HOUR + 30) == moment
    assert dates.date_text(date(2027, 2, 3), weekday=False, year=True) == dated


def test_midnight_and_noon_on_a_twelve_hour_clock(live_in):
    live_in("en_US")
    assert [wording.clock_time(workshop(), hour * HOUR).split() for hour in (0, 12)] == [
        ["12:00", "AM"],
        ["12:00", "PM"],
    ]


@pytest.mark.parametrize("locale", ["nl_NL", "de_DE", "en_US"])
def test_weeks_are_iso_weeks_in_every_locale(live_in, locale):
    live_in(locale)
    days = (date(2027, 1, 3), date(2027, 1, 4), date(2024, 12, 30))
    assert [dates.week_text(day, year=True) for day in days] == ["Week 53, 2026", "Week 1, 2027", "Week 1, 2025"]


def test_the_window_speaks_of_local_dates(live_in, window, hand):
    live_in("nl_NL")
    hand.click("jobs", "a", 10)
    assert "ma 1 feb 09:00–11:00" in words(window.status)
