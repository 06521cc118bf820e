"""The lines of a NedTrain `.instance` file, split into records."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from planner.domain import limits
from planner.domain.values import InvalidPlanError, check_count, shown
from planner.persistence.errors import FileError
from planner.persistence.reading import read_text

SKIPPED = ("S", "F", "G", "D")

# For each letter: how many numbers come first, whether a name follows, how many numbers may follow that, and the form.
_LAYOUTS = {
    "R": (2, True, (0,), 'R id capacity "name"'),
    "T": (3, True, (0,), 'T id release due "name"'),
    "A": (3, True, (0, 1, 3), 'A train activity duration "name" [start [earliest latest]]'),
    "Q": (4, False, (0,), "Q train activity resource amount"),
    "P": (4, False, (0,), "P train activity train activity"),
}
_PARTS = re.compile(r'([^"#]*)(?:"([^"]*)"([^"#]*))?(?:#.*)?')
_RECORD = re.compile(r"\n[^\S\n]*+([^#\n].*)")
_NUMBER = re.compile(r"[-+]?[0-9]{1,18}")


class Entry(NamedTuple):
    line: int
    letter: str
    numbers: tuple[int, ...] = ()
    name: str = ""


def read_entries(path: Path) -> Iterator[Entry]:
    text = "\n" + read_text(path)
    _check_counts(path, text)
    number = at = 0
    needs: Counter[tuple[int, ...]] = Counter()
    for line in _RECORD.finditer(text):
        number, at = number + text.count("\n", at, line.end()), line.end()
        try:
            entry = _entry(number, line[1].rstrip())
            if entry.letter == "Q" and entry.numbers[3]:
                needs[entry.numbers[:2]] += 1
                check_count("needs of one activity", needs[entry.numbers[:2]], limits.NEEDS)
        except (ValueError, InvalidPlanError) as error:
            raise FileError(path, str(error), f"line {number}") from None
        yield entry


def _check_counts(path: Path, text: str) -> None:
    """Counting takes a fraction of the time that reading a file far too large would."""
    most = {"A": ("activities", limits.TASKS), "TJ": ("trains", limits.JOBS), "P": ("precedences", limits.LINKS)}
    for letters, (noun, limit) in (most | {"R": ("pools of resources", limits.JOBS)}).items():
        lines = re.finditer(rf"\n[ \t]*+[{letters}{letters.lower()}][ \t]", text)
        possible = sum(map(text.count, letters + letters.lower())) > limit
        if possible and (extra := next(islice(lines, limit, None), None)):
            line = text.count("\n", 0, extra.end())
            raise FileError(path, f"there are more {noun} than the limit of {limit:,}", f"line {line}")


def _entry(line: int, text: str) -> Entry:
    word = text.split(maxsplit=1)[0]
    letter = word.upper().replace("J", "T")
    if letter in SKIPPED:
        return Entry(line, letter)
    if letter not in _LAYOUTS:
        raise ValueError(f"unknown record {shown(word)}: a line starts with R, T, J, A, Q or P")
    leading, named, trailing, form = _LAYOUTS[letter]
    parts = _PARTS.fullmatch(text[1:])
    before, name, after = (parts[1].split(), parts[2], (parts[3] or "").split()) if parts else ([], None, [])
    if len(before) != leading or named != (name is not None) or len(after) not in trailing:
        raise ValueError(f"expected {form}, but found {shown(text)}")
    for number in (*before, *after):
        if not _NUMBER.fullmatch(number):
            raise ValueError(f"{shown(number)} is not a whole number, in {form}")
    return Entry(line, letter, tuple(map(int, (*before, *after))), (name or "").strip())
