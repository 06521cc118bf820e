"""Measuring a long JSON text without parsing it, so that one past the limits costs little time and memory."""

import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from planner.domain import limits
from planner.domain.values import InvalidPlanError, check_count, check_minutes

_LISTS = ("jobs", "templates", "resources", "calendars", "links", "schedule")
_TASKS_IN = {"jobs": "tasks", "templates": "tasks in templates"}
_SAMPLE = 2**22
_OWN_NESTING = 12  # more than the format itself has; the limit is on what an unknown field adds

# A byte that UTF-8 never has stands for each key of interest.
_MARKS = {field: bytes([0xF8 + index]) for index, field in enumerate((*_LISTS, "tasks"))}
_HERE = b"\xff"  # and this one for a time that is too far off
_KEPT = b'"[]{},' + _HERE + b"".join(_MARKS.values())
_DROPPED = bytes(set(range(256)) - set(_KEPT))
_TIME = re.compile(rb'"(release|due|duration|work|min_lag|max_lag|start|end)"\s*:\s*(-?[1-9][0-9]{6,17})\s*[,}]')
_DIGITS = bytes(byte in b"0123456789" for byte in range(256))
_STEPS = bytes(1 if byte in b"[{" else 255 if byte in b"]}" else 0 for byte in range(256))

# Where each time is a field of the format: the lists that it is in. Anywhere else it is unknown, and may be anything.
_HOMES = {
    **dict.fromkeys(("release", "due"), ("jobs",)),
    **dict.fromkeys(("duration", "work"), ("jobs", "tasks")),
    **dict.fromkeys(("min_lag", "max_lag"), ("links",)),
    **dict.fromkeys(("start", "end"), ("schedule",)),
}


def survey(text: str, check_length: Callable[[str, int], None]) -> None:
    """Raise `InvalidPlanError` if the text is too deep, has too many of something or a time too far off.

    Other faults are left to the parser and to `validate`.
    """
    if len(text) > 4 * _SAMPLE:
        # Nothing but brackets is the slowest to survey, and shows early.
        _Outline(_encoded(text[:_SAMPLE])).check_lengths()
    content = _encoded(text)
    far = _far_time(content)
    if far:
        content = content.replace(far.written, _HERE + far.written, 1)
    outline = _Outline(content)
    for field in _LISTS:
        if part := outline.top_list(field):
            check_length(field, outline.level(2, part).count(b",") + 1)
            if field in _TASKS_IN:
                check_count(_TASKS_IN[field], outline.tasks(part), limits.TASKS)
    outline.check_lengths()
    if far and outline.is_here_within(_HOMES[far.field]):
        try:
            check_minutes(far.field, far.minutes)
        except InvalidPlanError as error:
            at = text.find(far.written.decode())
            line, column = text.count("\n", 0, at) + 1, at - text.rfind("\n", 0, at)
            raise error.within(f"line {line}, column {column}") from None


class _Time(NamedTuple):
    written: bytes
    field: str
    minutes: int


def _far_time(content: bytes) -> _Time | None:
    """The first that is past the limit. Few plans have any number that long, which is quicker to see."""
    long_number = content.translate(_DIGITS).find(b"\1" * 7)
    if long_number < 0:
        return None
    found = _TIME.finditer(content, max(0, content.rfind(b",", 0, long_number)))
    return next((_Time(t[0], t[1].decode(), int(t[2])) for t in found if abs(int(t[2])) > limits.MINUTES), None)


class _Outline:
    """Only the brackets, commas and marks of a text, with the depth after each."""

    def __init__(self, content: bytes) -> None:
        self._bytes = _without_values(content)
        self._signs = np.frombuffer(self._bytes, np.uint8)
        self._depth = np.cumsum(np.frombuffer(self._bytes.translate(_STEPS), np.int8), dtype=np.int8)
        self._deepest = int(self._depth.max(initial=0))
        if self._deepest > limits.NESTING + _OWN_NESTING:
            raise InvalidPlanError(f"the file is nested more than {limits.NESTING} levels deep")

    def check_lengths(self) -> None:
        too_long = b"," * limits.LINKS  # no list may be longer
        for number in range(1, self._deepest + 1) if self._bytes.count(b",") >= limits.LINKS else ():
            if too_long in self.level(number):
                raise InvalidPlanError(f"a list or object has more entries than the limit of {limits.LINKS:,}")

    def top_list(self, field: str) -> slice | None:
        for found in re.finditer(_MARKS[field] + rb"\[", self._bytes):
            if self._depth[start := found.end() - 1] == 2:
                return slice(start, start + self._depth[start:].tobytes().find(1))
        return None

    def is_here_within(self, lists: tuple[str, ...]) -> bool:
        """Whether `_HERE` is right in an entry of these lists, each in an entry of the one before."""
        here = self._bytes.find(_HERE)
        if here < 0 or self._depth[here] != 2 * len(lists) + 1:
            return False
        depths = self._depth[:here].tobytes()
        openings = (depths.rfind(2 * number + 1) for number in range(len(lists)))
        return all(self._bytes.startswith(_MARKS[name] + b"[", at) for name, at in zip(lists, openings, strict=True))

    def level(self, number: int, part: slice = slice(None)) -> bytes:
        """Each list or object at a depth, as its opening sign, commas and marks."""
        return bytes(self._signs[part] * (self._depth[part] == number)).translate(None, b"]}\0")

    def tasks(self, part: slice) -> int:
        """The objects in the lists called tasks, in a list of jobs or templates."""
        signs, depth = self._signs[part], self._depth[part]
        kept = (depth <= 3) | ((depth == 5) & (signs == ord("{")))
        return sum(len(run[1]) for run in re.finditer(_MARKS["tasks"] + rb"(\{+)", signs[kept].tobytes()))


def _encoded(text: str) -> bytes:
    """Without escapes, so that every quote begins or ends a string."""
    content = text.encode(errors="replace")
    return content.replace(b"\\\\", b"_").replace(b'\\"', b"_") if b"\\" in content else content


def _without_values(outline: bytes) -> bytes:
    for field, mark in _MARKS.items():
        outline = outline.replace(f'"{field}"'.encode(), mark)
    outline = outline.translate(None, _DROPPED).replace(b'""', b"")
    return re.sub(rb'"[^"]*"', b"", outline).partition(b'"')[0]  # the text may end within a string
