"""From a plan to the pooled problem."""

from collections import Counter
from collections.abc import Iterator
from itertools import count, pairwise
from math import gcd
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from planner.domain.line.stations import has_station_limits, stays
from planner.domain.model import Job, JobId, Link, Placement, Station, TaskId
from planner.domain.plan import Schedule
from planner.domain.slots.diary import Diary
from planner.domain.slots.ways import Way
from planner.domain.spans import WEEK, Minute, Span, clip, subtract
from planner.solvers.schedule.brief import Brief
from planner.solvers.schedule.pooled.grid import Grid
from planner.solvers.schedule.pooled.pools import find_pools
from planner.solvers.schedule.pooled.problem import CLOSED, Activity, Arc, Claim, Option, Pool, Problem, Wait
from planner.solvers.schedule.pooled.trains import Stop, regular_stops

_MOST_CELLS = 80_000_000  # of pools times time; past this the tables cost more memory than the search is worth
_TINY = 40


def build(brief: Brief, schedule: Schedule, *, everything: bool = False) -> Problem | None:
    """The problem of placing the schedule's movable tasks, or all that can be done. None if empty or too large."""
    builder = Builder(brief, schedule, everything)
    return builder.problem() if builder.tasks else None


def holds_work_back(brief: Brief) -> bool:
    """Whether some tasks that may move are beyond what pools can express, and stay where the schedule has them."""
    return bool(_stops_and_awkward(brief)[1])


def _stops_and_awkward(brief: Brief) -> tuple[dict[TaskId, Stop], set[TaskId]]:
    stops: dict[TaskId, Stop] = {}
    awkward = {task for task, ways in brief.ways.items() if ways[0].roster}
    for job in brief.plan.jobs if has_station_limits(brief.plan) else ():
        if (regular := regular_stops(brief, job, awkward)) is None:
            awkward.update(task.id for task in job.tasks if task.id in brief.ways)
        else:
            stops |= regular
    return stops, awkward


class PoolLayout(NamedTuple):
    """The resources' pools, and the indexes of those after them: of jobs whose tasks take turns, and of stations."""

    pools: list[Pool]
    turns: dict[JobId, int]
    stations: dict[Station, int]


