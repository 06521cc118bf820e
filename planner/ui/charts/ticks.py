"""The two lines of headings over a chart, by the local clock."""

from collections.abc import Callable, Iterator
from datetime import date, time, timedelta
from functools import lru_cache
from itertools import pairwise
from math import ceil, floor
from typing import NamedTuple
from weakref import WeakKeyDictionary

from planner.domain import dates, wording
from planner.domain.clock import Clock
from planner.domain.plan import Plan
from planner.domain.spans import DAY, HOUR, WEEK, Minute
from planner.ui.charts.scale import Scale

_CLOCK_STEPS = (1, 5, 10, 15, 30, HOUR, 2 * HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR)
_LETTER_WIDTH = 6
_DAY_WIDTH = 19
_WEEK_WIDTH = 30
_CLOCK_LABELS: WeakKeyDictionary[Clock, dict[Minute, tuple[str, ...]]] = WeakKeyDictionary()  # slow to write


class Tick(NamedTuple):
    """A heading's stretch of time. The first of its labels that fits is shown."""

    start: Minute
    end: Minute
    labels: tuple[str, ...]


class Headings(NamedTuple):
    major: list[Tick]
    minor: list[Tick]


class _Unit(NamedTuple):
    first_day: Callable[[date], date]
    most_days: int
    labels: Callable[[date], tuple[str, ...]]


_LATEST: WeakKeyDictionary[Clock, tuple[object, Headings]] = WeakKeyDictionary()


def headings(plan: Plan, scale: Scale, width: float) -> Headings:
    """Every chart asks for the same ones, so the latest are kept."""
    latest = _LATEST.get(plan.clock)
    if latest is None or latest[0] != (scale, width):
        latest = _LATEST[plan.clock] = (scale, width), _headings(plan, scale, width)
    return latest[1]


def _headings(plan: Plan, scale: Scale, width: float) -> Headings:
    start, end = floor(scale.left), ceil(scale.minute(width))
    least = 10 + _LETTER_WIDTH * len(dates.time_text(time(10, 30)))
    step = next((step for step in _CLOCK_STEPS if step * scale.zoom >= least), None)
    if step is not None:
        return Headings(list(_dates(plan, _DAYS, start, end)), _clock_times(plan, step, start, end))
    if DAY * scale.zoom >= _DAY_WIDTH:
        major, minor = _WEEKS, _SHORT_DAYS
    else:
        major, minor = (_MONTHS, _SHORT_WEEKS) if WEEK * scale.zoom >= _WEEK_WIDTH else (_YEARS, _MONTHS)
    return Headings(list(_dates(plan, major, start, end)), list(_dates(plan, minor, start, end)))


def wall_minutes(plan: Plan, minute: Minute) -> int:
    """What the clock on the wall shows, in minutes after midnight."""
    return _read(plan.clock, minute)


@lru_cache(4096)  # every chart asks for the same minutes, frame after frame
def _read(clock: Clock, minute: Minute) -> int:
    moment = clock.local(minute)
    return moment.hour * HOUR + moment.minute


def _clock_times(plan: Plan, step: int, start: Minute, end: Minute) -> list[Tick]:
    """Walks elapsed time and reads the clock, so an hour that occurs twice shows twice and a skipped one never."""
    stride = min(step, 30)
    first = start - step - HOUR
    first -= wall_minutes(plan, first) % stride
    marks = [m for m in range(first, end + 2 * (step + HOUR), stride) if wall_minutes(plan, m) % step == 0]
    return [Tick(a, b, _clock_labels(plan, a)) for a, b in pairwise(marks) if a < end and b > start]


def _clock_labels(plan: Plan, minute: Minute) -> tuple[str, ...]:
    known = _CLOCK_LABELS.setdefault(plan.clock, {})
    if minute not in known:
        brief = dates.time_text(plan.clock.local(minute), brief=True)
        known[minute] = wording.clock_time(plan, minute), brief, brief.partition(":")[0]
    return known[minute]


def _dates(plan: Plan, unit: _Unit, start: Minute, end: Minute) -> Iterator[Tick]:
    day = unit.first_day(plan.clock.local(start).date())
    while (opens := plan.clock.at(day)) < end:
        following = unit.first_day(day + timedelta(days=unit.most_days))
        yield Tick(opens, plan.clock.at(following), unit.labels(day))
        day = following


def _month(day: date) -> tuple[str, ...]:
    return f"{dates.month_name(day.month)} {day.year}", dates.month_name(day.month)


def _short_day(day: date) -> tuple[str, ...]:
    return f"{dates.weekday_name(day.weekday())} {day.day}", str(day.day)


def _long_day(day: date) -> tuple[str, ...]:
    full, plain, (week, short_week) = dates.date_text(day, year=True), dates.date_text(day), _short_week(day)
    return f"{full} · {week}", f"{plain} · {short_week}", plain, _short_day(day)[0]


def _long_week(monday: date) -> tuple[str, ...]:
    week = dates.week_text(monday)
    return *(f"{week} · {dates.date_text(monday, weekday=False, year=year)}" for year in (True, False)), week


def _short_week(day: date) -> tuple[str, ...]:
    return dates.week_text(day), f"W{day.isocalendar().week}"


_DAYS = _Unit(lambda day: day, 1, _long_day)
_SHORT_DAYS = _DAYS._replace(labels=_short_day)
_WEEKS = _Unit(dates.monday_of, 7, _long_week)
_SHORT_WEEKS = _WEEKS._replace(labels=_short_week)
_MONTHS = _Unit(lambda day: day.replace(day=1), 31, _month)
_YEARS = _Unit(lambda day: day.replace(month=1, day=1), 366, lambda day: (str(day.year),))
