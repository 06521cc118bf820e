"""Which resources can stand in for each other."""

from collections import defaultdict
from collections.abc import Collection, Mapping

from planner.domain.model import ResourceId
from planner.domain.slots.diary import Diary
from planner.domain.slots.ways import Way
from planner.domain.spans import Minute, subtract
from planner.solvers.schedule.pooled.problem import Pool

Group = tuple[ResourceId, ...]


def find_pools(diary: Diary, ways: Mapping[Way, int], start: Minute, end: Minute) -> list[Pool]:
    """Pools for ways that are used so many times each, those in least demand first.

    Mechanics who may hand over only need the same skills. Resources that must stay also need the same free time:
    only then can any timetable within the pool's capacity be given names.
    """
    pressure: dict[Group, float] = defaultdict(float)
    staying: set[Group] = set()
    pausing: set[Group] = set()
    for way, uses in ways.items():
        for demand in way.demands:
            pressure[demand.candidates] += uses * way.duration * demand.amount / len(demand.candidates)
            if demand.stays:
                staying.add(demand.candidates)
                if way.calendar is not None:
                    pausing.add(demand.candidates)
    groups_of: dict[ResourceId, list[Group]] = defaultdict(list)
    for group in pressure:
        for resource in group:
            groups_of[resource].append(group)

    members: dict[object, list[ResourceId]] = defaultdict(list)
    for resource in (resource.id for resource in diary.plan.resources if resource.id in groups_of):
        groups, mechanic = groups_of[resource], resource in diary.mechanics
        if mechanic and not pausing.isdisjoint(groups):
            members[resource].append(resource)  # freed in a pause, this very mechanic has to come back after it
        else:
            hours = None if staying.isdisjoint(groups) else _hours(diary, resource, start, end)
            members[mechanic, tuple(groups), hours].append(resource)
    ordered = sorted(members.values(), key=lambda pool: sum(pressure[group] for group in groups_of[pool[0]]))
    return [Pool(tuple(pool), pool[0] not in diary.mechanics) for pool in ordered]


def _hours(diary: Diary, resource: ResourceId, start: Minute, end: Minute) -> Collection[object]:
    """When a resource is open and when it is booked. Work that it has in hand at the start makes no difference."""
    available = diary.plan.available(diary.plan.resource[resource], start, end)
    booked = subtract(available, diary.resources[resource].between(start, end))
    return tuple(available), tuple(span for span in booked if span[0] > start)