class Builder:
    """A repair overrides the horizon, the unit and the layout."""

    def __init__(self, brief: Brief, schedule: Schedule, everything: bool) -> None:
        self.brief, self.plan = brief, brief.plan
        wanted = [task for task in brief.ways if everything or task in schedule]
        self.stops, awkward = _stops_and_awkward(brief)
        self.fixed = brief.fixed | {task: schedule[task] for task in wanted if task in awkward and task in schedule}
        self.tasks: dict[TaskId, int] = {}
        for task in (task for task in wanted if task not in awkward):
            if all(link.before in self.tasks or link.before in self.fixed for link in self.plan.links_into[task]):
                self.tasks[task] = len(self.tasks)
        self.complete = len(self.tasks) == len(wanted)
        self.origin = min((brief.heads[task] for task in self.tasks), default=0)
        self.end = self._horizon(schedule)
        self.ways = Counter(way for task in self.tasks for way in brief.ways[task])
        self.links = [link for link in self.plan.links if link.before in self.tasks and link.after in self.tasks]
        self.windows = [self._window(task) for task in self.tasks]
        self.calendars = list(dict.fromkeys(way.calendar for way in self.ways if way.calendar))

    def problem(self) -> Problem | None:
        plan, span = self.plan, (self.origin, self.end)
        diary = Diary(plan)
        diary.reach(self.end)
        for placement in self.fixed.values():
            diary.book(placement)
        layout = self._layout(diary)
        free = [[part for r in pool.members for part in diary.resources[r].between(*span)] for pool in layout.pools]
        free += [diary.jobs[job].between(*span) for job in layout.turns]
        shifts = [plan.hours[calendar].between(*span) for calendar in self.calendars]
        # A train holds a station for one minute more than it stands there, which no coarser grid can say.
        grid = Grid(*span, 1 if layout.stations else self._unit([*free, *shifts]))
        if grid.cells * (len(free) + len(layout.stations)) > _MOST_CELLS:
            return None
        narrowed = any(way.narrowed for way in self.ways) or self._relief_matters(layout.pools)
        return Problem(
            origin=self.origin,
            unit=grid.unit,
            objective=plan.objective,
            pools=(*layout.pools, *[Pool((), True)] * (len(layout.turns) + len(layout.stations))),
            capacity=self._capacity(layout, free, grid),
            working=grid.profiles(shifts) > 0,
            activities=tuple(self._activities(layout, grid)),
            arcs=tuple(self._arc(link, grid.unit) for link in self.links),
            jobs=plan.jobs,
            floors=tuple(max((p.end for p in self._fixed_of(job)), default=None) for job in plan.jobs),
            fixed=tuple(self.fixed.values()),
            exact=self.complete and not narrowed,
        )

    def _layout(self, diary: Diary) -> PoolLayout:
        pools = find_pools(diary, self.ways, self.origin, self.end)
        index = count(len(pools))
        turns = {job.id: next(index) for job in self.plan.jobs if self._takes_turns(job)}
        stations = dict.fromkeys(stop.station for stop in self.stops.values())
        return PoolLayout(pools, turns, {station: next(index) for station in stations})

    def _unit(self, timelines: list[list[Span]]) -> int:
        """The longest cell that has every moment and length on the grid."""
        moments = {minute for spans in timelines for span in spans for minute in span}.union(*self.windows)
        offsets = (minute - self.origin for minute in moments if self.origin < minute < self.end)
        lags = (lag or 0 for link in self.links for lag in (link.min_lag, link.max_lag))
        return gcd(*(way.duration for way in self.ways), *lags, *offsets) or 1

    def _capacity(self, layout: PoolLayout, free: list[list[Span]], grid: Grid) -> NDArray[np.int16]:
        plan, span = self.plan, (self.origin, self.end)
        standing = [stay for job in plan.jobs for stay in stays(plan, self.fixed, job)] if layout.stations else []
        taken = [clip(((s.start, s.end) for s in standing if s.station == at), *span) for at in layout.stations]
        capacity = grid.profiles([*free, *taken])
        for station, index in layout.stations.items():
            capacity[index] = min(station.capacity or 0, len(plan.jobs)) - capacity[index]
        for index, pool in enumerate(layout.pools):
            if pool.holds:
                for start, end in subtract([span], plan.available(plan.resource[pool.members[0]], *span)):
                    capacity[index, grid.cell(start) : grid.cell(end)] = CLOSED
        return capacity

    def _activities(self, layout: PoolLayout, grid: Grid) -> Iterator[Activity]:
        pool_of = {resource: index for index, pool in enumerate(layout.pools) for resource in pool.members}
        claims = {
            way: tuple(Claim(d.amount, tuple(sorted({pool_of[r] for r in d.candidates})), d.stays) for d in way.demands)
            for way in self.ways
        }

        def option(way: Way, job: JobId) -> Option:
            turn = (Claim(1, (layout.turns[job],), True),) if job in layout.turns and way.duration else ()
            calendar = self.calendars.index(way.calendar) if way.calendar else None
            return Option(way, way.duration // grid.unit, calendar, claims[way] + turn)

        def wait(stop: Stop) -> Wait:
            since = max(0, grid.cell(self.fixed[stop.inbound].end)) if stop.inbound in self.fixed else 0
            return Wait(layout.stations[stop.station], self.tasks.get(stop.inbound), since)

        job_index = {job.id: index for index, job in enumerate(self.plan.jobs)}
        for task, window in zip(self.tasks, self.windows, strict=True):
            job = self.plan.job_of[task].id
            options = tuple(option(way, job) for way in self.brief.ways[task])
            earliest, latest, earliest_end, latest_end = map(grid.cell, window)
            stop = wait(self.stops[task]) if task in self.stops else None
            yield Activity(task, job_index[job], options, earliest, latest, earliest_end, latest_end, stop)

    def _arc(self, link: Link, unit: int) -> Arc:
        most = None if link.max_lag is None else link.max_lag // unit
        return Arc(self.tasks[link.before], self.tasks[link.after], link.min_lag // unit, most)

    def _horizon(self, schedule: Schedule) -> Minute:
        """Past the schedule's end by enough for a search to move about in, and for most proofs."""
        last = max([self.origin + 1, *(schedule[task].end for task in self.tasks if task in schedule)])
        last += sum(max(way.duration for way in self.brief.ways[t]) + 1 for t in self.tasks if t not in schedule)
        span = last - self.origin
        room = 3 * span if len(self.tasks) <= _TINY else span
        dues = (job.due - last for job in self.plan.jobs if job.due is not None)
        return last + min(2 * WEEK, max([room, *dues]))

    def _window(self, task: TaskId) -> tuple[Minute, Minute, Minute, Minute]:
        """The earliest and latest start and end that the fixed work leaves a task."""
        earliest, latest = self.brief.heads[task], self.brief.pinned_starts.get(task, self.end)
        earliest_end, latest_end = self.origin, self.end
        for link in self.plan.links_into[task]:
            if before := self.fixed.get(link.before):
                earliest = max(earliest, before.end + link.min_lag)
                latest = latest if link.max_lag is None else min(latest, before.end + link.max_lag)
        for link in self.plan.links_from[task]:
            if after := self.fixed.get(link.after):
                latest_end = min(latest_end, after.start - link.min_lag)
                earliest_end = earliest_end if link.max_lag is None else max(earliest_end, after.start - link.max_lag)
        return earliest, latest, earliest_end, latest_end

    def _fixed_of(self, job: Job) -> Iterator[Placement]:
        return (self.fixed[task.id] for task in job.tasks if task.id in self.fixed)

    def _takes_turns(self, job: Job) -> bool:
        """Whether a job needs a pool to keep its tasks apart, because its links do not chain them."""
        tasks = sorted((task.id for task in job.tasks if task.id in self.tasks), key=self.tasks.__getitem__)
        if job.parallel or not tasks:
            return False
        first = self._window(tasks[0])[0]
        if any(placement.end > first for placement in self._fixed_of(job)):
            return True
        into = self.plan.links_into
        return not all(any(link.before == a and link.min_lag >= 0 for link in into[b]) for a, b in pairwise(tasks))

    def _relief_matters(self, pools: list[Pool]) -> bool:
        """Whether a better plan might have someone else take over started work at its next handover."""
        plan, alike = self.plan, [set(pool.members) for pool in pools]
        staying = {resource for way in self.ways for d in way.demands if d.stays for resource in d.candidates}
        for placement in self.brief.fixed.values():
            if plan.has_started(placement) and not placement.pinned_resources:
                for use in (use for use in placement.uses if use.start >= plan.now):
                    able = {r.id for r in plan.with_skill(plan.mode_of(placement).needs[use.need].skill)}
                    if any(use.resource in pool for pool in alike) and (able not in alike or able & staying):
                        return True
        return False
