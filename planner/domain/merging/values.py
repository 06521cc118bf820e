"""Three-way merges of single values and of orders."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import fields, replace
from typing import Any, TypeVar

from planner.domain.calendars import Calendar
from planner.domain.merging.parts import JobTask
from planner.domain.model import Job, Resource, Substitute, Task

Item = TypeVar("Item", bound=Hashable)

# The fields of these stand alone, so that any mix of two valid ones is valid.
_BY_FIELD = (Calendar, Resource, Substitute, Job, Task)
_SETS = ("skills", "down", "closed")


def outcomes(base: Any, mine: Any, theirs: Any) -> tuple[Any, Any]:
    """The merged value if mine prevails, and if theirs does. They are equal unless both changed the same thing."""
    if mine == base:
        return theirs, theirs
    if theirs in (base, mine):
        return mine, mine
    if None not in (base, mine, theirs):
        if isinstance(base, JobTask):
            one, other = zip(*map(outcomes, base, mine, theirs), strict=True)
            return JobTask(*one), JobTask(*other)
        if isinstance(base, _BY_FIELD):
            pairs = {field.name: _field(field.name, base, mine, theirs) for field in fields(base)}
            first, second = (replace(base, **{name: pair[side] for name, pair in pairs.items()}) for side in (0, 1))
            return first, second
    return mine, theirs


def _field(name: str, *versions: object) -> tuple[Any, Any]:
    base, mine, theirs = (getattr(version, name) for version in versions)
    if name not in _SETS or base in (mine, theirs):
        return outcomes(base, mine, theirs)
    gone = [set(base) - set(side) for side in (mine, theirs)]
    if gone[0] & gone[1]:  # both may have altered one entry, say the end of an outage
        return outcomes(base, mine, theirs)
    merged = tuple(entry for entry in dict.fromkeys((*theirs, *mine)) if entry not in gone[0] and entry not in gone[1])
    return merged, merged


def merged_order(base: Iterable[Item], mine: Iterable[Item], theirs: Iterable[Item]) -> list[Item]:
    """All that either side has. A side that rearranged leads, and the other's items follow their neighbours."""
    old, lead, rest = dict.fromkeys(base), dict.fromkeys(theirs), dict.fromkeys(mine)
    if [item for item in rest if item in old] != [item for item in old if item in rest]:
        lead, rest = rest, lead
    ahead_of: dict[Item | None, list[Item]] = defaultdict(list)
    following = None
    for item in reversed(rest):
        if item in lead:
            following = item
        else:
            ahead_of[following].append(item)
    order = [each for item in lead for each in (*reversed(ahead_of.get(item, ())), item)]
    return [*order, *reversed(ahead_of[None])]
