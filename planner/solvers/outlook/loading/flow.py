"""The hours alone, as a maximum flow from parts through days to teams.

It knows the largest crews, but not the smallest, nor pauses or waits. So its shortfall is a lower bound, its minimum
cut names days that are certainly overloaded, and where those other rules do not bind it is the whole answer.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable
from datetime import date
from typing import NamedTuple

from planner.domain.model import TaskId
from planner.domain.outlook.loading.book import Book, Crew, Crews, Part
from planner.domain.outlook.loading.result import Bottleneck
from planner.solvers.engines.flow import max_flow
from planner.solvers.outlook.loading.units import Time

_SOURCE, _SINK, _ENDLESS = 0, 1, 2**48


class Flow(NamedTuple):
    bound: int  # extra worker-days
    causes: tuple[Bottleneck, ...]
    crews: Crews  # the flow in workers, with what found no room added. They may break rules


class _Demand(NamedTuple):
    part: Part
    skill: str
    node: int
    units: int
    supply: int  # the arc from the source
    arcs: range  # to each of its days


def flow_of(book: Book, give_up: Callable[[], bool] = lambda: False) -> Flow:
    """One that is given up says nothing."""
    time, tails, heads, capacities = Time(book), list[int](), list[int](), list[int]()
    nodes: dict[Hashable, int] = {"source": _SOURCE, "sink": _SINK}

    def arc(tail: int, head: int, capacity: int) -> int:
        tails.append(tail)
        heads.append(head)
        capacities.append(capacity)
        return len(tails) - 1

    def cell(day: date, skill: str) -> int:
        if (day, skill) not in nodes:
            nodes[day, skill] = len(nodes)
            for team in book.teams_with[skill]:
                if (day, team) not in nodes:
                    arc(nodes.setdefault((day, team), len(nodes)), _SINK, time.of_team(team, day))
                arc(nodes[day, skill], nodes[day, team], _ENDLESS)
        return nodes[day, skill]

    demands = []
    for part in book.part.values():
        if give_up():
            return Flow(0, (), {})
        for skill, minutes in part.least_load.items():
            node, most = nodes.setdefault((part.task, skill), len(nodes)), part.load(part.most)[skill] // time.unit
            cells = [cell(day, skill) for day in part.days]
            supply = arc(_SOURCE, node, minutes // time.unit)
            for target in cells:
                arc(node, target, most)
            arcs = range(supply + 1, supply + 1 + len(cells))
            demands.append(_Demand(part, skill, node, minutes // time.unit, supply, arcs))
    network = max_flow(tails, heads, capacities, _SOURCE, _SINK)
    lacking = sum(demand.units for demand in demands) - network.optimal_flow()

    cut = set(network.get_source_side_min_cut())
    full = {d.node: [day for day in d.part.days if nodes[day, d.skill] in cut] for d in demands if d.node in cut}
    causes = []
    for group in _groups(book, [demand for demand in demands if demand.node in cut], full):
        short = sum(demand.units - network.flow(demand.supply) for demand in group)
        there = sum(network.flow(a) for demand in group for a in demand.arcs if heads[a] in cut)
        orders = tuple(dict.fromkeys(demand.part.job for demand in group))
        days = tuple(sorted({day for demand in group for day in full[demand.node]}))
        skills = tuple(sorted({demand.skill for demand in group}))
        causes.append(Bottleneck(orders, days, skills, (there + short) / time.worker_day, there / time.worker_day))
    crews: dict[TaskId, Crew] = {
        d.part.task: _crew(d.part, [network.flow(a) * time.unit // d.part.minutes for a in d.arcs])
        for d in demands
        if d.skill == d.part.skill
    }
    causes.sort(key=lambda cause: (cause.available - cause.needed, cause.days))
    return Flow(-(-lacking // time.worker_day), tuple(causes), crews)


def _groups(book: Book, demands: list[_Demand], full: dict[int, list[date]]) -> list[list[_Demand]]:
    """Those that compete for the same people on some full day, directly or through others."""
    leader: dict[Hashable, Hashable] = {}

    def top(key: Hashable) -> Hashable:
        while leader.setdefault(key, key) != key:
            leader[key] = key = leader[leader[key]]
        return key

    cells = {(day, demand.skill) for demand in demands for day in full[demand.node]}
    for day, skill in cells:
        for team in book.teams_with[skill]:
            leader[top((day, skill))] = top((day, team))
    for demand in demands:
        for day in full[demand.node]:
            leader[top(demand.node)] = top((day, demand.skill))
    groups = defaultdict(list)
    for demand in demands:
        groups[top(demand.node)].append(demand)
    return list(groups.values())


def _crew(part: Part, sizes: list[int]) -> Crew:
    left = part.work - sum(sizes)
    for index, size in enumerate(sizes):
        sizes[index] += max(0, min(left, part.most - size))
        left -= sizes[index] - size
    return {day: size for day, size in zip(part.days, sizes, strict=True) if size}
