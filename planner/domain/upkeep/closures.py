"""The closures on the train graph, and the weeks of upkeep that they are in.

A plan does not say what a closure is for. One that starts in a week with works is taken to be for those.
"""

from collections.abc import Mapping
from datetime import timedelta
from typing import NamedTuple

from planner.domain import disruptions
from planner.domain.model import ResourceId, Upkeep
from planner.domain.plan import Plan
from planner.domain.spans import Minute, Span, merge
from planner.domain.upkeep.possessions import works_by_week

Served = Mapping[tuple[ResourceId, Span], frozenset[str]]  # the ids of the works that each closure was last seen with


class Stray(NamedTuple):
    """A closure whose week has lost its works."""

    block: ResourceId
    span: Span
    week: int | None  # the nearest that has one of them and no closure, and is still ahead
    moved: Span | None  # the same day and hours in that week


def week_of(plan: Plan, minute: Minute) -> int:
    return (plan.clock.local(minute).replace(tzinfo=None) - plan.start) // timedelta(weeks=1)


def closed_minutes(plan: Plan, block: ResourceId) -> dict[int, int]:
    """By the week in which each closure starts."""
    minutes: dict[int, int] = {}
    for start, end in merge(plan.resource[block].down):
        week = week_of(plan, start)
        minutes[week] = minutes.get(week, 0) + end - start
    return minutes


def served(plan: Plan) -> Served:
    return {
        (upkeep.block, span): frozenset(work.id for work in works)
        for upkeep in plan.upkeep
        for weeks in [works_by_week(upkeep)]
        for span in merge(plan.resource[upkeep.block].down)
        if 0 <= (week := week_of(plan, span[0])) < upkeep.weeks and (works := weeks[week])
    }


def strays(plan: Plan, earlier: Served) -> list[Stray]:
    """The closures still ahead that had works, and have none now."""
    found: list[Stray] = []
    current = served(plan)
    for upkeep in plan.upkeep:
        taken = set(closed_minutes(plan, upkeep.block))
        for span in merge(plan.resource[upkeep.block].down):
            if span[0] >= plan.now and (key := (upkeep.block, span)) in earlier and key not in current:
                found.append(stray := _stray(plan, upkeep, span, earlier[key], taken))
                taken |= {stray.week} if stray.week is not None else set()
    return found


def followed(plan: Plan, found: list[Stray]) -> Plan:
    """Each goes to the week of its works. One that has no such week is lifted."""
    for stray in found:
        plan = disruptions.remove_outage(plan, stray.block, stray.span)
    for stray in found:
        plan = disruptions.add_outage(plan, stray.block, *stray.moved) if stray.moved else plan
    return plan


def _stray(plan: Plan, upkeep: Upkeep, span: Span, works: frozenset[str], taken: set[int]) -> Stray:
    own, start = week_of(plan, span[0]), plan.clock.local(span[0]).replace(tzinfo=None)
    weeks = [n for n, there in enumerate(works_by_week(upkeep)) if n not in taken and works & {w.id for w in there}]
    for week in sorted(weeks, key=lambda week: abs(week - own)):
        if (begins := plan.clock.minute(start + timedelta(weeks=week - own))) >= plan.now:
            return Stray(upkeep.block, span, week, (begins, begins + span[1] - span[0]))
    return Stray(upkeep.block, span, None, None)
