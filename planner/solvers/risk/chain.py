"""A schedule as a partial order: who waits for whom, if everyone keeps to the planned order (Evers's chaining).

Task `i` of the plan has two events, its start `2 * i` and its end `2 * i + 1`.
"""

from collections import defaultdict
from collections.abc import Iterator
from heapq import heapify, heappop, heappush
from itertools import pairwise
from typing import NamedTuple

from planner.domain.line.stations import Stay, has_station_limits, stays
from planner.domain.model import Job, Kind, Placement, ResourceId, Station
from planner.domain.occupancy import held
from planner.domain.plan import Plan
from planner.domain.spans import WEEK, Minute
from planner.solvers.risk.hours import FAR


class Arc(NamedTuple):
    """The event `after` is at least `lag` minutes later than the event `before`, or else at least at `until`."""

    before: int
    after: int
    lag: int = 0
    until: Minute = FAR


class Chain:
    """The plan must be complete and without conflicts. It then satisfies every arc."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.placements = [plan.schedule[task] for task in plan.task]
        self.index = {task: index for index, task in enumerate(plan.task)}
        self.planned = [minute for p in self.placements for minute in (p.start, p.end)]
        self._on_duty: dict[tuple[str, Minute], int] = {}
        self.arcs = sorted({*self._links(), *self._jobs(), *self._resources(), *self._stations()})
        self.order = self._in_order()
        position = {event: at for at, event in enumerate(self.order)}
        self.waits: list[list[Arc]] = [[] for _ in self.planned]  # of each event still to come, for earlier ones
        for arc in self.arcs:
            if position[arc.before] < position[arc.after] and not self._has_happened(arc.after):
                self.waits[arc.after].append(arc)

    def gap(self, arc: Arc) -> int:
        """The time to spare on an arc."""
        return self.planned[arc.after] - self.planned[arc.before] - arc.lag

    def ends(self, job: Job) -> list[int]:
        return [2 * self.index[task.id] + 1 for task in job.tasks]

    def deadline(self, job: Job) -> Minute | None:
        """The finish beyond which a job is late, or later than it already is."""
        return None if job.due is None else max([job.due, *(self.planned[end] for end in self.ends(job))])

    def _has_happened(self, event: int) -> bool:
        placement = self.placements[event // 2]
        return self.plan.has_started(placement) and self.planned[event] <= self.plan.now

    def _start(self, placement: Placement) -> int:
        return 2 * self.index[placement.task]

    def _links(self) -> Iterator[Arc]:
        for link in self.plan.links:
            yield Arc(2 * self.index[link.before] + 1, 2 * self.index[link.after], link.min_lag)

    def _jobs(self) -> Iterator[Arc]:
        for job in self.plan.jobs:
            placements = (self.plan.schedule[task.id] for task in job.tasks if not job.parallel)
            for first, second in pairwise(sorted((p for p in placements if p.start < p.end), key=lambda p: p.start)):
                yield Arc(self._start(first) + 1, self._start(second))

    def _resources(self) -> Iterator[Arc]:
        stints: dict[ResourceId, list[tuple[Minute, Minute, int, int]]] = defaultdict(list)
        for task, placement in enumerate(self.placements):
            working = self.plan.working(placement)
            for use in placement.uses:
                stints[use.resource] += [(*span, task, use.need) for span in held(self.plan, placement, use, working)]
        for resource, own in stints.items():
            for (_, leaves, first, need), (joins, _, second, _) in pairwise(sorted(own)):
                if first != second:
                    yield self._passing(first, leaves, second, joins, self._relief(resource, first, need, leaves))

    def _passing(self, first: int, leaves: Minute, second: int, joins: Minute, relief: Minute | None) -> Arc:
        """Who leaves in mid-task does the planned share first. Who joins in mid-task holds up its end only."""
        old, new = self.placements[first], self.placements[second]
        before, share = (2 * first + 1, 0) if leaves == old.end else (2 * first, leaves - old.start)
        after, rest = (2 * second, 0) if joins == new.start else (2 * second + 1, new.end - joins)
        return Arc(before, after, share + rest, FAR if relief is None else relief + rest)

    def _relief(self, key: ResourceId, task: int, need: int, leaves: Minute) -> Minute | None:
        """When a mechanic's shift ends, if the next shift would then take over a task that is running late."""
        plan, placement = self.plan, self.placements[task]
        resource, wanted = plan.resource[key], plan.mode_of(placement).needs[need]
        bound = placement.pinned_resources or not wanted.handover
        if bound or resource.kind is not Kind.MECHANIC or resource.calendar is None:
            return None
        ends = plan.on_shift(resource, leaves - 1, leaves + WEEK)[0][1]
        if (wanted.skill, ends) not in self._on_duty:
            able = plan.with_skill(wanted.skill)
            self._on_duty[wanted.skill, ends] = sum(bool(plan.available(other, ends, ends + 1)) for other in able)
        return ends if self._on_duty[wanted.skill, ends] >= wanted.count else None

    def _stations(self) -> Iterator[Arc]:
        """A station has a chain for each train it can hold. A train joins the one that has been free longest."""
        plan = self.plan
        visits: dict[Station, list[Stay]] = defaultdict(list)
        for job in plan.jobs if has_station_limits(plan) else ():
            for stay in stays(plan, plan.schedule, job):
                visits[stay.station].append(stay)
        for station, trains in visits.items():
            leaving: list[tuple[Minute, int]] = []
            for stay in sorted(trains, key=lambda stay: stay.start):
                if len(leaving) == station.capacity:
                    yield Arc(heappop(leaving)[1], 2 * self.index[stay.inbound] + 1, 1)
                heappush(leaving, (stay.end, 2 * self.index[stay.outbound]))

    def _in_order(self) -> list[int]:
        """Each event after those it waits for. Negative lags can close a cycle: the earliest event then goes first."""
        followers: list[list[int]] = [[] if event % 2 else [event + 1] for event in range(len(self.planned))]
        waiting = [event % 2 for event in range(len(self.planned))]
        for arc in self.arcs:
            followers[arc.before].append(arc.after)
            waiting[arc.after] += 1
        by_time = [(minute, event) for event, minute in enumerate(self.planned)]
        heapify(by_time)
        ready = [event for event, count in enumerate(waiting) if count == 0]
        order: dict[int, None] = {}
        while len(order) < len(self.planned):
            event = ready.pop() if ready else heappop(by_time)[1]
            if event not in order:
                order[event] = None
                for follower in followers[event]:
                    waiting[follower] -= 1
                    if waiting[follower] == 0:
                        ready.append(follower)
        return list(order)
