"""Measuring a long JSON text without parsing it, so that one past the limits costs little time and memory."""

import re
from collections.abc import Callable

import numpy as np

from planner.domain import limits
from planner.domain.values import InvalidPlanError, check_count

_LISTS = ("jobs", "templates", "resources", "calendars", "links", "schedule")
_TASKS_IN = {"jobs": "tasks", "templates": "tasks in templates"}
_SAMPLE = 2**22
_OWN_NESTING = 12  # more than the format itself has; the limit is on what an unknown field adds

# A byte that UTF-8 never has stands for each key of interest.
_MARKS = {field: bytes([0xF8 + index]) for index, field in enumerate((*_LISTS, "tasks"))}
_KEPT = b'"[]{},' + b"".join(_MARKS.values())
_DROPPED = bytes(set(range(256)) - set(_KEPT))
_STEPS = bytes(1 if byte in b"[{" else 255 if byte in b"]}" else 0 for byte in range(256))


def survey(text: str, check_length: Callable[[str, int], None]) -> None:
    """Raise `InvalidPlanError` if the text is too deep or has too many of something. Other faults are the parser's."""
    if len(text) > 4 * _SAMPLE:
        _Outline(text[:_SAMPLE]).check_lengths()  # nothing but brackets is the slowest to survey, and shows early
    outline = _Outline(text)
    for field in _LISTS:
        if part := outline.top_list(field):
            check_length(field, outline.level(2, part).count(b",") + 1)
            if field in _TASKS_IN:
                check_count(_TASKS_IN[field], outline.tasks(part), limits.TASKS)
    outline.check_lengths()


class _Outline:
    """Only the brackets, commas and marks of a text, with the depth after each."""

    def __init__(self, text: str) -> None:
        self._bytes = _without_values(text)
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

    def level(self, number: int, part: slice = slice(None)) -> bytes:
        """Each list or object at a depth, as its opening sign, commas and marks."""
        return bytes(self._signs[part] * (self._depth[part] == number)).translate(None, b"]}\0")

    def tasks(self, part: slice) -> int:
        """The objects in the lists called tasks, in a list of jobs or templates."""
        signs, depth = self._signs[part], self._depth[part]
        kept = (depth <= 3) | ((depth == 5) & (signs == ord("{")))
        return sum(len(run[1]) for run in re.finditer(_MARKS["tasks"] + rb"(\{+)", signs[kept].tobytes()))


def _without_values(text: str) -> bytes:
    outline = text.encode(errors="replace")
    if b"\\" in outline:
        outline = outline.replace(b"\\\\", b"_").replace(b'\\"', b"_")
    for field, mark in _MARKS.items():
        outline = outline.replace(f'"{field}"'.encode(), mark)
    outline = outline.translate(None, _DROPPED).replace(b'""', b"")
    return re.sub(rb'"[^"]*"', b"", outline).partition(b'"')[0]  # the text may end within a string
