"""The number of people and the road, which some work lists have beside the needs.

Their headings mean other things too: `Road` may be an address. So the cells decide, and doubt leaves a column out.
"""

import re
from collections.abc import Iterator, Sequence

from planner.domain import typed
from planner.domain.model import Kind, Resource
from planner.domain.plan import Plan
from planner.persistence.tables.fields import may_count_people, may_name_a_road, names_a_place, numbered_place, words_of

Rows = Sequence[Sequence[str]]

_COUNT = re.compile("[0-9]{1,2}")


def side_columns(plan: Plan, names: Sequence[str], keys: Sequence[str | None], rows: Rows) -> Iterator[tuple[int, str]]:
    """Each with its field, given the headings, the fields found so far and the rows under them."""
    needs = [at for at, key in enumerate(keys) if key == "needs"]
    if not needs or "task" not in keys:
        return

    def is_free(column: int) -> bool:
        """No field has it, and it is filled only beside a task."""
        pairs = zip(_cells(rows, column), _cells(rows, keys.index("task")), strict=True)
        return not keys[column] and all(task for cell, task in pairs if cell)

    # `Crew` holds skills in some lists, and numbers in others.
    counts = [at for at in needs if len(needs) > 1 and not names_a_place(names[at])]
    counts += [at for at, name in enumerate(names) if may_count_people(name) and is_free(at)]
    counts = [at for at in counts if (texts := _texts(rows, at)) and all(map(_COUNT.fullmatch, texts))]
    if len(counts) == 1:
        yield counts[0], "count"
    roads = [at for at, name in enumerate(names) if may_name_a_road(name) and is_free(at)]
    roads = [at for at in roads if (texts := _texts(rows, at)) and _are_places(plan, names[at], texts)]
    if len(roads) == 1 and not any(names_a_place(names[at]) or _ask_for_places(plan, _texts(rows, at)) for at in needs):
        yield roads[0], "needs"


def _are_places(plan: Plan, heading: str, texts: set[str]) -> bool:
    known = {typed.folded(name) for r in _places(plan) for name in (r.id, r.label)}
    if word := numbered_place(heading):
        texts = {text for text in texts if not text.isdigit() or typed.folded(f"{word} {text}") not in known}
    return all(typed.folded(text) in known and (word or not text.isdigit()) for text in texts)


def _ask_for_places(plan: Plan, texts: set[str]) -> bool:
    """A road beside such a need would make it two."""
    places = {words_of(name) for r in _places(plan) for name in (r.id, r.label, *r.skills)}
    written = " ".join(map(words_of, texts))
    return any(f" {place} " in f" {written} " for place in places)


def _places(plan: Plan) -> list[Resource]:
    return [resource for resource in plan.resources if resource.kind is not Kind.MECHANIC]


def _texts(rows: Rows, column: int) -> set[str]:
    return set(_cells(rows, column)) - {""}


def _cells(rows: Rows, column: int) -> Iterator[str]:
    return (row[column].strip() if column < len(row) else "" for row in rows)
