"""The edits between two versions of a plan, in words."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import fields
from typing import Any, NamedTuple

from planner.domain import wording
from planner.domain.dates import date_text
from planner.domain.merging.parts import JobTask, PartKey, differing, differing_fields, parts_of
from planner.domain.model import Placement, Task
from planner.domain.plan import Plan
from planner.domain.scenarios import Plans

_MOST_SPELLED_OUT = 3
_MOST_NAMES = 4
_KINDS = (
    "job",
    "resource",
    "calendar",
    "template",
    "substitute",
    "task",
    "link",
    "upkeep",
    "setting",
    "placement",
)  # weightiest first
_TIMES = ("now", "frozen_until", "release", "due")
_FIELD_WORDS = {
    "now": "present time",
    "frozen_until": "end of the frozen period",
    "buffer_percent": "buffer",
    "timezone": "time zone",
    "release": "arrival",
    "due": "due time",
    "down": "downtime",
    "weekly": "shifts",
    "closed": "closed days",
    "shape": "duration or needs",
    "pausable": "pausing",
    "parallel": "overlap of tasks",
    "part_of": "grouping",
    "category": "class",
}
_NOUNS = {"placement": "task", "upkeep": "upkeep plan", "substitute": "substitute vehicle"}


class Edit(NamedTuple):
    """One part's change. Its words are made only when asked for, as an optimiser's edits are thousands."""

    key: PartKey
    old: Any
    new: Any
    before: Plan
    after: Plan

    def rank(self) -> int:
        return _KINDS.index(self.key.kind)

    @property
    def verb(self) -> str:
        old, new = self.old, self.new
        if self.key.kind == "setting":
            return "changed"
        if self.key.kind != "placement":
            return "added" if old is None else "removed" if new is None else "changed"
        if old is None or new is None:
            return "placed" if new else "unplaced"
        if old.start != new.start:
            return "moved"
        if old.resources != new.resources:
            return "reassigned"
        pins = (new.pinned_time + new.pinned_resources) - (old.pinned_time + old.pinned_resources)
        return "pinned" if pins > 0 else "unpinned" if pins < 0 else "adjusted"

    @property
    def noun(self) -> str:
        return _NOUNS.get(self.key.kind, self.key.kind)

    @property
    def subject(self) -> str:
        """`Wheel turning on 9548`."""
        (kind, key), part = self.key, self.new or self.old
        plan = self.before if self.new is None else self.after
        match kind:
            case "setting":
                return f"the plan’s {_field_words(key)}"
            case "task" | "placement":
                return wording.task_name(plan, key)
            case "link":
                return f"the link from {wording.task_name(plan, part.before)} to {wording.task_name(plan, part.after)}"
            case "upkeep":
                return f"the upkeep of {plan.resource[key].label}"
        return f"{part.kind if kind == 'resource' else self.noun} {part.label}"

    @property
    def clause(self) -> str:
        """`moved Wheel turning on 9548 to Wed 3 Feb 10:00`."""
        if isinstance(self.new, Placement):
            return f"{self.verb} {self.subject}{self._place(self.new)}"
        if self.key.kind == "setting":
            return f"changed {self.subject}{self._to(self.key.id, self.new)}"
        return f"{self.verb} {self.subject}" + (f" ({', '.join(self._changes())})" if self.verb == "changed" else "")

    def _place(self, new: Placement) -> str:
        gained = sorted(new.resources - (self.old.resources if self.old else frozenset()))
        names = [self.after.resource[resource].label for resource in gained]
        who = ", ".join(names) if len(names) <= _MOST_NAMES else wording.counted(len(names), "resource")
        if self.verb in ("placed", "moved"):
            return f" {'to' if self.old else 'at'} {wording.when(self.after, new.start)}{who and ' with '}{who}"
        return f" to {who}" if who else ""

    def _changes(self) -> Iterator[str]:
        old, new = self.old, self.new
        if isinstance(new, JobTask):
            if old.job != new.job:
                yield f"from job {self.before.job[old.job].label}"
            old, new = old.task, new.task
        for name in (field.name for field in fields(new) if getattr(old, field.name) != getattr(new, field.name)):
            if isinstance(new, Task) and name == "shape" and old.modes[0].duration != new.modes[0].duration:
                yield f"duration to {wording.duration(new.modes[0].duration)}"
            else:
                yield _field_words(name) + self._to(name, getattr(new, name))

    def _to(self, field: str, value: Any) -> str:
        if field == "decision":
            return f" to {value or 'undecided'}"
        if value is None:
            return " to none"
        if field in _TIMES:
            return f" to {wording.when(self.after, value)}"
        if field == "start":
            return f" to {date_text(value, year=True)}"
        if field in ("min_lag", "max_lag", "turnaround"):
            return f" to {wording.duration(value)}"
        if field == "calendar":
            return f" to {next(calendar.label for calendar in self.after.calendars if calendar.id == value)}"
        if field in ("down", "skills") and len(value) <= _MOST_NAMES:
            entries = (wording.period(self.after, each) if field == "down" else each for each in value)
            return f" to {' and '.join(entries) or 'none'}"
        if isinstance(value, bool):
            return " to allowed" if value else " to not allowed"
        return f" to “{value}”" if isinstance(value, str) else f" to {value:,}" if type(value) in (int, float) else ""


def edits(before: Plan, after: Plan) -> list[Edit]:
    names = differing_fields(before, after)
    old, new = parts_of(before, names), parts_of(after, names)
    return sorted((Edit(key, old.get(key), new.get(key), before, after) for key in differing(old, new)), key=Edit.rank)


def in_short(made: Sequence[Edit]) -> str:
    """A few edits are spelled out and many are counted. What only came or went with a job or task goes unsaid."""
    whole = {edit.key for edit in made if edit.verb in ("added", "removed")}
    by_verb = defaultdict(list)
    for edit in made:
        if whole.isdisjoint(_owners(edit)):
            by_verb[edit.verb, edit.noun].append(edit)
    few = sum(map(len, by_verb.values())) <= _MOST_SPELLED_OUT
    return "; ".join(
        "; ".join(edit.clause for edit in alike)
        if few or len(alike) == 1
        else f"{verb} {wording.counted(len(alike), noun)}"
        for (verb, noun), alike in by_verb.items()
    )


def summary(before: Plans, after: Plans) -> str:
    """`Moved 12 tasks; added job 9548.`"""
    clauses = [in_short(edits(before.live, after.live)), *_scenario_clauses(before, after)]
    return sentence("; ".join(filter(None, clauses)) or "changed only the order")


def edit_sentences(before: Plans, after: Plans) -> list[str]:
    """Every edit to the live plan, and a line for each scenario that differs."""
    clauses = (*(edit.clause for edit in edits(before.live, after.live)), *_scenario_clauses(before, after))
    return [sentence(clause) for clause in clauses]


def sentence(clause: str) -> str:
    return f"{wording.capitalised(clause)}."


def _scenario_clauses(before: Plans, after: Plans) -> Iterator[str]:
    for new in after.scenarios:
        if (old := before.scenario(new.key)) is None:
            yield f"added scenario “{new.name}”"
            continue
        if old.name != new.name:
            yield f"renamed scenario “{old.name}” to “{new.name}”"
        if old.plan != new.plan:
            yield f"in scenario “{new.name}”: {in_short(edits(old.plan, new.plan)) or 'changed the order'}"
    yield from (f"removed scenario “{old.name}”" for old in before.scenarios if after.scenario(old.key) is None)


def _owners(edit: Edit) -> Iterable[PartKey]:
    part = edit.new or edit.old
    match edit.key.kind:
        case "task" if edit.verb != "changed":
            return [PartKey("job", part.job)]
        case "placement":
            return [PartKey("task", part.task)]
        case "link":
            return [PartKey("task", part.before), PartKey("task", part.after)]
    return []


def _field_words(field: str) -> str:
    return _FIELD_WORDS.get(field, field.replace("_", " "))
