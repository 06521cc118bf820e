"""A brief seen as trains: jobs that are a chain of runs over blocks, and need nothing else."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple, TypeVar

from planner.domain.conflicts import Cause, Reason
from planner.domain.line.stations import station_between
from planner.domain.model import Job, Link, Placement, ResourceId, Station, TaskId, Use
from planner.domain.plan import Schedule
from planner.domain.slots.diary import NEVER
from planner.domain.spans import WEEK, Minute
from planner.solvers.schedule.brief import Brief

Path = tuple[Minute, ...]  # when each leg of a train starts
Paths = Sequence[Path | None]  # by train

_Brief = TypeVar("_Brief", bound=Brief)
_LONGEST_HORIZON = 1 << 21  # minutes; each is a bit
_MOST_FOR_OTHER_METHODS = 120  # tasks; on a longer timetable they are too slow to be of help
_MOSTLY = 4  # runs for each other task


class Tie(NamedTuple):
    """A leg starts between `least` and `most` minutes after a leg of another train."""

    train: int
    leg: int
    least: int
    most: int


class Leg(NamedTuple):
    """A run through a block, and the stop before it. `station` is only set if the train may find that full."""

    task: TaskId
    block: ResourceId
    duration: int
    earliest: Minute
    latest: Minute
    fixed: bool
    station: Station | None
    least_stop: int
    most_stop: int | None
    ties: tuple[Tie, ...] = ()


@dataclass(frozen=True, eq=False)
class Train:
    """A train under way begins with the last run that it has started."""

    job: Job
    legs: tuple[Leg, ...]
    home: Path | None  # in the given plan, if all of it was placed

    @cached_property
    def anchored(self) -> bool:
        """Whether it cannot simply wait at its origin until the line is clear."""
        return any(leg.fixed or leg.latest < NEVER for leg in self.legs)

    @cached_property
    def length(self) -> int:
        return sum(leg.least_stop + leg.duration for leg in self.legs)

    @cached_property
    def leg_on(self) -> dict[ResourceId, int]:
        return {leg.block: index for index, leg in enumerate(self.legs)}

    def finish(self, path: Path) -> Minute:
        return path[-1] + self.legs[-1].duration


@dataclass(frozen=True)
class Traffic:
    """The trains to find paths for, around the work that is `held`."""

    brief: Brief
    trains: tuple[Train, ...]
    held: Schedule

    @cached_property
    def is_mostly_trains(self) -> bool:
        others = self.held.keys() - self.brief.fixed.keys() - self.brief.pinned_starts.keys()
        return sum(len(train.legs) for train in self.trains) > _MOSTLY * len(others)

    @property
    def is_large(self) -> bool:
        """Whether the plan is a long timetable with little else to plan."""
        return self.is_mostly_trains and len(self.brief.plan.task) > _MOST_FOR_OTHER_METHODS

    @cached_property
    def origin(self) -> Minute:
        return min(leg.earliest for train in self.trains for leg in train.legs)

    @cached_property
    def horizon(self) -> Minute:
        """By when the trains could all have run one after another, once the line is clear."""
        plan, trains = self.brief.plan, self.trains
        blocks = [plan.resource[block] for block in {leg.block for train in trains for leg in train.legs}]
        ends = [placement.end for placement in (*self.held.values(), *plan.schedule.values())]
        ends += [end for block in blocks for _, end in block.down] + [train.legs[-1].earliest for train in trains]
        in_a_row = sum(train.length + 1 for train in trains)
        return max(ends) + (4 * (in_a_row + WEEK) if any(block.calendar for block in blocks) else in_a_row)

    def schedule(self, paths: Paths) -> dict[TaskId, Placement]:
        """Runs that have not moved keep the very placements that they had."""
        schedule, given = dict(self.held), self.brief.plan.schedule
        for train, path in zip(self.trains, paths, strict=True):
            for leg, start in zip(train.legs, path or (), strict=False):
                if not leg.fixed:
                    schedule[leg.task] = _placement(leg, start, given.get(leg.task))
        return schedule

    def left_out(self, paths: Paths) -> dict[TaskId, Reason]:
        reasons = {}
        for train in (train for train, path in zip(self.trains, paths, strict=True) if path is None):
            tasks = [leg.task for leg in train.legs if not leg.fixed]
            reasons[tasks[0]] = Reason(Cause.NO_ROOM)
            reasons |= {after: Reason(Cause.WAITS, other=before) for before, after in pairwise(tasks)}
        return reasons

    def paths_in(self, schedule: Schedule) -> list[Path | None]:
        return [_path_in(schedule, train.legs) for train in self.trains]


def traffic_of(brief: _Brief, place: Callable[[_Brief], Schedule]) -> Traffic | None:
    """`place` plans the work that is not a train, first. None if there are no trains, or such work is linked to one."""
    plan = brief.plan
    if plan.line is None:
        return None
    blocks, ordered = set(plan.line.blocks), defaultdict(list)
    for task in plan.linked_order:
        ordered[plan.job_of[task].id].append(task)
    chains = [(job, legs) for job in plan.jobs if (legs := _legs(brief, ordered[job.id], blocks))]
    where = {leg.task: (train, index) for train, (_, legs) in enumerate(chains) for index, leg in enumerate(legs)}
    others = {task: ways for task, ways in brief.ways.items() if task not in where}
    links = (link for task in others for link in (*plan.links_into[task], *plan.links_from[task]))
    if not chains or any(link.before in where or link.after in where for link in links):
        return None
    pinned = (leg for _, legs in chains for leg in legs if leg.fixed and leg.task not in brief.fixed)
    held = brief.fixed | {leg.task: _placement(leg, leg.earliest, plan.schedule[leg.task]) for leg in pinned}
    if others:
        starts = {task: start for task, start in brief.pinned_starts.items() if task in others}
        held = dict(place(replace(brief, fixed=held, ways=others, pinned_starts=starts)))
        if not held.keys() >= others.keys():
            return None
    trains = (Train(job, _tied(brief, legs, where, held), _path_in(plan.schedule, legs)) for job, legs in chains)
    traffic = Traffic(brief, tuple(trains), held)
    return traffic if traffic.horizon - traffic.origin <= _LONGEST_HORIZON else None


def traffic_around(brief: Brief, schedule: Schedule) -> Traffic | None:
    """With the work that is not a train where a schedule has it."""
    return traffic_of(brief, lambda rest: rest.fixed | {task: schedule[task] for task in rest.ways if task in schedule})


def _legs(brief: Brief, tasks: list[TaskId], blocks: set[ResourceId]) -> list[Leg]:
    """None at all if the job is not a train, or has nothing left to plan."""
    plan, legs = brief.plan, list[Leg]()
    loose = (index for index, task in enumerate(tasks) if task not in brief.fixed and task not in brief.pinned_starts)
    if (first := next(loose, None)) is None:
        return []
    first = next((index for index in range(first) if tasks[index] not in brief.fixed), first)
    tasks = tasks[max(0, first - 1) :]
    for task in tasks:
        run = _run(brief, task)
        if run is None or run[0] not in blocks:
            return []
        fixed = task in brief.fixed or task in brief.pinned_starts
        earliest = plan.schedule[task].start if fixed else brief.heads[task]
        station, stop = None, Link(task, task)
        links = [link for link in plan.links_into[task] if link.before in tasks]
        if legs:
            if len(links) != 1 or (stop := links[0]).before != legs[-1].task or stop.min_lag < 0:
                return []
            station = None if fixed and legs[-1].fixed else station_between(plan, legs[-1].block, run[0])
        legs.append(Leg(task, *run, earliest, earliest if fixed else NEVER, fixed, station, stop.min_lag, stop.max_lag))
    return legs


def _run(brief: Brief, task: TaskId) -> tuple[ResourceId, int] | None:
    """The one resource that a task needs, and for how long."""
    if placement := brief.fixed.get(task):
        plain = len(placement.uses) == 1 and placement.start < placement.end
        return (placement.uses[0].resource, placement.end - placement.start) if plain else None
    ways = brief.ways.get(task, ())
    if len(ways) != 1 or len(ways[0].demands) != 1 or ways[0].calendar or ways[0].mode:
        return None
    candidates = ways[0].demands[0].candidates
    return (candidates[0], ways[0].duration) if len(candidates) == 1 else None


def _tied(brief: Brief, legs: list[Leg], where: dict[TaskId, tuple[int, int]], held: Schedule) -> tuple[Leg, ...]:
    """With the links to other jobs: to held work as windows of time, and to other trains as ties."""
    own, tied = {leg.task for leg in legs}, []
    for leg in legs:
        for other, least, most in () if leg.fixed else _offsets(brief, leg, own):
            if other in held:
                start = held[other].start
                latest = min(leg.latest, start + most) if most < NEVER else leg.latest
                leg = leg._replace(earliest=max(leg.earliest, start + least), latest=latest)
            elif other in where:
                leg = leg._replace(ties=(*leg.ties, Tie(*where[other], least, most)))
        tied.append(leg)
    return tuple(tied)


def _offsets(brief: Brief, leg: Leg, own: set[TaskId]) -> Iterator[tuple[TaskId, int, int]]:
    """How long after the start of each linked task a leg may start, at least and at most."""
    for link in brief.plan.links_into[leg.task]:
        if link.before not in own:
            fixed = brief.fixed.get(link.before)
            takes = fixed.end - fixed.start if fixed else brief.shortest[link.before]
            yield link.before, takes + link.min_lag, NEVER if link.max_lag is None else takes + link.max_lag
    for link in brief.plan.links_from[leg.task]:
        if link.after not in own:
            least = -NEVER if link.max_lag is None else -leg.duration - link.max_lag
            yield link.after, least, -leg.duration - link.min_lag


def _path_in(schedule: Schedule, legs: Sequence[Leg]) -> Path | None:
    path = tuple(schedule[leg.task].start for leg in legs if leg.task in schedule)
    return path if len(path) == len(legs) else None


def _placement(leg: Leg, start: Minute, old: Placement | None) -> Placement:
    end = start + leg.duration
    uses = (Use(leg.block, 0, start, end),)
    if old and (old.start, old.end, old.uses, old.mode, old.calendar) == (start, end, uses, 0, None):
        return old
    return Placement(leg.task, start, end, uses)
