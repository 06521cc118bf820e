"""Which tasks of a schedule are in the way of a placement."""

from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from copy import copy
from functools import cached_property, partial

from planner.domain.line.stations import Stay, has_station_limits, stays
from planner.domain.model import Job, JobId, Kind, Placement, ResourceId, TaskId, Use
from planner.domain.plan import Plan, Schedule
from planner.domain.spans import Minute, Span, clip, merge

Hold = tuple[Minute, Minute, TaskId]

_MOST_CARRIED_OVER = 100  # changed placements; past this an index is sooner built afresh


def held(plan: Plan, placement: Placement, use: Use, working: list[Span]) -> list[Span]:
    """When a use keeps its resource from other work: mechanics only while they work, the rest through pauses too."""
    if plan.resource[use.resource].kind is Kind.MECHANIC:
        return clip(working, use.start, use.end)
    return [(placement.start, placement.end)] if placement.start < placement.end else []


def stints(plan: Plan, placement: Placement, resource: ResourceId) -> list[Span]:
    """When a task holds one resource, whichever needs it meets."""
    working, uses = plan.working(placement), (use for use in placement.uses if use.resource == resource)
    return merge(span for use in uses for span in held(plan, placement, use, working))


def holds_of(plan: Plan, placement: Placement, use: Use) -> list[Hold]:
    """`held`, with the task's name on each span."""
    if placement.calendar is None and placement.start == use.start < use.end == placement.end:
        return [(use.start, use.end, placement.task)]
    return [(*span, placement.task) for span in held(plan, placement, use, plan.working(placement))]


class _Holds:
    """Holds in order of time, gathered when first asked for. They never change, so indexes can share them."""

    def __init__(self, gather: Callable[[], Iterable[Hold]] = tuple) -> None:
        self._gather = gather

    @cached_property
    def _sorted(self) -> list[Hold]:
        return sorted(self._gather())

    @cached_property
    def _longest(self) -> int:
        return max((end - start for start, end, _ in self._sorted), default=0)

    def between(self, start: Minute, end: Minute) -> list[Hold]:
        holds = self._sorted
        near = holds[bisect_left(holds, (start - self._longest,)) : bisect_left(holds, (end,))]
        return [hold for hold in near if hold[1] > start]

    def changed(self, gone: Iterable[Hold], added: Iterable[Hold]) -> "_Holds":
        new = _Holds()
        new._sorted, new._longest = list(self._sorted), self._longest
        for hold in gone:
            del new._sorted[bisect_left(new._sorted, hold)]
        for hold in added:
            insort(new._sorted, hold)
            new._longest = max(new._longest, hold[1] - hold[0])
        return new


_NONE = _Holds()


class Occupancy:
    """An index of a plan's schedule. The part for a resource or a job is only worked out when asked for."""

    _latest: "Occupancy | None" = None

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        uses: dict[ResourceId, list[tuple[Placement, Use]]] = defaultdict(list)
        for placement in plan.schedule.values():
            for use in placement.uses:
                uses[use.resource].append((placement, use))
        standing: dict[str, list[Hold]] = defaultdict(list)
        self.stay_of = _standing(plan, plan.schedule, plan.jobs)  # by station and hold
        for station, hold in self.stay_of:
            standing[station].append(hold)
        self._resources = {key: _Holds(partial(_on_resource, plan, own)) for key, own in uses.items()}
        self._stations = {key: _Holds(own.copy) for key, own in standing.items()}
        self._jobs: dict[JobId, _Holds] = {}

    @classmethod
    def of(cls, plan: Plan) -> "Occupancy":
        """The shared index of a plan, not to be changed. It is kept for the next call, and follows small edits."""
        index = cls._latest
        if index is None or index.plan is not plan:
            index = cls._latest = (index and index._carried_over(plan)) or cls(plan)
        return index

    @cached_property
    def last_end(self) -> Minute:
        """A minute after which nothing is placed."""
        return max((placement.end for placement in self.plan.schedule.values()), default=self.plan.now)

    def gather(self) -> None:
        """Work out now what is otherwise left until it is asked for."""
        for holds in (*self._resources.values(), *self._stations.values()):
            holds.between(0, 0)

    def holding(self, resource: ResourceId, start: Minute, end: Minute) -> list[Hold]:
        """When tasks hold a resource between two minutes."""
        return self._resources.get(resource, _NONE).between(start, end)

    def holding_job(self, job: Job, start: Minute, end: Minute) -> list[Hold]:
        """When tasks hold a job that does one thing at a time."""
        return [] if job.parallel else self._of_job(job).between(start, end)

    def standing(self, station: str, start: Minute, end: Minute) -> list[Hold]:
        """When trains stand in a station of limited capacity, each by the task that brought it there."""
        return self._stations.get(station, _NONE).between(start, end)

    def on_resources(self, placement: Placement) -> Iterator[tuple[TaskId, ResourceId]]:
        """The other tasks that hold one of a placement's resources when it does."""
        for use in placement.uses:
            for start, end, _ in holds_of(self.plan, placement, use):
                for _, _, task in self.holding(use.resource, start, end):
                    if task != placement.task:
                        yield task, use.resource

    def in_job(self, placement: Placement) -> list[TaskId]:
        """The other tasks that a job which does one thing at a time has during a placement."""
        if placement.start >= placement.end:
            return []
        holds = self.holding_job(self.plan.job_of[placement.task], placement.start, placement.end)
        return [task for _, _, task in holds if task != placement.task]

    def _of_job(self, job: Job) -> _Holds:
        if job.id not in self._jobs:
            placed = _whole(self.plan.schedule.get(task.id) for task in job.tasks)
            self._jobs[job.id] = _Holds(placed.copy)
        return self._jobs[job.id]

    def _carried_over(self, plan: Plan) -> "Occupancy | None":
        """This index brought up to date, if the other plan differs from its own only by a few placements."""
        mine, theirs = self.plan.schedule, plan.schedule
        facts = ("jobs", "resources", "calendars", "line", "start", "timezone")
        if any(getattr(plan, fact) is not getattr(self.plan, fact) for fact in facts):
            return None
        new = [placement for task, placement in theirs.items() if mine.get(task) is not placement]
        gone = mine.keys() - theirs.keys()
        if len(new) + len(gone) > _MOST_CARRIED_OVER:
            return None
        trial = Trial(self)
        trial.change(new, gone)
        trial.plan = plan
        return trial


