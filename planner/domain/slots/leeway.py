"""How early and how late its links, its job and the stations let a task be."""

from collections.abc import Callable
from typing import NamedTuple

from planner.domain.checker import crowding
from planner.domain.line.stations import has_station_limits
from planner.domain.model import Placement, TaskId
from planner.domain.occupancy import Occupancy
from planner.domain.plan import Plan
from planner.domain.slots.diary import NEVER
from planner.domain.spans import Minute


class Leeway(NamedTuple):
    """All four are included."""

    first_start: Minute
    last_start: Minute = NEVER
    first_end: Minute = -NEVER
    last_end: Minute = NEVER


def leeway(plan: Plan, task: TaskId, ignored: Callable[[TaskId], bool] = lambda _: False) -> Leeway:
    """What the placed tasks that it is linked with leave a task."""
    first_start, last_start, first_end, last_end = Leeway(max(plan.free_from, plan.job_of[task].release))
    for link in plan.links_into[task]:
        if (before := plan.schedule.get(link.before)) and not ignored(link.before):
            first_start = max(first_start, before.end + link.min_lag)
            last_start = last_start if link.max_lag is None else min(last_start, before.end + link.max_lag)
    for link in plan.links_from[task]:
        if (after := plan.schedule.get(link.after)) and not ignored(link.after):
            last_end = min(last_end, after.start - link.min_lag)
            first_end = first_end if link.max_lag is None else max(first_end, after.start - link.max_lag)
    return Leeway(first_start, last_start, first_end, last_end)


def crowds_a_station(index: Occupancy, placement: Placement) -> bool:
    return bool(crowding(index, {placement.task: placement}))


def station_turns(index: Occupancy, task: TaskId, start: Minute, end: Minute) -> list[Minute]:
    """The minutes at which starting or ending a task may begin or cease to crowd a station."""
    plan = index.plan
    if plan.line is None or not has_station_limits(plan):
        return []
    own = (plan.schedule.get(other.id) for other in plan.job_of[task].tasks)
    spans = [hold[:2] for station in plan.line.stations for hold in index.standing(station.id, start - 2, end + 2)]
    spans += [(placement.start, placement.end) for placement in own if placement]
    return sorted({edge + step for span in spans for edge in span for step in (-1, 0, 1)})
