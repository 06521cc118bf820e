"""An import tried out with the planner's choices so far. It touches no widget, so that it can run on any thread."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from planner.domain.model import TaskId
from planner.domain.plan import Plan
from planner.persistence import tables
from planner.persistence.tables import Answers, Layout, Outcome, Place, Progress, Remark, Sheet, TableKind, Topic
from planner.persistence.tables.importing.changes import summary, touched


class Part(NamedTuple):
    """A sheet of the file, and how to take it."""

    sheet: Sheet
    layout: Layout
    included: bool
    adjusted: bool = False  # the planner has changed the layout


@dataclass(frozen=True)
class Choices:
    path: Path
    plan: Plan | None  # None to make a new one
    timezone: str  # of a new one
    remembered: Mapping[str, str]
    answers: Answers
    parts: tuple[Part, ...] = ()
    unread: bool = True  # the parts, if any, are from an earlier reading

    @property
    def known_plan(self) -> Plan:
        """By whose skills and tasks the columns are guessed."""
        return self.plan or tables.plan_for([], "", self.timezone)

    @property
    def memory(self) -> dict[str, str]:
        """What was remembered, and after that the planner's changes."""
        changes = dict(tables.memory_of(part.sheet, part.layout) for part in self.parts if part.adjusted)
        return {key: value for key, value in self.remembered.items() if key not in changes} | changes


class Trial(NamedTuple):
    base: Plan
    outcome: Outcome
    summary: str = ""  # empty if there is nothing to import
    touched: frozenset[TaskId] = frozenset()


def read(choices: Choices, progress: Progress) -> tuple[Part, ...]:
    """Of several work lists only the first is included, as the others are often those of other weeks."""
    sheets = tables.read_sheets(choices.path, choices.answers.get(Topic.ENCODING), progress)
    plan, memory = choices.known_plan, choices.memory
    layouts = {sheet: tables.guess_layout(sheet, plan, memory) for sheet in sheets}
    likely = tables.likely_sheets(layouts)
    spare = [sheet for sheet in likely if layouts[sheet].kind is TableKind.WORK][1:]
    earlier = {part.sheet.name: part for part in choices.parts}

    def part_of(sheet: Sheet) -> Part:
        if (old := earlier.get(sheet.name)) is None:
            return Part(sheet, layouts[sheet], sheet in likely and sheet not in spare)
        recoded = old.adjusted and _encoding(sheet) != _encoding(old.sheet)  # the same columns, spelled differently
        return old._replace(sheet=sheet, layout=old.layout if recoded else layouts[sheet])

    return tuple(map(part_of, sheets))


def attempt(choices: Choices, progress: Progress) -> Trial:
    chosen = [(part.sheet, part.layout) for part in choices.parts if part.included]
    base = choices.plan or tables.plan_for(chosen, choices.path.stem, choices.timezone, choices.answers)
    outcome = tables.import_sheets(base, chosen, choices.answers, progress)
    left_out = (Remark(Place(part.sheet.name), "Left out.") for part in choices.parts if not part.included)
    outcome = replace(outcome, notes=[*left_out, *outcome.notes])
    if outcome.plan is None or outcome.plan == base:
        return Trial(base, outcome)
    return Trial(base, outcome, summary(base, outcome.plan), touched(base, outcome.plan))


def _encoding(sheet: Sheet) -> str | None:
    return sheet.encoding.answer if sheet.encoding else None
