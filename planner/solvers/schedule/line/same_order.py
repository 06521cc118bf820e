"""Delaying trains as little as it takes, with their order on every block and at every station kept."""

from collections import defaultdict
from collections.abc import Iterable
from heapq import heapify, heappop, heappush
from itertools import pairwise

from planner.domain.model import ResourceId, Station
from planner.solvers.schedule.line.graph import TrainGraph
from planner.solvers.schedule.line.traffic import Leg, Path

_MOST_DELAYS = 12  # for each leg, on average


def in_same_order(graph: TrainGraph, trains: Iterable[int]) -> dict[int, Path]:
    """New times for those of the trains that had a path. None at all if their order contradicts itself.

    Fixed legs stay put even if that breaks the order, so the times are wishes that the graph has to confirm.
    """
    homes = {train: home for train in trains if (home := graph.trains[train].home)}
    places = sorted((start, train, index) for train, home in homes.items() for index, start in enumerate(home))
    number = {(train, index): at for at, (_, train, index) in enumerate(places)}
    legs = [graph.trains[train].legs[index] for _, train, index in places]
    starts = [start for start, _, _ in places]
    gaps = _gaps(legs, number)
    rivals = _rivals(legs, starts, number)
    followers: list[list[int]] = [[] for _ in legs]
    for at in range(len(legs)):
        for other in (*(other for other, _ in gaps[at]), *rivals.get(at, (0, ()))[1]):
            followers[other].append(at)

    queue, patience = [at for at, leg in enumerate(legs) if not leg.fixed], _MOST_DELAYS * len(legs) + 1000
    queued = set(queue)
    heapify(queue)
    while queue:
        queued.remove(at := heappop(queue))
        start = max(starts[at], legs[at].earliest, *(starts[other] + gap for other, gap in gaps[at]))
        if at in rivals:
            capacity, leaving = rivals[at]
            start = max(start, sorted(starts[other] for other in leaving)[-capacity] + 1 - legs[at].duration)
        start = graph.open_from(legs[at], start)
        if start > starts[at]:
            starts[at], patience = start, patience - 1
            if not patience:
                return {}
            for other in followers[at]:
                if other not in queued and not legs[other].fixed:
                    queued.add(other)
                    heappush(queue, other)
    return {train: tuple(starts[number[train, index]] for index in range(len(home))) for train, home in homes.items()}


def _gaps(legs: list[Leg], number: dict[tuple[int, int], int]) -> list[list[tuple[int, int]]]:
    """For each leg, the legs that it has to start after, and by how much."""
    gaps: list[list[tuple[int, int]]] = [[] for _ in legs]
    on_block: dict[ResourceId, list[int]] = defaultdict(list)
    for (train, index), at in number.items():
        leg = legs[at]
        if not leg.fixed:  # the others count as closures
            on_block[leg.block].append(at)
        if index:
            before = number[train, index - 1]
            gaps[at].append((before, legs[before].duration + leg.least_stop))
            if leg.most_stop is not None:
                gaps[before].append((at, -legs[before].duration - leg.most_stop))
        gaps[at] += [(number[tie.train, tie.leg], tie.least) for tie in leg.ties if (tie.train, tie.leg) in number]
    for before, after in (pair for order in on_block.values() for pair in pairwise(order)):
        gaps[after].append((before, legs[before].duration))
    return gaps


def _rivals(legs: list[Leg], starts: list[int], number: dict[tuple[int, int], int]) -> dict[int, tuple[int, list[int]]]:
    """For each leg into a small station: its capacity, and the legs out of it of the trains that may still be there.

    Trains leave by a block in a fixed order, so only the last few in each direction matter.
    """
    arrivals: dict[Station, list[tuple[int, int, int]]] = defaultdict(list)
    for (train, index), outbound in number.items():
        if station := legs[outbound].station:
            inbound = number[train, index - 1]
            arrivals[station].append((starts[inbound] + legs[inbound].duration, inbound, outbound))
    rivals = {}
    for station, visits in arrivals.items():
        capacity, latest = station.capacity or 1, dict[ResourceId, list[int]]()
        for _, inbound, outbound in sorted(visits):
            if len(leaving := [at for way in latest.values() for at in way]) >= capacity:
                rivals[inbound] = capacity, leaving
            block = legs[outbound].block
            latest[block] = sorted([*latest.get(block, ()), outbound])[-capacity:]
    return rivals
