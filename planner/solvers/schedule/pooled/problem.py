"""The pooled problem, which the search and the exact models all solve.

Time is counted in cells of `unit` minutes from `origin`. Resources that can stand in for each other are one pool with
a capacity in each cell. A job that does one task at a time is a pool of one, and a station is a pool of its platforms.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from planner.domain.model import Job, Objective, Placement, ResourceId, TaskId
from planner.domain.slots.ways import Way
from planner.domain.spans import Minute, Span

Cell = int

# The capacity of a track or machine that is closed: no work is done on it, but a paused task may hold it.
CLOSED = -16_000


class Pool(NamedTuple):
    members: tuple[ResourceId, ...]
    holds: bool  # a task keeps it through pauses, as it does all but mechanics


class Claim(NamedTuple):
    """`amount` from these pools, the first of which are missed least."""

    amount: int
    pools: tuple[int, ...]
    stays: bool


class Option(NamedTuple):
    """A way in cells. Its claims follow the way's demands; the job's own comes last, if links do not order the job."""

    way: Way
    duration: int
    calendar: int | None
    claims: tuple[Claim, ...]


class Wait(NamedTuple):
    """A train stands in a station from the end of activity `after`, or else from `since`, through its next start."""

    pool: int
    after: int | None
    since: Cell


class Activity(NamedTuple):
    task: TaskId
    job: int
    options: tuple[Option, ...]
    earliest: Cell
    latest: Cell
    earliest_end: Cell
    latest_end: Cell
    wait: Wait | None

    @property
    def shortest(self) -> int:
        return min(option.duration for option in self.options)


class Arc(NamedTuple):
    before: int
    after: int
    min_lag: int
    max_lag: int | None


class Share(NamedTuple):
    claim: int
    pool: int
    start: Cell
    end: Cell
    amount: int


class Slot(NamedTuple):
    """Where an activity is. Claims that may hand over need no shares: naming works those out."""

    option: int
    start: Cell
    end: Cell
    shares: tuple[Share, ...] = ()


Timetable = Sequence[Slot]
Cost = tuple[float, float]


@dataclass(frozen=True, eq=False)
class Problem:
    origin: Minute
    unit: int
    objective: Objective
    pools: tuple[Pool, ...]
    capacity: NDArray[np.int16]  # by pool and cell, less what is not among the activities
    working: NDArray[np.bool_]  # by calendar and cell
    activities: tuple[Activity, ...]  # each after those it waits for
    arcs: tuple[Arc, ...]
    jobs: tuple[Job, ...]
    floors: tuple[Minute | None, ...]  # for each job, the end of its work that is not among the activities
    fixed: tuple[Placement, ...]
    exact: bool  # within the horizon, the best timetable is as good as the best plan

    @property
    def horizon(self) -> Cell:
        return int(self.capacity.shape[1])

    def minute(self, cell: Cell) -> Minute:
        return self.origin + cell * self.unit

    @cached_property
    def open_cells(self) -> list[NDArray[np.intp]]:
        return [np.flatnonzero(row) for row in self.working]

    def starts(self, activity: Activity, option: Option) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """Every start within the activity's window, and the end of each."""
        if option.calendar is None:
            starts = np.arange(activity.earliest, activity.latest + 1)
            ends = starts + option.duration
        else:
            cells = self.open_cells[option.calendar]
            ends = cells[option.duration - 1 :] + 1
            starts = cells[: len(ends)]
        fits = (starts >= activity.earliest) & (starts <= activity.latest)
        fits &= (ends >= activity.earliest_end) & (ends <= activity.latest_end)
        return starts[fits], ends[fits]

    def finishes(self, timetable: Timetable) -> list[Minute | None]:
        finishes = list(self.floors)
        for activity, slot in zip(self.activities, timetable, strict=True):
            end, so_far = self.minute(slot.end), finishes[activity.job]
            finishes[activity.job] = end if so_far is None else max(end, so_far)
        return finishes

    def cost(self, finishes: Sequence[Minute | None]) -> Cost:
        """The lateness and the objective, in minutes, of jobs that finish at these times."""
        done = [(job, finish) for job, finish in zip(self.jobs, finishes, strict=True) if finish is not None]
        lateness = sum(job.weight * job.lateness(finish) for job, finish in done)
        if self.objective is Objective.MAKESPAN:
            return lateness, max((finish for _, finish in done), default=0)
        return lateness, sum(job.weight * (finish - job.release) for job, finish in done)


def runs(marks: NDArray[np.bool_], offset: Cell = 0) -> list[Span]:
    """The stretches of cells that are marked."""
    edges = (np.flatnonzero(np.diff(marks, prepend=False, append=False)) + offset).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))
