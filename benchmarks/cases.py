"""The plans to measure on, and what is known about them."""

import json
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from generated import all_plans

from planner.domain.plan import Plan
from planner.persistence.errors import FileError
from planner.persistence.files import load
from planner.persistence.places import PLAN_ENDINGS


class Score(NamedTuple):
    """Lower is better, and lateness comes first."""

    lateness: float
    value: float

    def __str__(self) -> str:
        return f"{self.value:,.0f}" + (f" ({self.lateness:,.0f} late)" if self.lateness else "")


class Case(NamedTuple):
    name: str
    plan: Plan
    best: Score | None = None
    greedy: Score | None = None

    @property
    def family(self) -> str:
        return self.name.rpartition("/")[0]


def find_cases(folder: Path | None, filters: Sequence[str] = ()) -> Iterator[Case]:
    """The plans with one of the filters in their names. With references and no filter, those that have a reference."""

    def wanted(name: str) -> bool:
        return not filters or any(text in name for text in filters)

    if folder is None:
        yield from (Case(name, plan) for name, plan in all_plans().items() if wanted(name))
        return
    folder = folder.resolve()
    root = next((place for place in (folder, *folder.parents[:2]) if (place / "expected.json").is_file()), None)
    references = json.loads((root / "expected.json").read_text()) if root else {}
    for path in sorted(path for path in folder.rglob("*") if path.suffix in PLAN_ENDINGS):
        name = path.relative_to(root or folder).with_suffix("").as_posix()
        known = references.get(name, {})
        best, greedy = _score(known.get("best_known", known)), _score(known.get("greedy", {}))
        if wanted(name) and (best or greedy or filters or not references):
            try:
                yield Case(name, load(path).plan, best, greedy)
            except FileError as error:
                print(f"Skipped {error}", file=sys.stderr)


def plan_named(folder: Path | None, name: str) -> Plan:
    """From the folder if it has one, else generated."""
    for place in (folder, None):
        for case in find_cases(place, [name]):
            if case.name.rpartition("/")[2] == name:
                return case.plan
        print(f"{folder} has no plan called {name}, so one is generated", file=sys.stderr)
    raise LookupError(name)


def _score(reference: float | dict[str, Any]) -> Score | None:
    """A reference is a makespan, or a lateness and a turnaround."""
    if not isinstance(reference, dict):
        return Score(0, reference)
    return Score(reference["lateness"], reference["turnaround"]) if "turnaround" in reference else None
