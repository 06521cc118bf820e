"""Putting every minute that a task waits down to a cause."""

from collections.abc import Iterable
from dataclasses import replace

from planner.domain.checker import check_move
from planner.domain.conflicts import Rule
from planner.domain.model import Placement, TaskId
from planner.domain.plan import Plan
from planner.domain.slots import earliest_slot, place_at
from planner.domain.spans import Minute
from planner.domain.why.obstacles import Obstacles, options_for
from planner.domain.why.steps import Because, Spell

_MOST_TRIALS = 100  # for one wait, where no obstacle says how far to skip


def waits(plan: Plan, placement: Placement, since: Minute, until: Minute) -> list[Spell]:
    """Why a task did not start at any minute between two, in order of time."""
    if since >= until:
        return []
    task = placement.task
    slot = earliest_slot(plan, task, since) if until > plan.free_from else None
    if slot is None or slot.start >= until:
        return obstacles_between(plan, task, since, until)
    idle = Spell(Because.PIN if placement.pinned_time else Because.NOTHING, task, (slot.start, until))
    return [*obstacles_between(plan, task, since, slot.start), idle]


def obstacles_between(plan: Plan, task: TaskId, since: Minute, until: Minute) -> list[Spell]:
    """For a time in which the task is known not to fit, or may not be planned."""
    obstacles, options, found = Obstacles(plan), options_for(plan, task), []
    stride = max(1, (until - since) // _MOST_TRIALS)
    while since < until:
        spell = obstacles.at(task, options, since) or _by_trial(plan, task, since, stride)
        found.append(replace(spell, span=(since, min(spell.span[1], until))))
        since = spell.span[1]
    return _joined(found)


def _by_trial(plan: Plan, task: TaskId, start: Minute, stride: int) -> Spell:
    """No one need is short, so see what the checker holds against the task there."""
    if start < plan.now:
        return Spell(Because.PAST, task, (start, plan.now))
    if start < plan.free_from:
        return Spell(Because.FROZEN, task, (start, plan.free_from))
    causes = {Rule.STATION: Because.STATION, Rule.MAX_LAG: Because.LEASH, Rule.MIN_LAG: Because.NO_ROOM}
    span = (start, start + stride)
    for conflict in check_move(plan, [place_at(plan, task, start)]):
        if conflict.rule in causes:
            cause = Because.NO_ROOM if conflict.rule is Rule.MAX_LAG and conflict.tasks[1] == task else None
            others = tuple(other for other in conflict.tasks if other != task)
            return Spell(cause or causes[conflict.rule], task, span, others, station=conflict.station)
    return Spell(Because.TEAM, task, span)


def _joined(spells: Iterable[Spell]) -> list[Spell]:
    joined: list[Spell] = []
    for spell in spells:
        if joined and joined[-1].matter == spell.matter:
            joined[-1] = joined[-1].joined(spell)
        else:
            joined.append(spell)
    return joined
