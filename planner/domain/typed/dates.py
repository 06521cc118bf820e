"""Dates and clock times."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime, time, timedelta

from planner.domain import dates, limits
from planner.domain.clock import Clock, occurs_twice
from planner.domain.refusal import RefusedError, require, require_times
from planner.domain.spans import DAY, HOUR, Minute
from planner.domain.typed.words import folded, named_by, weekday

_MONTHS = (  # noqa: SIM905
    "january february march april may june july august september october november december "
    "januari februari maart april mei juni juli augustus september oktober november december "
    "januar februar märz april mai juni juli august september oktober november dezember"
).split()
_LOOK_BACK = timedelta(days=31)  # a date with no year may lie this far before the day that it is near

_CLOCK = re.compile(r"([0-9]{1,2}?)(?:[:.hu]?([0-5][0-9])(?::00(?:\.0+)?)?|h)? ?(?:([ap])\.?m\.?)?")
_MOMENT = re.compile(
    r"(?:(?P<day>.*?)(?:,? (?:at |om |um |[-–] )?|(?<=[0-9])t))??"
    r"(?P<time>[0-9]{1,2}(?:[:hu][0-9]{2}(?::[0-9.]+)?(?: ?[ap]\.?m\.?)?| ?[ap]\.?m\.?)|(?<= )[0-9]{1,2}\.[0-9]{2})"
    r"(?: ?(?:uhr|uur|u|h)\b)? ?(?P<zone>[a-z]+(?: time)?|[-+][0-9:]{2,5})?"
)
_NUMERIC = re.compile(r"([0-9]{1,4})([-/.]) ?([0-9]{1,2})(?:\2 ?([0-9]{1,4})|\.)?")
_ISO = re.compile(
    r"2[0-9]{3}-[0-9]{2}-[0-9]{2}[ T](?:[01][0-9]|2[0-3]):[0-9]{2}(?::00(?:\.0+)?)?(?:Z|[-+][0-9:]{2,5})?"
)
_COMPACT = re.compile(r"(2[0-9]{3})([01][0-9])([0-3][0-9])")
_NO_DATE = "Give a date, such as 3 Feb 2027 or 2027-02-03."


class DateOrderError(RefusedError):
    """The day and the month could be either way round."""


class ClockChangeError(RefusedError):
    """A clock time that comes twice or never. `readings` are the earlier and the later minute that it may mean."""

    def __init__(self, message: str, readings: Iterable[Minute], *, twice: bool) -> None:
        super().__init__(message)
        self.readings, self.twice = sorted(readings), twice


def time_of_day(text: str) -> int:
    """`14:30`, `1430`, `14`, `2:30 pm` or `24:00`, in minutes after midnight."""
    if match := _CLOCK.fullmatch(folded(text)):
        hour, half = int(match[1]), match[3]
        wall = (hour % 12 + 12 * (half == "p") if half else hour) * HOUR + int(match[2] or 0)
        if wall <= DAY and (not half or 1 <= hour <= 12):
            return wall
    raise RefusedError("Give a time of day, such as 14:30.")


def time_text(after_midnight: int, *, iso: bool = False) -> str:
    """In the user's style, unless `iso`."""
    hour, minute = divmod(after_midnight, HOUR)
    if iso or (hour == 24 and dates.time_text(time()) == "00:00"):
        return f"{hour:02}:{minute:02}"
    return dates.time_text(time(hour % 24, minute))


def day(text: str, near: date, *, day_first: bool | None = None) -> date:
    """`2027-02-03`, `3 Feb`, `Feb 3, 2027`, `3.2.2027`, or `Wed` for the first from `near` on.

    `3/2/2027` is read only if `day_first` says how.
    """
    text = folded(text)
    first, _, rest = text.partition(" ")
    named = weekday(first.rstrip(",."))
    if named is not None and not rest:
        return near + timedelta(days=(named - near.weekday()) % 7)
    year, month, number = _parts(text if named is None else rest, day_first)
    if year is None:
        since = near - _LOOK_BACK
        year = since.year + ((month, number) < (since.month, since.day))
    try:
        found = date(year, month, number)
    except ValueError:
        raise RefusedError("There is no such date.") from None
    require(limits.FIRST_YEAR - limits.YEARS <= year <= limits.LAST_YEAR + limits.YEARS, f"Is the year really {year}?")
    if named not in (None, found.weekday()):
        raise RefusedError(f"That date is {day_text(found)}: the weekday does not match.")
    return found


def day_text(on: date) -> str:
    """`Wed 3 Feb 2027`."""
    return dates.date_text(on, year=True)


def minutes_showing(clock: Clock, on: date, text: str) -> list[Minute]:
    """When the clock shows a time on a day: twice in the hour that the clocks go back."""
    wall = datetime.combine(on, time()) + timedelta(minutes=time_of_day(text))
    candidates = {clock.minute(wall.replace(fold=fold)) for fold in (0, 1)}
    minutes = sorted(minute for minute in candidates if clock.local(minute).replace(tzinfo=None) == wall)
    if not minutes:
        raise ClockChangeError(f"There is no {wall:%H:%M} that day, as the clocks go forward.", candidates, twice=False)
    return minutes


