"""Checks of single values from outside, and the error that says where a bad one is.

A large plan has a million values, so the most used checks begin with a quick way out.
"""

import json
import re
from collections.abc import Callable, Collection, Iterable, Sequence
from difflib import get_close_matches
from typing import Any, TypeVar

from planner.domain import limits

Item = TypeVar("Item")

_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


class InvalidPlanError(Exception):
    """A plan that makes no sense, as opposed to one whose schedule breaks rules."""

    def __init__(self, cause: str, part: object = None) -> None:
        super().__init__(cause)
        self.cause = cause
        self.part = part  # the job, task, link and so on at fault, for a reader that knows where it came from
        self._places: list[str] = []

    def within(self, place: str, part: object = None) -> "InvalidPlanError":
        self._places.insert(0, place)
        self.part = self.part or part
        return self

    @property
    def place(self) -> str:
        return ", ".join(self._places)

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}" if self.place else self.cause


def shown(value: object) -> str:
    """A value as a message quotes it: short, printable and spelled as in a file."""
    if isinstance(value, list | tuple | dict):
        return "an object" if isinstance(value, dict) else "a list"
    text = value if isinstance(value, str) else json.dumps(value, default=str)
    text = "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in text[:61])
    text = text if len(text) <= 60 else f"{text[:60]}…"
    return f"“{text}”" if isinstance(value, str) else text


def suggestion(word: str, known: Iterable[str]) -> str:
    """` (did you mean “release”?)`, or nothing if no known word is close."""
    spelling = {option.lower(): option for option in known}
    close = get_close_matches(word[: limits.ID_LENGTH].lower(), spelling, n=1, cutoff=0.7)
    return f" (did you mean {shown(spelling[close[0]])}?)" if close else ""


def place_name(noun: str, index: int, key: object) -> str:
    """`job “9548”`, or `link no. 3` for what has no id."""
    return f"{noun} {shown(key)}" if key and isinstance(key, str) else f"{noun} no. {index + 1}"


def check_each(noun: str, parts: Sequence[Item], most: int, check: Callable[[Item], object], key: str = "id") -> None:
    """Check a list's length and its parts, adding the part's name to any error."""
    if len(parts) > most:
        check_count(f"{noun} entries", len(parts), most)
    for index, part in enumerate(parts):
        try:
            check(part)
        except InvalidPlanError as error:
            raise error.within(place_name(noun, index, getattr(part, key, None)), part) from None


def check_count(what: str, count: int, most: int) -> None:
    if count > most:
        raise InvalidPlanError(f"there are {count:,} {what}, and the limit is {most:,}")


def check_text(field: str, value: object, longest: int = limits.NAME_LENGTH) -> None:
    if not isinstance(value, str):
        raise InvalidPlanError(f"{field} must be text in quotes, not {shown(value)}")
    if len(value) > longest:
        raise InvalidPlanError(f"{field} has {len(value):,} characters, and the limit is {longest:,}")
    if not value.isprintable() and _UNSTORABLE.search(value):
        raise InvalidPlanError(f"{field} {shown(value)} has a character that no text may contain")


def check_id(field: str, value: object) -> None:
    if type(value) is str and 0 < len(value) <= limits.ID_LENGTH and value.isprintable():
        return
    check_text(field, value, limits.ID_LENGTH)
    if not value:
        raise InvalidPlanError(f"{field} is empty")


def check_known(field: str, value: Any, known: Collection[str], noun: str) -> None:
    if not (isinstance(value, str) and value in known):
        check_id(field, value)
        hint = suggestion(value, known) if len(known) <= limits.ENTRIES else ""
        raise InvalidPlanError(f"unknown {noun} {shown(value)}{hint}")


def check_flag(field: str, value: object) -> None:
    if not isinstance(value, bool):
        raise InvalidPlanError(f"{field} must be true or false, not {shown(value)}")


def check_number(field: str, value: Any, least: float, most: float) -> None:
    if type(value) not in (int, float) or value != value:
        raise InvalidPlanError(f"{field} must be a number, not {shown(value)}")
    if value < least:
        must = "must not be negative" if least == 0 else f"must be at least {least:,}"
        raise InvalidPlanError(f"{field} {must}, but is {shown(value)}")
    if value > most:
        raise InvalidPlanError(f"{field} must be at most {most:,}, but is {shown(value)}")


def check_whole(field: str, value: object, least: int, most: int) -> None:
    if type(value) is not int:
        raise InvalidPlanError(f"{field} must be a whole number, not {shown(value)}")
    if not least <= value <= most:
        check_number(field, value, least, most)


def check_minutes(field: str, value: object, least: int = -limits.MINUTES) -> None:
    """A time, a duration or a lag."""
    if type(value) is not int:
        raise InvalidPlanError(f"{field} must be a whole number of minutes, not {shown(value)}")
    if abs(value) > limits.MINUTES:
        raise InvalidPlanError(f"{field} is {shown(value)} minutes, beyond the limit of {limits.YEARS} years")
    if value < least:
        check_number(field, value, least, limits.MINUTES)


def check_span(start: Any, end: Any) -> None:
    if type(start) is type(end) is int and -limits.MINUTES <= start <= end <= limits.MINUTES:
        return
    check_minutes("start", start)
    check_minutes("end", end)
    if end < start:
        raise InvalidPlanError(f"its end ({end}) is before its start ({start})")
