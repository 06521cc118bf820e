"""A job's path as straight strokes, in minutes and levels, whatever the size of the chart.

On a line, a level is the index of a station. In a depot it is that of a track, or `YARD`.
"""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from planner.domain.line.runs import runs_of
from planner.domain.model import Job, Placement, ResourceId, TaskId
from planner.domain.plan import Plan, Schedule
from planner.domain.spans import Minute
from planner.ui.charts.rows import Array, Row

YARD = -1


class Doing(IntEnum):
    WORK = 0  # in a depot
    RUN = 1
    POSSESSION = 2  # work that takes a whole block: the stroke is the diagonal of its rectangle
    WAIT = 3
    SHUNT = 4


class Stroke(NamedTuple):
    start: Minute
    origin: float
    end: Minute
    destination: float
    doing: Doing
    task: TaskId  # a wait or a shunt has the one that it leads to


@dataclass(frozen=True, eq=False)
class Path:
    job: Job
    strokes: list[Stroke]
    finish: Minute | None

    @cached_property
    def table(self) -> Array:
        return np.array([(*stroke[:4], int(stroke.doing)) for stroke in self.strokes], float).reshape(-1, 5)

    @cached_property
    def span(self) -> tuple[Minute, Minute]:
        """From its arrival until it has left and is due."""
        job = self.job
        start = min([job.release, *(stroke.start for stroke in self.strokes)])
        return start, max([start, *(minute for minute in (self.finish, job.due) if minute is not None)])

    @property
    def lateness(self) -> int:
        return 0 if self.finish is None else self.job.lateness(self.finish)


def along_line(plan: Plan, schedule: Schedule, job: Job, blocks: Mapping[ResourceId, int]) -> Path:
    runs, strokes = runs_of(plan, schedule, job, blocks), []
    for index, (placement, origin, destination) in enumerate(runs):
        since, there = (runs[index - 1].placement.end, runs[index - 1].destination) if index else (job.release, origin)
        if there == origin and since < placement.start:
            strokes.append(Stroke(since, origin, placement.start, origin, Doing.WAIT, placement.task))
        strokes.append(Stroke(placement.start, origin, placement.end, destination, Doing.RUN, placement.task))
    running, placements = {run.placement.task for run in runs}, _placements(schedule, job)
    for work in (placement for placement in placements if placement.task not in running):
        for block in sorted(blocks[key] for key in work.resources if key in blocks):
            strokes.append(Stroke(work.start, block, work.end, block + 1, Doing.POSSESSION, work.task))
    return Path(job, strokes, max((placement.end for placement in placements), default=None))


def through_depot(
    plan: Plan, schedule: Schedule, job: Job, tracks: Mapping[ResourceId, int], rows: Sequence[Row]
) -> Path:
    """Between two tasks on one track the train stays there, unless another needs it. Else it waits in the yard."""
    placements = sorted(_placements(schedule, job), key=attrgetter("start", "end"))
    strokes: list[Stroke] = []
    here, since = YARD, job.release

    def shunt(minute: Minute, level: int, task: TaskId) -> None:
        nonlocal here
        if level != here:
            strokes.append(Stroke(minute, here, minute, level, Doing.SHUNT, task))
        here = level

    for placement in placements:
        task, start, end = placement.task, placement.start, placement.end
        levels = [tracks[use.resource] for use in placement.uses if use.resource in tracks] or [YARD] * (start < end)
        if not levels:
            continue
        if start > since:
            if here != YARD and (here != levels[0] or _is_taken(plan, rows[here], job, since, start)):
                shunt(since, YARD, task)
            strokes.append(Stroke(since, here, start, here, Doing.WAIT, task))
        if start >= since or levels[0] != YARD:  # work that needs no track, beside other work, moves nothing
            shunt(start, levels[0], task)
            since = max(since, end)
        spans = plan.working(placement) or [(start, end)]
        for level in levels:
            strokes += [Stroke(a[1], level, b[0], level, Doing.WAIT, task) for a, b in pairwise(spans)]
            strokes += [Stroke(first, level, last, level, Doing.WORK, task) for first, last in spans]
    if strokes:
        shunt(since, YARD, strokes[-1].task)
    return Path(job, strokes, max((placement.end for placement in placements), default=None))


def _placements(schedule: Schedule, job: Job) -> list[Placement]:
    return [placement for task in job.tasks if (placement := schedule.get(task.id))]


def _is_taken(plan: Plan, track: Row, job: Job, start: Minute, end: Minute) -> bool:
    """Whether another job has work on a track between two minutes."""
    for lane in track.lanes:
        for index in range(bisect_right(lane, start, key=attrgetter("end")), len(lane)):
            if lane[index].start >= end:
                break
            owner = plan.job_of.get(lane[index].task)
            if owner is None or owner.id != job.id:
                return True
    return False
