"""A column of durations."""

import re
from collections.abc import Collection

from planner.domain import typed, wording
from planner.domain.refusal import require
from planner.domain.spans import DAY, HOUR
from planner.domain.values import shown
from planner.persistence.tables.fields import words_of
from planner.persistence.tables.findings import Topic
from planner.persistence.tables.importing.table import Table

_UNITS = {"hours": HOUR, "minutes": 1, "days": DAY}
_FRACTIONS = {"¼": ".25", "½": ".5", "¾": ".75"}
_IN_HEADING = {
    "hours": r"\b(?:h|hrs?|hours?|u|uur|uren|std|stunden)\b(?! mm?\b| min)|(?:uren|stunden)\b",
    "minutes": r"(?<!\bh )\b(?:m|mins?|minutes?|minuten)\b",
    "days": r"\b(?:d|days?|dagen|tage)\b",
}
_BARE = re.compile(r"[0-9]{1,9}(?:[.,][0-9]*)?(?:[eE]-[0-9]+)?|[.,][0-9]+")
_LIKE_A_CLOCK = re.compile(r"([0-9]+)[.,]([0-5][0-9])")
# Excel shows 2:30 as a time of day, and 26:00 as two o'clock on the first day of its calendar.
_AS_A_MOMENT = re.compile(
    r"(?:(1899-12-3[01]|190[04]-01-[0-9]{2})[ T]|([0-9]{1,2})[-/.]([0-9]{1,2})[-/.](1899|190[04]) )?"
    r"([0-9]{1,2}:[0-9]{2}(?::00)?(?:\s?[AaPp][Mm])?)"
)
_AFTER_DAYS = re.compile(r"([0-9]+)(?: days?,? |\.)([0-9]{1,2}:[0-9]{2}:00)")


def durations(table: Table, field: str = "duration") -> list[int | None]:
    """In minutes. A bare number is in the unit that the heading or the answer gives."""
    bare = {text for text in table.texts(field) if _BARE.fullmatch(text)}
    heading = words_of(" ".join(table.headings[column] for column in table.columns.get(field, ())))
    named = [unit for unit, pattern in _IN_HEADING.items() if re.search(pattern, heading)]
    clocklike = all(map(_LIKE_A_CLOCK.fullmatch, bare)) and any(text.endswith(("15", "30", "45")) for text in bare)
    stated = named[0] if len(named) == 1 and not (clocklike and named == ["hours"]) else None
    likely = None if clocklike else _likely_unit(bare)

    def read(text: str) -> int:
        if text not in bare:
            return _written(text)
        if _number(text) == 0:
            return 0
        why = f"The duration {shown(text)} has no unit."
        unit = stated or table.answer(Topic.DURATION_UNIT, why, likely, lambda u: wording.duration(_in_unit(text, u)))
        return _in_unit(text, unit)

    return table.values(field, read)


def _in_unit(text: str, unit: str) -> int:
    if unit in _UNITS:
        return typed.duration(f"{_number(text):.8f}", unit=_UNITS[unit])
    hours, _, minutes = text.replace(",", ".").partition(".")
    require(len(minutes) <= 2, "Give hours and minutes, such as 2.30.")
    return typed.duration(f"{hours or 0}:{minutes:0<2}")


def _likely_unit(bare: Collection[str]) -> str | None:
    """Plans count whole minutes, so `1,5` is not minutes. Long fractions are how Excel keeps a time: in days."""
    numbers = [_number(text) for text in bare]
    whole = {unit for unit, size in _UNITS.items() if all(abs(n * size - round(n * size)) < 0.01 for n in numbers)}
    if "minutes" in whole:
        return None
    if all(abs(number - round(number, 2)) < 1e-9 for number in numbers):
        return "hours" if max(numbers) < 100 else None
    if whole == {"days"} and any(abs(number - round(number, 4)) > 1e-9 for number in numbers):
        return "days"
    return "hours" if "hours" in whole and max(numbers) >= 1 else None


def _number(text: str) -> float:
    return float(text.replace(",", "."))


def _written(text: str) -> int:
    text = re.sub(" ?([¼½¾])", lambda match: _FRACTIONS[match[1]], text)
    if match := _AFTER_DAYS.fullmatch(text):
        return typed.duration(f"{match[1]} d") + typed.duration(match[2])
    match = _AS_A_MOMENT.fullmatch(text)
    if not match or not (match[1] or match[4] or text[-1].isalpha()):
        return typed.duration(text)
    year, day = (int(match[1][:4]), int(match[1][8:])) if match[1] else (int(match[4] or 1899), 0)
    if match[4]:
        day = int(match[2]) * int(match[3])  # the month is January, wherever it stands
    return {1899: 0, 1900: day, 1904: day - 1}[year] * DAY + typed.time_of_day(match[5])
