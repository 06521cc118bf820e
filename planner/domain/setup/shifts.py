"""Shift calendars. Placed work stays where it is when they change, for the checker to mark."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import reduce

from planner.domain.calendars import Calendar, Shift
from planner.domain.model import Placement
from planner.domain.plan import Plan
from planner.domain.refusal import require
from planner.domain.resizing import refitted
from planner.domain.setup import starting
from planner.domain.setup.naming import sound, with_part
from planner.domain.spans import DAY, HOUR, WEEK, Span, clip, merge, subtract
from planner.domain.wording import counted


def _usual(name: str, days: Iterable[int], start: int, end: int) -> Calendar:
    return Calendar("", (Shift(tuple(days), start * HOUR, end * HOUR),), name=name)


DAY_SHIFT = replace(starting.DAY_SHIFT, id="")
_EARLY, _LATE = _usual("Early shift", range(5), 6, 14), _usual("Late shift", range(5), 14, 22)
PRESETS = {
    "Day shift": (DAY_SHIFT,),
    "Two shifts": (_EARLY, _LATE),
    "Three shifts": (_EARLY, _LATE, _usual("Night shift", range(5), 22, 6)),
    "Weekend shift": (_usual("Weekend shift", (5, 6), 8, 16),),
    "Round the clock": (_usual("Round the clock", range(7), 0, 24),),
}


def _calendar(plan: Plan, key: str) -> Calendar:
    return next(calendar for calendar in plan.calendars if calendar.id == key)


def add_calendar(plan: Plan, calendar: Calendar) -> Plan:
    """It comes last, and is closed on the days on which all the others are."""
    shared = set.intersection(*(set(other.closed) for other in plan.calendars)) if plan.calendars else set()
    calendar = replace(calendar, closed=tuple(sorted(shared.union(calendar.closed))))
    return sound(replace(plan, calendars=with_part(plan.calendars, None, calendar)))


def add_preset(plan: Plan, calendars: Iterable[Calendar]) -> Plan:
    return reduce(add_calendar, lacking(plan, calendars), plan)


def lacking(plan: Plan, calendars: Iterable[Calendar]) -> list[Calendar]:
    """Those of a preset that the plan has no namesake of."""
    names = {calendar.label.casefold() for calendar in plan.calendars}
    return [calendar for calendar in dict.fromkeys(calendars) if calendar.name.casefold() not in names]


def change_calendar(plan: Plan, old: str, calendar: Calendar) -> Plan:
    """A new id is followed everywhere."""
    require(calendar.id, "It needs an id.", "id")
    plan = replace(plan, calendars=with_part(plan.calendars, old, calendar))
    return sound(plan if calendar.id == old else _redirected(plan, [old], calendar.id))


def set_shifts(plan: Plan, key: str, weekly: Iterable[Shift]) -> Plan:
    return change_calendar(plan, key, replace(_calendar(plan, key), weekly=tuple(weekly)))


def add_break(plan: Plan, key: str, days: Collection[int], start: int, end: int) -> Plan:
    """Cut a break out of the shifts that begin on these days."""
    require(start % DAY != end % DAY, "It must end after it begins.", "end")
    weekly = _calendar(plan, key).weekly
    cut = [part for shift in weekly for part in _around(shift, days, Shift((), start % DAY, end).span)]
    require(tuple(cut) != weekly, "No shift works then.", "start")
    return set_shifts(plan, key, cut)


def remove_calendars(plan: Plan, gone: Collection[str]) -> Plan:
    """Their resources become always available, and the tasks that paused with them run on without a pause."""
    paused = [placement.task for placement in _following(plan, gone)]
    plan = _redirected(replace(plan, calendars=tuple(c for c in plan.calendars if c.id not in gone)), gone, None)
    return plan.with_placements(refitted(plan, plan.schedule[task]) for task in paused)


def loss_of_calendars(plan: Plan, gone: Collection[str]) -> str:
    users, paused = sum(r.calendar in gone for r in plan.resources), len(_following(plan, gone))
    effects = [f"{counted(users, 'resource')} would be available day and night."] * bool(users)
    return "\n".join(effects + [f"{counted(paused, 'planned task')} would no longer pause."] * bool(paused))


def usual_week(weekly: Sequence[Shift]) -> list[Span]:
    """The open minutes from Monday's first on, in a week with no holiday and no change of the clocks."""
    spans = ((day * DAY + shift.start, day * DAY + shift.span[1]) for shift in weekly for day in shift.days)
    return clip(merge((start - back, end - back) for start, end in spans for back in (0, WEEK)), 0, WEEK)


def _around(shift: Shift, days: Collection[int], pause: Span) -> Iterator[Shift]:
    hit, spared = (tuple(day for day in shift.days if (day in days) == wanted) for wanted in (True, False))
    parts = subtract([shift.span], [(pause[0] + late, pause[1] + late) for late in (-DAY, 0, DAY)])
    if not hit or parts == [shift.span]:
        yield shift
        return
    for start, end in parts:
        yield Shift(tuple(sorted((day + start // DAY) % 7 for day in hit)), start % DAY, end % DAY or DAY)
    if spared:
        yield replace(shift, days=spared)


def _following(plan: Plan, calendars: Collection[str]) -> list[Placement]:
    return [placement for placement in plan.schedule.values() if placement.calendar in calendars]


def _redirected(plan: Plan, old: Collection[str], new: str | None) -> Plan:
    resources = tuple(replace(r, calendar=new) if r.calendar in old else r for r in plan.resources)
    return replace(plan, resources=resources).with_placements(replace(p, calendar=new) for p in _following(plan, old))
