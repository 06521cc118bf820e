"""A chart as plain data: rows of bars in minutes, whatever the zoom."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

from planner.domain.checker import held
from planner.domain.model import Job, JobId, Kind, Placement, Resource, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import Minute, Span, merge

LANE_HEIGHT = 19
ROW_PADDING = 1
ROW_HEIGHT = LANE_HEIGHT + 2 * ROW_PADDING  # with one lane


class View(StrEnum):
    JOBS = "jobs"
    TRACKS = "tracks"
    MACHINES = "machines"
    MECHANICS = "mechanics"


VIEW_OF_KIND = {Kind.TRACK: View.TRACKS, Kind.MACHINE: View.MACHINES, Kind.MECHANIC: View.MECHANICS}


class Bar(NamedTuple):
    """A task's hold on a row. Its `pauses` lie inside it, or beside it if the row is free meanwhile."""

    start: Minute
    end: Minute
    task: TaskId
    pauses: tuple[Span, ...] = ()
    folded: bool = False  # stands for a run of thin bars, of which `task` is the first
    parts: tuple[TaskId, ...] = ()  # of a coarse task that shows as one bar; `task` is the first

    @property
    def tasks(self) -> tuple[TaskId, ...]:
        """What a click on the bar takes hold of."""
        return self.parts or (self.task,)


@dataclass(frozen=True)
class Row:
    """Bars that overlap go into separate lanes, so that each lane is in order of both start and end."""

    subject: Job | Resource
    placements: list[Placement]
    lanes: list[list[Bar]]

    @property
    def height(self) -> int:
        return len(self.lanes) * LANE_HEIGHT + 2 * ROW_PADDING

    def busy_during(self, span: Span) -> bool:
        """Whether there is a bar then, or the row's job is in."""
        (start, end), job = span, self.subject
        if isinstance(job, Job):
            leaves = self.finish if self.finish is not None else job.release + 1 if job.due is None else job.due
            if job.release < end and leaves > start:
                return True
        lasts = (lane[count - 1] for lane in self.lanes if (count := bisect_left(lane, end, key=lambda bar: bar.start)))
        return any(bar.end > start or bar.start == start for bar in lasts)

    @cached_property
    def finish(self) -> Minute | None:
        return max((lane[-1].end for lane in self.lanes if lane), default=None)

    @cached_property
    def bars_of(self) -> Mapping[TaskId, list[tuple[int, Bar]]]:
        """Each task's bars, with their lanes."""
        found = defaultdict(list)
        for index, lane in enumerate(self.lanes):
            for bar in lane:
                found[bar.task].append((index, bar))
        return dict(found)

    @cached_property
    def pinned(self) -> frozenset[TaskId]:
        return frozenset(p.task for p in self.placements if p.pinned_time or p.pinned_resources)


@dataclass(frozen=True)
class Chart:
    """A group's heading is a `Group` and never a `Row`: it is a gap between two rows, where `Frame.hit` finds nothing.

    So a row ends at its top plus its height. Rows that are folded away or filtered out are not in `rows`.
    """

    plan: Plan
    view: View
    rows: list[Row]

    @cached_property
    def tops(self) -> list[int]:
        """The top of each row, and then the bottom of the last."""
        return [0, *accumulate(row.height for row in self.rows)]

    @property
    def height(self) -> int:
        return self.tops[-1]

    @cached_property
    def row_index(self) -> Mapping[str, int]:
        return {row.subject.id: index for index, row in enumerate(self.rows)}

    @cached_property
    def job_number(self) -> Mapping[JobId, int]:
        """Jobs take their colours in order of arrival, so those that are in together differ."""
        return {job.id: number for number, job in enumerate(_by_arrival(self.plan))}

    def index_at(self, y: float) -> int:
        """The index of the row at a height, or of the nearest one."""
        return min(max(bisect_right(self.tops, y) - 1, 0), len(self.rows) - 1)

    def rows_of(self, placement: Placement) -> list[int]:
        ids = {self.plan.job_of[placement.task].id} if self.view is View.JOBS else placement.resources
        return sorted(self.row_index[id] for id in ids if id in self.row_index)


def lay_out(plan: Plan, view: View, previous: Chart | None = None) -> Chart:
    """The chart of a plan. Rows that are as they were in `previous` are reused, which keeps an edit quick."""
    reusable = previous.rows if previous and _shift_facts(previous.plan) == _shift_facts(plan) else []
    old = {row.subject.id: row for row in reusable}
    rows = []
    for subject, placements in _subjects(plan, view):
        row = old.get(subject.id)
        if row is None or row.subject is not subject or row.placements != placements:
            row = Row(subject, placements, _lanes(bar for p in placements for bar in bars(plan, subject, p)))
        rows.append(row)
    return Chart(plan, view, rows)


def bars(plan: Plan, subject: Job | Resource, placement: Placement) -> list[Bar]:
    """How a placement shows in the row of its job, or of one of its resources."""
    working = plan.working(placement)
    pauses = tuple((before[1], after[0]) for before, after in pairwise(working))
    whole = [(placement.start, placement.end)]
    if isinstance(subject, Job):
        spans = whole
    else:
        uses = (use for use in placement.uses if use.resource == subject.id)
        spans = merge(span for use in uses for span in held(plan, placement, use, working)) or whole
    between = [(start, end) for start, end in pauses if spans[0][0] < start and end < spans[-1][1]]
    return [
        Bar(start, end, placement.task, tuple(pause for pause in between if pause[0] <= end and pause[1] >= start))
        for start, end in spans
    ]


def _shift_facts(plan: Plan) -> object:
    """All that a row depends on, besides its subject and its placements."""
    return plan.start, plan.timezone, plan.calendars


def _by_arrival(plan: Plan) -> list[Job]:
    return sorted(plan.jobs, key=lambda job: job.release)


def _subjects(plan: Plan, view: View) -> Iterator[tuple[Job | Resource, list[Placement]]]:
    schedule = plan.schedule
    if view is View.JOBS:
        for job in _by_arrival(plan):
            yield job, [schedule[task.id] for task in job.tasks if task.id in schedule]
        return
    work: dict[str, dict[TaskId, Placement]] = {r.id: {} for r in plan.resources if VIEW_OF_KIND[r.kind] is view}
    for placement in schedule.values() if work else ():
        for use in placement.uses:
            if use.resource in work:
                work[use.resource][placement.task] = placement
    yield from ((plan.resource[resource], list(placed.values())) for resource, placed in work.items())


def _lanes(row: Iterable[Bar]) -> list[list[Bar]]:
    lanes: list[list[Bar]] = []
    for bar in sorted(row):
        for lane in lanes:
            if lane[-1].end <= bar.start and lane[-1].start < bar.end:  # two milestones at one minute overlap too
                lane.append(bar)
                break
        else:
            lanes.append([bar])
    return lanes or [[]]
