"""The station stops of a train, where they are known before its times are."""

from collections.abc import Collection
from itertools import pairwise
from typing import NamedTuple

from planner.domain.line.stations import station_between
from planner.domain.model import Job, Kind, ResourceId, Station, TaskId
from planner.solvers.schedule.brief import Brief


class Stop(NamedTuple):
    station: Station
    inbound: TaskId


def regular_stops(brief: Brief, job: Job, held: Collection[TaskId]) -> dict[TaskId, Stop] | None:
    """The stop before each of a train's runs.

    None if the stops depend on the schedule: the runs are not linked in a chain, a run has a choice of blocks,
    or a fixed run follows one that may move.
    """
    plan = brief.plan
    blocks = set(plan.line.blocks if plan.line else ())
    tracks = {task.id: _tracks(brief, task.id) for task in job.tasks if task.id in brief.fixed or task.id in brief.ways}
    if sum(not blocks.isdisjoint(choice) for choices in tracks.values() for choice in choices) < 2:
        return {}
    if any(task in held or len(choices) > 1 for task, choices in tracks.items()):
        return None
    order = sorted((task for task in tracks if task in plan.linked_rank), key=plan.linked_rank.__getitem__)
    for before, after in pairwise(order):
        chained = any(link.before == before and link.min_lag >= 0 for link in plan.links_into[after])
        if not chained or (after in brief.fixed and before not in brief.fixed):
            return None
    runs = [(task, next(iter(tracks[task]))) for task in order if any(tracks[task])]
    if any(len(choice) > 1 and not blocks.isdisjoint(choice) for _, choice in runs):
        return None
    stops = {}
    for (inbound, here), (outbound, there) in pairwise(runs):
        if outbound not in brief.fixed and (station := station_between(plan, here[0], there[0])):
            stops[outbound] = Stop(station, inbound)
    return stops


def _tracks(brief: Brief, task: TaskId) -> set[tuple[ResourceId, ...]]:
    """The tracks that each of a task's ways might use."""
    if task in brief.fixed:
        options = [[use.resource for use in brief.fixed[task].uses]]
    else:
        options = [[r for demand in way.demands for r in demand.candidates] for way in brief.ways[task]]
    return {tuple(r for r in option if brief.plan.resource[r].kind is Kind.TRACK) for option in options}
