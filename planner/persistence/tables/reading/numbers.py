"""A workbook holds dates, times and ids with leading zeros as numbers. Only a cell's format tells them apart."""

import re
from collections.abc import Callable
from datetime import datetime, timedelta
from functools import partial

from planner.domain.spans import DAY, HOUR

Format = Callable[[float], str]

BUILT_IN = {
    **dict.fromkeys((9, 10), "0%"),
    **dict.fromkeys((14, 15, 16, 17, *range(27, 32), 36, *range(50, 59)), "d-m-y"),
    **dict.fromkeys((18, 19, 20, 21, *range(32, 36), 45, 47), "h:mm"),
    22: "d-m-y h:mm",
    46: "[h]:mm",
}

_LONGEST_TIME = 1_000  # in days: a smaller number is a length of time, even if it is shown as a day in 1900
_LAST_DAY = 2_900_000


def format_of(code: str, from_1904: bool) -> Format:
    """How to write numbers that have an Excel format code, so that they can be read in only one way."""
    code = code.partition(";")[0].lower()
    bare = re.sub(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^]]*\]|general|standaard|standard|e[-+]', "", code)
    if "[" in bare:
        return _elapsed
    if re.search("[dmyhs]", bare):
        return partial(_dated, from_1904=from_1904, timed="h" in bare)
    if "%" in bare:
        return lambda value: f"{plain(value * 100)}%"
    if re.fullmatch("00+", bare):
        return lambda value: plain(value).zfill(len(bare)) if value.is_integer() else plain(value)
    if unit := re.search(r"(?<![a-z])(h|hrs?|hours|u|uur|std|min|mins)\.?$", re.sub(r'["\\]', "", code).strip()):
        return lambda value: f"{plain(value)} {unit[1]}"
    return plain


def plain(value: float) -> str:
    return f"{value:.15g}"


def day_number_text(value: float, from_1904: bool, timed: bool) -> str:
    """The date that Excel counts as this number, with the time if it has one or is `timed`."""
    origin = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30)
    moment = (origin + timedelta(minutes=round(value * DAY))).isoformat(" ", "minutes")
    return moment if timed else moment.removesuffix(" 00:00")


def _dated(value: float, from_1904: bool, timed: bool) -> str:
    if value < _LONGEST_TIME:
        return _elapsed(value)
    return day_number_text(value, from_1904, timed) if value < _LAST_DAY else plain(value)


def _elapsed(days: float) -> str:
    minutes, seconds = divmod(round(abs(days) * DAY * 60), 60)
    return f"{'-' * (days < 0)}{minutes // HOUR}:{minutes % HOUR:02}" + f":{seconds:02}" * (seconds > 0)
