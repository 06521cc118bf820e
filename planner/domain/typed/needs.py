"""Needs as one line of text: `pit + 2 fitter`, `2–4 × fitter` for a crew, `inspector (stays)` for no handover."""

import re
from collections.abc import Callable, Iterable

from planner.domain import limits
from planner.domain.model import Need
from planner.domain.setup.shapes import Ask
from planner.domain.typed.amounts import whole
from planner.domain.typed.words import folded

STAYS = " (stays)"

_COUNT = r"([0-9]{1,4})(?: ?[-–] ?([0-9]{1,4}))?(?: ?[×*] ?| ?x | )"
_COUNT_BEHIND = re.compile(r"(.+?)(?: ?[×*:=] ?| x ?| ?\((?=.*\)$))([0-9]{1,4})(?: ?[x×])?\)?", re.IGNORECASE)
_JOINS = r"[,;+&|\n]| (?:and|en|und|/) "


def asks(text: str, known: Iterable[str], skill: Callable[[str], str]) -> tuple[Ask, ...]:
    """`skill` turns a name into the skill that it stands for. The count may also follow: `fitter x2`, `fitter (2)`.

    A `known` name stays whole, though it begins with a number or has a comma in it.
    """
    odd = easily_split(known)
    kept = "|".join(map(re.escape, odd)) or "(?!)"
    end = rf"({re.escape(STAYS)})?\s*?(?:{_JOINS}|$)"
    pattern = rf"[\s,;+&|]*(?:({kept})|(?:{_COUNT})?({kept}|[^\s,;+&|].*?)){end}"
    found = []
    for item in re.finditer(pattern, re.sub(r"[^\S\n]+", " ", text), re.IGNORECASE):
        entire, count, most, name, stays = item.groups()
        if not (entire or count) and (behind := _COUNT_BEHIND.fullmatch(name)) and folded(name) not in map(folded, odd):
            name, count = behind.groups()
        need = Need(skill(entire or name), whole(count or "1", 1, limits.CREW), not stays)
        found.append(Ask(need, whole(most, need.count, limits.CREW) if most else None))
    return tuple(found)


def easily_split(names: Iterable[str]) -> list[str]:
    """The only ones that `asks` needs to know, the longest first."""
    return sorted((name for name in names if re.search(rf"^[0-9]|[(:=×*]| x|{_JOINS}", name)), key=len, reverse=True)
