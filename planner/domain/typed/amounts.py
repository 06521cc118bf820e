"""Numbers and durations."""

import re
from decimal import Decimal

from planner.domain import limits, wording
from planner.domain.refusal import RefusedError, require
from planner.domain.spans import DAY, HOUR
from planner.domain.typed.words import folded

_PLAIN = re.compile(r"[0-9]{1,20}(?:[.,][0-9]*)?|[.,][0-9]+")
_SCIENTIFIC = re.compile(r"[0-9](?:[.,][0-9]+)?e[-+][0-9]{1,2}")  # as a spreadsheet shows a number in a narrow column
_EITHER = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")
_GROUPED = re.compile(r"([1-9][0-9]{0,2}([., '’])[0-9]{3}(?:\2[0-9]{3}){0,5})(?:(?!\2)[.,]([0-9]+))?")

_ON_THE_CLOCK = re.compile(r"([0-9]{1,6}):([0-5][0-9])(?::00(?:[.,]0+)?)? ?(?:hours?|hrs?|h|uur|u|std\.?)?")
_AMOUNT = r"([0-9.,]+) ?"
_AND = r"\.?,? ?(?:(?:and|en|und) )?"
_WITH_UNITS = re.compile(
    rf"(?:pt?)?(?:{_AMOUNT}(?:days?|dag(?:en)?|tage?|d){_AND}t?)?"
    rf"(?:{_AMOUNT}(?:hours?|hrs?|h|uur|uren|u|stunden?|std){_AND}(?:([0-5]?[0-9])$)?)?"
    rf"(?:{_AMOUNT}(?:minutes?|minuten|minuut|mins?|m|['’])\.?)?(?: ?0+s)?"
)


def number(text: str, least: float = -limits.AMOUNT, most: float = limits.AMOUNT, *, decimal: str = "") -> float:
    """`1.5`, `1,5` or `1 234,5`. `1,234` is read only if its mark is known to be the `decimal` one."""
    sign, digits = _signed(text)
    value = sign * _unsigned(digits, decimal)
    require(value >= least, "It cannot be negative." if least == 0 else f"It must be at least {least:,}.")
    require(value <= most, f"It can be at most {most:,}.")
    return int(value) if value.is_integer() else value


def whole(text: str, least: int = 0, most: int = limits.AMOUNT) -> int:
    require(re.search(r"\d", text), "Give a whole number.")
    value = number(text, least, most)
    require(isinstance(value, int), "Give a whole number.")
    return int(value)


def number_text(value: float, decimal: str = ".") -> str:
    """Every digit, with no exponent and no grouping."""
    return f"{Decimal(str(value)).normalize():f}".replace(".", decimal)


def duration(text: str, *, signed: bool = False, unit: int | None = None) -> int:
    """`2 h 30 min`, `2h30`, `26:00`, `1,5 h` or `2 d`, in minutes. A bare number needs a `unit`, in minutes."""
    sign, text = _signed(text)
    if match := _ON_THE_CLOCK.fullmatch(text):
        minutes: float = int(match[1]) * HOUR + int(match[2])
    elif (match := _WITH_UNITS.fullmatch(text)) and any(match.groups()):
        parts = zip(match.groups(), (DAY, HOUR, 1, 1), strict=True)
        minutes = sum(_unsigned(amount) * size for amount, size in parts if amount)
    elif _PLAIN.fullmatch(text):
        minutes = _unsigned(text) * (unit or 1)
        require(unit or not minutes, f"Hours or minutes? Write {text} h or {text} min.")
    else:
        raise RefusedError("Give a duration, such as 45 min, 2 h or 2:30.")
    require(signed or sign > 0, "A duration cannot be negative.")
    require(minutes <= limits.MINUTES, f"That is more than {limits.YEARS} years.")
    return sign * round(minutes)


def duration_text(minutes: int) -> str:
    """As `duration` reads it back."""
    return wording.duration(minutes).replace(",", "")


def _signed(text: str) -> tuple[int, str]:
    text = folded(text)
    return (-1, text[1:].lstrip()) if text.startswith(("-", "−", "–")) else (1, text.removeprefix("+"))


def _unsigned(text: str, decimal: str = "") -> float:
    if (match := _EITHER.fullmatch(text)) and match[1] != decimal:
        raise RefusedError(f"{text} can be read in two ways. Write {text.replace(match[1], '')} or {text}0.")
    if _PLAIN.fullmatch(text) or _SCIENTIFIC.fullmatch(text):
        return float(text.replace(",", "."))
    if match := _GROUPED.fullmatch(text):
        return float(f"{match[1].replace(match[2], '')}.{match[3] or 0}")
    raise RefusedError("Give a number, such as 12 or 1.5.")
