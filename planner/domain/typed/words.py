"""Yes and no, one of several, lists, and days of the week."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache
from typing import TypeVar

from planner.domain import limits
from planner.domain.dates import DAY_NAMES
from planner.domain.refusal import RefusedError, require
from planner.domain.values import shown, suggestion

Value = TypeVar("Value")

_YES = {"yes", "y", "true", "1", "x", "✓", "✔", "on", "ja", "j", "oui", "waar", "wahr", "vrai"}
_NO = {"no", "n", "false", "0", "", "-", "–", "off", "nee", "nein", "non", "onwaar", "falsch", "faux"}
_DAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_DUTCH_DAYS = ("maandag", "dinsdag", "woensdag", "donderdag", "vrijdag", "zaterdag", "zondag")
_GERMAN_DAYS = ("montag", "dienstag", "mittwoch", "donnerstag", "freitag", "samstag", "sonntag")
_SETS_OF_DAYS = {
    **dict.fromkeys(("every day", "daily", "dagelijks", "elke dag", "täglich"), range(7)),
    **dict.fromkeys(("weekdays", "werkdagen", "wochentags"), range(5)),
    **dict.fromkeys(("weekend", "weekends", "wochenende"), range(5, 7)),
}
_MOST_OFFERED = 6


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """Without the differences that nobody means: case, spacing and how an accent is encoded."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def unaccented(text: str) -> str:
    """Without case or accents."""
    return "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))


def flag(text: str) -> bool:
    require(folded(text) in _YES | _NO, "Give yes or no.")
    return folded(text) in _YES


def choice(text: str, options: Sequence[tuple[str, Value]]) -> Value:
    """What the option with this label stands for. A value that is text, such as an id, may be given as well."""
    text, word = text.strip(), folded(text)
    found = (
        [value for label, value in options if label == text]
        or [value for label, value in options if folded(label) == word]
        or [value for _, value in options if isinstance(value, str) and folded(value) == word]
    )
    require(len(found) < 2, f"More than one is called {shown(text)}.")
    if found:
        return found[0]
    labels = [label for label, _ in options if label]
    if 0 < len(labels) <= _MOST_OFFERED:
        raise RefusedError(f"Choose from: {', '.join(labels)}.")
    require(text, "Choose one.")
    raise RefusedError(f"There is no {shown(text)}{suggestion(text, labels[: limits.ENTRIES])}.")


def listed(text: str, known: Collection[str] = ()) -> list[str]:
    """The items between commas, semicolons or line ends, once each. A `known` one may have those in it."""
    kept_whole = sorted((item for item in known if re.search("[,;\n]", item)), key=len, reverse=True)
    pattern = "|".join([*(rf"{re.escape(item)}(?=\s*(?:[,;\n]|$))" for item in kept_whole), r"[^,;\s][^,;\n]*"])
    return list(dict.fromkeys(item.strip() for item in re.findall(pattern, text)))


def named_by(word: str, names: Sequence[str], shortest: int) -> int | None:
    """Which of the names a word is, or is the start of."""
    return next((index for index, name in enumerate(names) if len(word) >= shortest and name.startswith(word)), None)


def weekday(word: str) -> int | None:
    index = named_by(word, (*_DAYS, *_DUTCH_DAYS, *_GERMAN_DAYS), 2)
    return None if index is None else index % 7


def weekdays(text: str) -> tuple[int, ...]:
    """`Mon-Fri`, `Mon, Wed`, `Sun to Thu` or `every day`. Monday is 0."""
    text = folded(text)
    if text in _SETS_OF_DAYS:
        return tuple(_SETS_OF_DAYS[text])
    days: set[int] = set()
    for run in re.split(
        r"(?: (?:and|en|und) |[ ,;/&+.])+", re.sub(r" ?[-–] ?| (?:to|t/m|tot|bis) ", "-", text).strip(" ,;.")
    ):
        first, last = weekday(run.partition("-")[0]), weekday(run.split("-", 1)[-1])
        if first is None or last is None:
            raise RefusedError("Give days of the week, such as Mon-Fri or Sat, Sun.")
        days.update((first + step) % 7 for step in range((last - first) % 7 + 1))
    return tuple(sorted(days))


def weekdays_text(days: Iterable[int]) -> str:
    runs: list[list[int]] = []
    for day in sorted(set(days)):
        if not runs or runs[-1][-1] != day - 1:
            runs.append([])
        runs[-1].append(day)
    named = [[DAY_NAMES[day] for day in run] for run in runs]
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 2 else ", ".join(run) for run in named)
