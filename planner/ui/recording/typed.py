"""Clock times and durations as people type them."""

import re
from datetime import date, datetime, time, timedelta

from planner.domain.clock import Clock
from planner.domain.disruptions.refusal import RefusedError, require
from planner.domain.spans import DAY, HOUR, Minute

_CLOCK = re.compile(r"([0-9]{1,2}?)(?:[:.h]?([0-5][0-9]))?")
_HOURS_AND_MINUTES = re.compile(r"([0-9]{1,6})(?::|h(?:ours?)?)([0-5]?[0-9])(?:m|min)?")
_AMOUNT = re.compile(r"([0-9]{1,7}(?:[.,][0-9]{1,2})?)(h|hours?|m|mins?|minutes?)")
_THOUSANDS = re.compile(r"(?<=[0-9]),(?=[0-9]{3})")


def minutes_showing(clock: Clock, day: date, text: str) -> list[Minute]:
    """When the clock shows `14:30`, `1430` or `14` on a day: twice in the hour that the clocks go back."""
    match = _CLOCK.fullmatch(text.strip())
    if not match or (wall := int(match[1]) * HOUR + int(match[2] or 0)) > DAY:
        raise RefusedError("Give a time of day, such as 14:30.")
    moment = datetime.combine(day, time()) + timedelta(minutes=wall)
    candidates = {clock.minute(moment.replace(fold=fold)) for fold in (0, 1)}
    minutes = sorted(minute for minute in candidates if clock.local(minute).replace(tzinfo=None) == moment)
    require(minutes, f"There is no {moment:%H:%M} that day, as the clocks go forward.")
    return minutes


def duration(text: str) -> int:
    """`2 h 30 min`, `2:30`, `2,5 h` or `150 min`. A bare number could be either unit, and is refused."""
    text = _THOUSANDS.sub("", "".join(text.lower().split()))
    if match := _HOURS_AND_MINUTES.fullmatch(text):
        return int(match[1]) * HOUR + int(match[2])
    if match := _AMOUNT.fullmatch(text):
        return round(float(match[1].replace(",", ".")) * (HOUR if match[2].startswith("h") else 1))
    raise RefusedError("Give a duration, such as 45 min, 2 h or 2:30.")
