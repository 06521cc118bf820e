"""Trains on a line: where they stand between blocks, and when a station holds too many."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from planner.domain.model import Job, Kind, Placement, ResourceId, Station, TaskId
from planner.domain.plan import Plan, Schedule
from planner.domain.spans import Minute, Span


class Stay(NamedTuple):
    """A train in a station. Both its first and last minute count, so `end` is one past the departure."""

    station: Station
    start: Minute
    end: Minute
    inbound: TaskId
    outbound: TaskId


def track_stops(plan: Plan, schedule: Schedule, job: Job) -> list[tuple[Placement, ResourceId]]:
    """The tracks a job visits, in order of time."""
    placements = sorted((schedule[task.id] for task in job.tasks if task.id in schedule), key=lambda p: p.start)
    resource = plan.resource
    return [(p, use.resource) for p in placements for use in p.uses if resource[use.resource].kind is Kind.TRACK]


def has_station_limits(plan: Plan) -> bool:
    return plan.line is not None and any(station.capacity is not None for station in plan.line.stations)


def station_between(plan: Plan, here: ResourceId, there: ResourceId) -> Station | None:
    """The station with a limited capacity that joins two blocks, if there is one."""
    return plan.line.limited_between.get((here, there)) if plan.line else None


def stays(plan: Plan, schedule: Schedule, job: Job) -> Iterator[Stay]:
    """A train's stays in stations of limited capacity."""
    for (inbound, here), (outbound, there) in pairwise(track_stops(plan, schedule, job)):
        station = station_between(plan, here, there)
        if station is not None and inbound.end <= outbound.start:
            yield Stay(station, inbound.end, outbound.start + 1, inbound.task, outbound.task)


def crowded(spans: Iterable[Span], capacity: int) -> list[Span]:
    """When more than `capacity` of the spans overlap."""
    changes: dict[Minute, int] = {}
    for start, end in spans:
        changes[start] = changes.get(start, 0) + 1
        changes[end] = changes.get(end, 0) - 1
    over: list[Span] = []
    present = since = 0
    for minute, change in sorted(changes.items()):
        if present <= capacity < present + change:
            since = minute
        elif present + change <= capacity < present:
            over.append((since, minute))
        present += change
    return over
