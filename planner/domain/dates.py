"""Weeks, and how dates and times are written. The window sets the user's style once; elsewhere it is plain English."""

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta

# Spelled out because `strftime` follows the process's locale, which Qt changes.
DAY_NAMES = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
MONTH_NAMES = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


@dataclass(frozen=True)
class DateStyle:
    weekdays: tuple[str, ...] = DAY_NAMES  # from Monday
    months: tuple[str, ...] = MONTH_NAMES
    without_year: str = "{day} {month}"
    with_year: str = "{day} {month} {year}"
    half_days: tuple[str, str] | None = None  # AM and PM, on a twelve-hour clock


_style = DateStyle()


def use(style: DateStyle) -> None:
    global _style
    _style = style


def monday_of(day: date) -> date:
    return day - timedelta(days=day.weekday())


def weekday_name(weekday: int) -> str:
    """`Wed`. Monday is 0."""
    return _style.weekdays[weekday]


def month_name(month: int) -> str:
    """`Feb`. January is 1."""
    return _style.months[month - 1]


def date_text(day: date, *, weekday: bool = True, year: bool = False) -> str:
    """`Wed 3 Feb`, `Wed Feb 3` or `Mi. 3. Feb.`."""
    pattern = _style.with_year if year else _style.without_year
    written = pattern.format(day=day.day, month=month_name(day.month), year=day.year)
    return f"{weekday_name(day.weekday())} {written}" if weekday else written


def in_order(*, day: str, month: str, year: str) -> str:
    """The parts of a date, or the codes for them in a pattern, in the user's order."""
    return _style.with_year.format(day=day, month=month, year=year)


def time_text(moment: time | datetime, *, brief: bool = False) -> str:
    """`14:00` or `2:00 PM`; `2 PM` if `brief`, as on an axis."""
    if _style.half_days is None:
        return f"{moment.hour:02}:{moment.minute:02}"
    minutes = "" if brief and moment.minute == 0 else f":{moment.minute:02}"
    return f"{moment.hour % 12 or 12}{minutes}\N{NO-BREAK SPACE}{_style.half_days[moment.hour >= 12]}"


def week_text(day: date, *, year: bool = False) -> str:
    """`Week 53` or `Week 53, 2026`, by ISO 8601: around New Year the week's year need not be the day's."""
    week = day.isocalendar()
    return f"Week {week.week}, {week.year}" if year else f"Week {week.week}"