def moment(text: str, clock: Clock, near: Minute = 0, *, ending: bool = False, day_first: bool | None = None) -> Minute:
    """A date and a time. A date alone means the start of that day, or for an `ending` its end.

    A time that occurs twice needs `summer` or `winter` after it, or the zone's abbreviation or offset.
    """
    if (minute := _in_iso(text, clock)) is not None:
        return minute
    today = clock.local(near).date()
    if match := _MOMENT.fullmatch(folded(text)):
        if not match["day"]:
            raise RefusedError(f"Give the day too, such as {dates.date_text(today, weekday=False)} {match['time']}.")
        minutes = minutes_showing(clock, day(match["day"], today, day_first=day_first), match["time"])
        minute = _one_of(minutes, clock, match["zone"])
    else:
        minute = clock.at(day(text, today, day_first=day_first), DAY * ending)
    require_times(**{"": minute})
    return minute


def moment_text(clock: Clock, minute: Minute, *, ending: bool = False, iso: bool = False) -> str:
    """`Wed 3 Feb 2027 10:00` or `2027-02-03 10:00`, as `moment` reads it back. An `ending` at midnight is 24:00."""
    local = clock.local(minute)
    on, wall = local.date(), local.hour * HOUR + local.minute
    if ending and wall == 0 and not iso:
        on, wall = on - timedelta(days=1), DAY
    twice = occurs_twice(local)
    season = (" summer", " winter")[local.fold] if twice else ""
    return f"{on if iso else day_text(on)} {time_text(wall, iso=iso or wall == DAY)}{season}"


def puts_day_first(text: str) -> bool | None:
    """The order of day and month, if a date in figures can only be read in one."""
    match = re.search(r"(?<![-/.:0-9])([0-9]{1,2})([-/.]) ?([0-9]{1,2})(?:\2|(?<!\.[0-9]{2})(?![0-9:]))", text)
    if match is None or (int(match[1]) > 12) == (int(match[3]) > 12):
        return None
    return int(match[1]) > 12


def _in_iso(text: str, clock: Clock) -> Minute | None:
    """The form that programs write, by the thousand and with any offset. None leaves it to the long way round."""
    if _ISO.fullmatch(text):
        with suppress(ValueError):
            wall = datetime.fromisoformat(text)
            if wall.tzinfo or clock.zone.utcoffset(wall) == clock.zone.utcoffset(wall.replace(fold=1)):
                minute = clock.minute(wall)
                return minute if abs(minute) <= limits.MINUTES else None
    return None


def _one_of(minutes: list[Minute], clock: Clock, zone: str | None) -> Minute:
    if zone is None:
        if len(minutes) > 1:
            message = "That time comes twice, as the clocks go back. Add “summer” or “winter”."
            raise ClockChangeError(message, minutes, twice=True)
        return minutes[0]
    for minute in minutes:
        local = clock.local(minute)
        summer = minute == minutes[0] if len(minutes) > 1 else bool(local.dst())
        names = {"summer" if summer else "winter", f"{local:%Z}".lower(), f"{local:%z}"}
        if zone.removesuffix(" time").replace(":", "") in names or (zone == "z" and not local.utcoffset()):
            return minute
    raise RefusedError(f"Give the local time in {clock.zone.key}, which is not “{zone}” then.")


def _parts(text: str, day_first: bool | None) -> tuple[int | None, int, int]:
    """The year, if given, the month and the day."""
    if match := _COMPACT.fullmatch(text):
        return int(match[1]), int(match[2]), int(match[3])
    if match := _NUMERIC.fullmatch(text):
        first, second = int(match[1]), int(match[3])
        if len(match[1]) == 4 and match[4]:
            return first, second, int(match[4])
        if day_first is None:
            day_first = match[2] == "." or second <= 12  # nobody puts the month first with dots
            if match[2] != "." and first != second and min(first, second) > 0 and max(first, second) <= 12:
                readings = f"{first} {dates.month_name(second)} or {second} {dates.month_name(first)}"
                raise DateOrderError(f"Is that {readings}? Write the month as a word.")
        return (_year(match[4]), second, first) if day_first else (_year(match[4]), first, second)
    words = re.findall(r"[^-/., ]+", re.sub(r"(?<=[0-9])(?:st|nd|rd|th)\b|(?<=[0-9])(?=[a-z])", " ", text))
    numbers = [word for word in words if re.fullmatch("[0-9]{1,4}", word)]
    months = [_month(word) for word in words if word not in numbers]
    if len(months) != 1 or months[0] is None or len(numbers) not in (1, 2):
        raise RefusedError(_NO_DATE)
    number, *year = sorted(numbers, key=lambda digits: len(digits) > 2)
    return _year(year[0] if year else None), months[0] + 1, int(number)


def _month(word: str) -> int | None:
    """From 0. In English, Dutch or German, or as the user's style abbreviates it."""
    own = [folded(dates.month_name(month)).rstrip(".") for month in range(1, 13)]
    index = own.index(word) if word in own else 2 if word in ("mrt", "mrz") else named_by(word, _MONTHS, 3)
    return None if index is None else index % 12


def _year(digits: str | None) -> int | None:
    require(digits is None or len(digits) in (2, 4), _NO_DATE)
    return None if digits is None else int(digits) + 2000 * (len(digits) == 2)
