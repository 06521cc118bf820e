"""From a plan to the pooled problem."""

from collections import Counter
from collections.abc import Collection, Iterator
from itertools import pairwise
from math import gcd

import numpy as np
from numpy.typing import NDArray

from planner.domain.line import has_station_limits, stays
from planner.domain.model import Job, Placement, TaskId
from planner.domain.plan import Schedule
from planner.domain.spans import WEEK, Minute, Span, clip, subtract
from planner.solvers.schedule.brief import Brief
from planner.solvers.schedule.named.diary import Diary
from planner.solvers.schedule.named.ways import Way
from planner.solvers.schedule.pooled.pools import find_pools
from planner.solvers.schedule.pooled.problem import (
    CLOSED,
    Activity,
    Arc,
    Claim,
    Option,
    Pool,
    Problem,
    Wait,
)
from planner.solvers.schedule.pooled.trains import Stop, regular_stops

_MOST_CELLS = 80_000_000  # of pools times time; past this the tables cost more memory than the search is worth
_TINY = 40


def build(brief: Brief, schedule: Schedule, *, everything: bool = False) -> Problem | None:
    """The problem of placing the schedule's movable tasks, or all that can be done. None if empty or too large."""
    builder = _Builder(brief, schedule, everything)
    return builder.problem() if builder.tasks else None


