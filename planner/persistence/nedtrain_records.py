"""The lines of a NedTrain `.instance` file, split into records."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from planner.domain.values import shown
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
_NUMBER = re.compile(r"[-+]?[0-9]{1,18}")


class Entry(NamedTuple):
    line: int
    letter: str
    numbers: tuple[int, ...] = ()
    name: str = ""


def read_entries(path: Path) -> Iterator[Entry]:
    for number, line in enumerate(read_text(path).split("\n"), start=1):
        text = line.strip()
        if text and not text.startswith("#"):
            try:
                yield _entry(number, text)
            except ValueError as error:
                raise FileError(path, str(error), f"line {number}") from None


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