class Trial(Occupancy):
    """A private copy of an index, and of its plan, on which placements are tried."""

    def __init__(self, index: Occupancy) -> None:
        self._schedule = dict(index.plan.schedule)
        self.plan, self.last_end = index.plan.with_schedule(self._schedule), index.last_end
        self._resources, self._stations, self._jobs = map(copy, (index._resources, index._stations, index._jobs))
        self.stay_of = dict(index.stay_of)

    def change(self, placements: Iterable[Placement], lifted: Iterable[TaskId] = ()) -> None:
        """Put placements down, each in the place of its task's old one, and take other tasks off."""
        plan, schedule, new = self.plan, self._schedule, list(placements)
        old = [schedule[task] for task in (*lifted, *(placement.task for placement in new)) if task in schedule]
        jobs = {plan.job_of[placement.task].id: plan.job_of[placement.task] for placement in (*old, *new)}
        stood = _standing(plan, schedule, jobs.values())
        for placement in old:
            del schedule[placement.task]
        schedule.update((placement.task, placement) for placement in new)
        self.last_end = max([self.last_end, *(placement.end for placement in new)])
        standing = _standing(plan, schedule, jobs.values())
        _exchange(
            self._stations, [key for key in stood if key not in standing], [k for k in standing if k not in stood]
        )
        for key in stood:
            del self.stay_of[key]
        self.stay_of.update(standing)
        _exchange(self._resources, _by_resource(plan, old), _by_resource(plan, new))
        gone, added = ([(plan.job_of[hold[2]].id, hold) for hold in _whole(side)] for side in (old, new))
        _exchange(self._jobs, *([entry for entry in side if entry[0] in self._jobs] for side in (gone, added)))


def _exchange(index: dict[str, _Holds], gone: list[tuple[str, Hold]], added: list[tuple[str, Hold]]) -> None:
    changes: dict[str, tuple[list[Hold], list[Hold]]] = {}
    for side, entries in enumerate((gone, added)):
        for key, hold in entries:
            changes.setdefault(key, ([], []))[side].append(hold)
    for key, change in changes.items():
        index[key] = index.get(key, _NONE).changed(*change)


def _on_resource(plan: Plan, uses: list[tuple[Placement, Use]]) -> list[Hold]:
    return [hold for placement, use in uses for hold in holds_of(plan, placement, use)]


def _by_resource(plan: Plan, placements: list[Placement]) -> list[tuple[ResourceId, Hold]]:
    return [(use.resource, hold) for p in placements for use in p.uses for hold in holds_of(plan, p, use)]


def _whole(placements: Iterable[Placement | None]) -> list[Hold]:
    return [(p.start, p.end, p.task) for p in placements if p and p.start < p.end]


def _standing(plan: Plan, schedule: Schedule, jobs: Iterable[Job]) -> dict[tuple[str, Hold], Stay]:
    found = (stay for job in jobs for stay in stays(plan, schedule, job)) if has_station_limits(plan) else ()
    return {(stay.station.id, (stay.start, stay.end, stay.inbound)): stay for stay in found}