class _Builder:
    def __init__(self, brief: Brief, schedule: Schedule, everything: bool) -> None:
        self.brief, self.plan = brief, brief.plan
        wanted = [task for task in brief.ways if everything or task in schedule]
        self.stops: dict[TaskId, Stop] = {}
        # What pools cannot express stays where the schedule has it.
        awkward = {task for task in wanted if brief.ways[task][0].roster}
        for job in self.plan.jobs if has_station_limits(self.plan) else ():
            stops = regular_stops(brief, job, awkward)
            self.stops |= stops or {}
            if stops is None:
                awkward.update(task.id for task in job.tasks if task.id in brief.ways)
        self.fixed = brief.fixed | {task: schedule[task] for task in wanted if task in awkward and task in schedule}
        self.tasks: dict[TaskId, int] = {}
        for task in (task for task in wanted if task not in awkward):
            if all(link.before in self.tasks or link.before in self.fixed for link in self.plan.links_into[task]):
                self.tasks[task] = len(self.tasks)
        self.complete = len(self.tasks) == len(wanted)
        self.origin = min((brief.heads[task] for task in self.tasks), default=0)
        self.end = self._horizon(schedule)

    def problem(self) -> Problem | None:
        plan, origin = self.plan, self.origin
        diary = Diary(plan)
        diary.reach(self.end)
        for placement in self.fixed.values():
            diary.book(placement)
        ways = Counter(way for task in self.tasks for way in self.brief.ways[task])
        pools = find_pools(diary, ways, origin, self.end)
        free = [[span for r in pool.members for span in diary.resources[r].between(origin, self.end)] for pool in pools]
        pool_of = {resource: index for index, pool in enumerate(pools) for resource in pool.members}
        turns = {job.id: len(pools) + i for i, job in enumerate(job for job in plan.jobs if self._takes_turns(job))}
        free += [diary.jobs[job].between(origin, self.end) for job in turns]
        limited = {stop.station for stop in self.stops.values()}
        stations = {
            s: len(free) + i for i, s in enumerate(s for s in (plan.line.stations if plan.line else ()) if s in limited)
        }
        calendars = list(dict.fromkeys(way.calendar for way in ways if way.calendar))
        shifts = [plan.hours[calendar].between(origin, self.end) for calendar in calendars]
        windows = [self._window(task) for task in self.tasks]
        links = [link for link in plan.links if link.before in self.tasks and link.after in self.tasks]

        moments = {minute for spans in (*free, *shifts) for span in spans for minute in span}.union(*windows)
        lengths = {way.duration for way in ways} | {lag or 0 for link in links for lag in (link.min_lag, link.max_lag)}
        # A train holds a station for one minute more than it stands there, which no coarser grid can say.
        unit = 1 if stations else gcd(*lengths, *(m - origin for m in moments if origin < m < self.end)) or 1
        cells = (self.end - origin) // unit
        if cells * (len(free) + len(stations)) > _MOST_CELLS:
            return None

        def cell(minute: Minute) -> int:
            return max(-1, min(cells, (minute - origin) // unit))

        def profile(spans: list[Span]) -> NDArray[np.int16]:
            steps = np.zeros(cells + 1, np.int16)
            for start, end in spans:
                steps[cell(start)] += 1
                steps[cell(end)] -= 1
            return steps[:cells].cumsum(dtype=np.int16)

        capacity = np.zeros((len(free) + len(stations), cells), np.int16)
        for index, spans in enumerate(free):
            capacity[index] = profile(spans)
        for index, pool in enumerate(pools):
            if pool.holds:
                available = plan.available(plan.resource[pool.members[0]], origin, self.end)
                for start, end in subtract([(origin, self.end)], available):
                    capacity[index, cell(start) : cell(end)] = CLOSED
        standing = [stay for job in plan.jobs for stay in stays(plan, self.fixed, job)] if stations else []
        for station, index in stations.items():
            there = clip(((s.start, s.end) for s in standing if s.station == station), origin, self.end)
            capacity[index] = min(station.capacity or 0, len(plan.jobs)) - profile(there)

        claims = {
            way: tuple(Claim(d.amount, tuple(sorted({pool_of[r] for r in d.candidates})), d.stays) for d in way.demands)
            for way in ways
        }

        def option(way: Way, job: Job) -> Option:
            turn = (Claim(1, (turns[job.id],), True),) if job.id in turns and way.duration else ()
            calendar = calendars.index(way.calendar) if way.calendar else None
            return Option(way, way.duration // unit, calendar, claims[way] + turn)

        def wait(stop: Stop | None) -> Wait | None:
            if stop is None:
                return None
            since = max(0, cell(self.fixed[stop.inbound].end)) if stop.inbound in self.fixed else 0
            return Wait(stations[stop.station], self.tasks.get(stop.inbound), since)

        job_index = {job.id: index for index, job in enumerate(plan.jobs)}
        activities = []
        for task, window in zip(self.tasks, windows, strict=True):
            job = plan.job_of[task]
            options = tuple(option(way, job) for way in self.brief.ways[task])
            earliest, latest, earliest_end, latest_end = map(cell, window)
            stop = wait(self.stops.get(task))
            activities.append(
                Activity(task, job_index[job.id], options, earliest, latest, earliest_end, latest_end, stop)
            )
        arcs = (
            Arc(
                self.tasks[link.before],
                self.tasks[link.after],
                link.min_lag // unit,
                link.max_lag and link.max_lag // unit,
            )
            for link in links
        )
        return Problem(
            origin=origin,
            unit=unit,
            objective=plan.objective,
            pools=(*pools, *[Pool((), True)] * (len(turns) + len(stations))),
            capacity=capacity,
            working=np.array([profile(spans) > 0 for spans in shifts], np.bool_).reshape(len(shifts), cells),
            activities=tuple(activities),
            arcs=tuple(arcs),
            jobs=plan.jobs,
            floors=tuple(max((p.end for p in self._fixed_of(job)), default=None) for job in plan.jobs),
            fixed=tuple(self.fixed.values()),
            exact=self.complete and not any(way.narrowed for way in ways) and not self._relief_matters(ways, pools),
        )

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

    def _relief_matters(self, ways: Collection[Way], pools: list[Pool]) -> bool:
        """Whether a better plan might have someone else take over started work at its next handover."""
        plan, alike = self.plan, [set(pool.members) for pool in pools]
        staying = {resource for way in ways for d in way.demands if d.stays for resource in d.candidates}
        for placement in self.brief.fixed.values():
            if plan.has_started(placement) and not placement.pinned_resources:
                for use in (use for use in placement.uses if use.start >= plan.now):
                    able = {r.id for r in plan.with_skill(plan.mode_of(placement).needs[use.need].skill)}
                    if any(use.resource in pool for pool in alike) and (able not in alike or able & staying):
                        return True
        return False
