"""Jobs read as trains: from where to where they run, how long each block takes, and where they stop."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from planner.domain.line.runs import block_numbers
from planner.domain.model import Job, JobId, Line, Link, Mode, ResourceId, Station, Task, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import HOUR


class Stretch(NamedTuple):
    """A block, in the direction of travel."""

    block: ResourceId
    origin: Station
    destination: Station

    @property
    def km(self) -> float:
        return abs(self.destination.km - self.origin.km)


class Leg(NamedTuple):
    id: TaskId
    stretch: Stretch
    running: int
    onward: Link | None  # to the next leg

    @property
    def stop(self) -> int:
        """The least, at the station that it leads to."""
        return self.onward.min_lag if self.onward else 0


@dataclass(frozen=True)
class Train:
    job: Job
    legs: tuple[Leg, ...]

    @property
    def id(self) -> JobId:
        return self.job.id

    @property
    def origin(self) -> str:
        return self.legs[0].stretch.origin.id

    @property
    def destination(self) -> str:
        return self.legs[-1].stretch.destination.id

    @property
    def stops(self) -> dict[str, int]:
        """The least length of each, by its station."""
        return {leg.stretch.destination.id: leg.stop for leg in self.legs if leg.stop > 0}

    @property
    def speed(self) -> float | None:
        """In km/h, without its stops. None on a line that has no kilometres."""
        km, minutes = sum(leg.stretch.km for leg in self.legs), sum(leg.running for leg in self.legs)
        return km * HOUR / minutes if km and minutes else None

    @property
    def has_gap(self) -> bool:
        """It leaves out a block, as after a station is inserted."""
        return any(a.stretch.destination != b.stretch.origin for a, b in pairwise(self.legs))


def takes_trains(plan: Plan) -> bool:
    """A job in one block alone is work on that block, so a train needs two."""
    return plan.line is not None and len(plan.line.blocks) > 1


def stretches(line: Line, origin: str, destination: str) -> list[Stretch]:
    place = {station.id: number for number, station in enumerate(line.stations)}
    first, last = place[origin], place[destination]
    return [_stretch(line, n, first < last) for n in (range(first, last) or range(first - 1, last - 1, -1))]


def trains_of(plan: Plan, jobs: Sequence[Job] | None = None) -> Iterator[Train]:
    """The jobs that run one way through two blocks or more, in a chain of tasks that each need only their block."""
    if plan.line is None:
        return
    numbers = block_numbers(plan)
    for job in plan.jobs if jobs is None else jobs:
        runs = {task.id: numbers[block] for task in job.tasks if (block := _only_need(task)) in numbers}
        onward = {k.before: k for task in runs for k in plan.links_from[task] if k.after in runs}
        if len(runs) < 2 or len(runs) < len(job.tasks) or len(set(runs.values())) < len(runs):
            continue
        order = sorted(runs, key=runs.__getitem__)
        up = order[0] in onward
        order = order if up else order[::-1]
        if all(before in onward and onward[before].after == after for before, after in pairwise(order)):
            ways = ((task, _stretch(plan.line, runs[task], up)) for task in order)
            yield Train(job, tuple(Leg(t, way, plan.task[t].modes[0].duration, onward.get(t)) for t, way in ways))


def train_of(plan: Plan, job: JobId) -> Train:
    return next(trains_of(plan, [plan.job[job]]))


def _stretch(line: Line, number: int, up: bool) -> Stretch:
    return Stretch(line.blocks[number], line.stations[number + (not up)], line.stations[number + up])


def _only_need(task: Task) -> str:
    return task.shape.needs[0].skill if isinstance(task.shape, Mode) and len(task.shape.needs) == 1 else ""
