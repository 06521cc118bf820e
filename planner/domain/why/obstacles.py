"""What keeps a task from starting at a minute, and for how long it is sure to.

Each need is looked at by itself. So an obstacle is a proof that the task does not fit, while finding none is no proof
that it does: `slots` has the last word on that.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from planner.domain.line.stations import crowded
from planner.domain.model import Kind, Mode, Need, Placement, Resource, ResourceId, TaskId
from planner.domain.occupancy import Occupancy
from planner.domain.plan import Plan
from planner.domain.spans import DAY, Minute, Span, clip, merge, subtract
from planner.domain.why.steps import Because, Spell

# From the most lasting to the least: other work is only to blame where shifts and absences are not.
_DEPTH = (Because.NO_SKILL, Because.SHIFT, Because.ABSENT, Because.JOB, Because.BUSY)
_AHEAD = 4 * DAY  # how far to look for the next shift


class Option(NamedTuple):
    mode: Mode
    calendar: str | None
    able: tuple[Sequence[Resource], ...]  # for each need


class _Block(NamedTuple):
    """A time in which a resource cannot be had."""

    start: Minute
    end: Minute
    resource: ResourceId
    cause: Because
    task: TaskId = ""


def options_for(plan: Plan, task: TaskId) -> list[Option]:
    """Every mode and every calendar to pause by, within what a pin on the resources leaves."""
    given, modes = plan.schedule.get(task), plan.task[task].modes
    pinned = given.uses if given and given.pinned_resources else ()
    found = []
    for mode in [plan.mode_of(given)] if given and pinned else modes:
        able = []
        for index, need in enumerate(mode.needs):
            kept = [plan.resource[r] for r in dict.fromkeys(use.resource for use in pinned if use.need == index)]
            able.append(kept if len(kept) >= need.count else plan.with_skill(need.skill))
        theirs = (r.calendar for some in able for r in some if plan.task[task].pausable and mode.duration)
        calendars = dict.fromkeys(calendar for calendar in theirs if calendar and plan.hours[calendar].ever_open)
        found += [Option(mode, calendar, tuple(able)) for calendar in (*calendars, None)]
    return found


class Obstacles:
    def __init__(self, plan: Plan) -> None:
        self._plan, self._occupancy = plan, Occupancy.of(plan) if plan.schedule else Occupancy(plan)

    def at(self, task: TaskId, options: Sequence[Option], start: Minute) -> Spell | None:
        """Of the way that comes nearest to fitting. The span lasts as long as every way is sure to be blocked."""
        found = []
        for option in options:
            if (step := self._against(task, option, start)) is None:
                return None
            found.append(step)
        nearest = max(found, key=lambda step: (_DEPTH.index(step.cause), -step.minutes))
        return replace(nearest, span=(start, min(step.span[1] for step in found)))

    def _against(self, task: TaskId, option: Option, start: Minute) -> Spell | None:
        plan = self._plan
        working = plan.work_from(start, option.mode.duration, option.calendar)
        if not working:
            return None
        needs = list(zip(option.mode.needs, option.able, strict=True))
        if working[0][0] > start:
            need = next(need for need, able in needs if any(r.calendar == option.calendar for r in able))
            return Spell(Because.SHIFT, task, (start, working[0][0]), skill=need.skill, count=need.count)
        found = [*self._own_job(task, start, working[-1][1])]
        found += filter(None, (self._shortage(task, need, able, working) for need, able in needs))
        return min(found, key=lambda step: (_DEPTH.index(step.cause), -step.minutes), default=None)

    def _own_job(self, task: TaskId, start: Minute, end: Minute) -> Iterator[Spell]:
        if others := self._occupancy.in_job(Placement(task, start, end)):
            until = max(self._plan.schedule[other].end for other in others)
            yield Spell(Because.JOB, task, (start, until), tuple(others))

    def _shortage(self, task: TaskId, need: Need, able: Sequence[Resource], working: list[Span]) -> Spell | None:
        start, spare = working[0][0], len(able) - need.count
        if spare < 0:
            return Spell(Because.NO_SKILL, task, (start, start + _AHEAD), skill=need.skill, count=need.count)
        relay = need.handover and any(resource.kind is Kind.MECHANIC for resource in able)
        every = [block for resource in able for block in self._blocks(task, resource, working)]
        for depth, cause in enumerate(_DEPTH):
            blocks = [block for block in every if _DEPTH.index(block.cause) <= depth]
            if relay:
                blocks = _at_first_shortage(blocks, working, spare)
            until = {block.resource: block.end for block in sorted(blocks, key=lambda block: block.end)}
            if len(until) > spare:
                # Stop where the first of them ends, so that the next spell is blamed on what is in the way then.
                blamed = [block for block in blocks if block.cause is cause]
                end = min(sorted(until.values())[len(until) - spare - 1], max(block.end for block in blamed))
                others = tuple(dict.fromkeys(block.task for block in sorted(blamed) if block.task))
                resources = tuple(dict.fromkeys(block.resource for block in blamed))
                return Spell(cause, task, (start, end), others, need.skill, need.count, resources)
        return None

    def _blocks(self, task: TaskId, resource: Resource, working: list[Span]) -> Iterator[_Block]:
        """Those that the work would run into."""
        start, end = working[0][0], working[-1][1]
        off = subtract([(start, end + _AHEAD)], self._plan.on_shift(resource, start, end + _AHEAD))
        for cause, spans in ((Because.SHIFT, off), (Because.ABSENT, resource.down)):
            yield from (_Block(*span, resource.id, cause) for span in spans if span[0] < end and clip(working, *span))
        for since, until, other in self._occupancy.holding(resource.id, start, end):
            if other != task and (resource.kind is not Kind.MECHANIC or clip(working, since, until)):
                yield _Block(since, until, resource.id, Because.BUSY, other)


def _at_first_shortage(blocks: list[_Block], working: list[Span], spare: int) -> list[_Block]:
    """Those who may hand over are only short at a minute when too many are blocked at once."""
    by_resource: dict[ResourceId, list[Span]] = {}
    for block in blocks:
        by_resource.setdefault(block.resource, []).append((block.start, block.end))
    if len(by_resource) > spare:
        for span in crowded((span for spans in by_resource.values() for span in merge(spans)), spare):
            if short := clip(working, *span):
                return [block for block in blocks if block.start <= short[0][0] < block.end]
    return []
