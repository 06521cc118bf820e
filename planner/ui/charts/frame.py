"""The part of a chart that is in view, in pixels: what the layers paint and the pointer picks from."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Set
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import ceil, floor
from operator import attrgetter
from typing import NamedTuple

from planner.domain.conflicts import Conflict
from planner.domain.model import Job, Placement, ResourceId, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import Span
from planner.ui.charts.comparison import Comparison
from planner.ui.charts.layout import LANE_HEIGHT, ROW_PADDING, Bar, Chart, Row
from planner.ui.charts.scale import Scale
from planner.ui.charts.ticks import Headings, headings

FOLD_WIDTH = 3
_REACH = 5  # how near the pointer must be to a bar too thin to hit
_MOST_UNFOLDED = 12
_START, _END = attrgetter("start"), attrgetter("end")

Trouble = Mapping[TaskId, list[Conflict]]


@dataclass(frozen=True)
class Marks:
    """What is drawn over the schedule. `ghosts` are placements that are not in it, such as those of a drag."""

    selected: frozenset[TaskId] = frozenset()
    trouble: Trouble = field(default_factory=dict)
    ghosts: tuple[Placement, ...] = ()
    ghost_trouble: Trouble = field(default_factory=dict)
    comparison: Comparison | None = None
    highlighted: tuple[TaskId, ...] = ()  # a chain of causes
    highlighted_resources: frozenset[ResourceId] = frozenset()


def trouble_in(conflicts: list[Conflict]) -> Trouble:
    trouble: dict[TaskId, list[Conflict]] = {}
    for conflict in conflicts:
        for task in set(conflict.tasks):
            trouble.setdefault(task, []).append(conflict)
    return trouble


def troubled(trouble: Trouble, task: TaskId, row: Row) -> bool:
    """A clash on one resource is not marked in the rows of the task's other resources."""
    subject = row.subject
    return any(isinstance(subject, Job) or c.resource in (None, subject.id) for c in trouble.get(task, ()))


class Hit(NamedTuple):
    row: Row
    bar: Bar | None
    on_band: bool  # between a job's arrival and its finish


@dataclass(frozen=True)
class Frame:
    chart: Chart
    scale: Scale
    width: float
    height: float
    scroll: float = 0
    marks: Marks = field(default_factory=Marks)

    @property
    def plan(self) -> Plan:
        return self.chart.plan

    @cached_property
    def span(self) -> Span:
        return floor(self.scale.left), ceil(self.scale.minute(self.width))

    @cached_property
    def headings(self) -> Headings:
        return headings(self.plan, self.scale, self.width)

    @cached_property
    def rows(self) -> list[tuple[Row, float]]:
        """The rows in view, each with its top."""
        chart = self.chart
        first, last = chart.index_at(self.scroll), chart.index_at(self.scroll + self.height)
        return [(chart.rows[i], chart.tops[i] - self.scroll) for i in range(first, last + 1)] if chart.rows else []

    def shows(self, start: float, end: float) -> bool:
        """Whether a stretch of time is in view, and is not empty."""
        return max(start, self.span[0]) < min(end, self.span[1])

    def across(self, start: float, end: float) -> tuple[float, float]:
        """The left and right of a stretch of time, cut off just outside the frame."""
        return max(self.scale.x(start), -2 * _REACH), min(self.scale.x(end), self.width + 2 * _REACH)

    def bars(self) -> Iterator[tuple[Row, Bar, float]]:
        """The bars in view, each with its row and the top of its lane."""
        for row, top in self.rows:
            for lane, y in self._lanes(row, top):
                yield from ((row, bar, y) for bar in self._folded(lane))

    def bars_of(self, tasks: Set[TaskId], row: Row, top: float) -> Iterator[tuple[Bar, float]]:
        """The bars of some tasks that are in view in one row. A few are given exactly, and many are folded."""
        start, end = self.span
        found = row.bars_of.keys() & tasks if tasks else set()
        if len(found) > _MOST_UNFOLDED:
            for lane, y in self._lanes(row, top):
                yield from ((bar, y) for bar in self._folded([bar for bar in lane if bar.task in found]))
            return
        for task in sorted(found):
            for index, bar in row.bars_of[task]:
                if bar.start <= end and bar.end >= start:
                    yield bar, lane_top(top, index)

    def ghost_bars(self) -> Iterator[tuple[Row, Bar, float]]:
        """Where the plan that this one is compared with has the tasks that differ. Ghosts share a row's last lane."""
        if self.marks.comparison is None:
            return
        other = replace(self, chart=self.marks.comparison.ghosts[self.chart.view])
        for row, top in self.rows:
            if (index := other.chart.row_index.get(row.subject.id)) is not None:
                y = lane_top(top, len(row.lanes) - 1)
                for lane in other.chart.rows[index].lanes:
                    yield from ((row, bar, y) for bar in other._folded(self._in_view(lane)))

    def hit(self, x: float, y: float) -> Hit | None:
        if not 0 <= y + self.scroll < self.chart.height:
            return None
        index = self.chart.index_at(y + self.scroll)
        row, minute, reach = self.chart.rows[index], self.scale.minute(x), _REACH / self.scale.zoom
        depth = y + self.scroll - self.chart.tops[index] - ROW_PADDING
        lane = row.lanes[min(max(int(depth // LANE_HEIGHT), 0), len(row.lanes) - 1)]
        at = bisect_left(lane, minute, key=_END)

        def distance(bar: Bar) -> tuple[bool, float]:
            return bar.start < bar.end, max(bar.start - minute, minute - bar.end)  # milestones lie on top

        bar = min((b for b in lane[max(at - 1, 0) : at + 2] if distance(b)[1] <= reach), key=distance, default=None)
        job = row.subject
        return Hit(row, bar, isinstance(job, Job) and row.finish is not None and job.release <= minute <= row.finish)

    def _lanes(self, row: Row, top: float) -> Iterator[tuple[list[Bar], float]]:
        """The part of each lane that is in view, with its top."""
        for index, lane in enumerate(row.lanes):
            if -LANE_HEIGHT < (y := lane_top(top, index)) < self.height:
                yield self._in_view(lane), y

    def _in_view(self, lane: list[Bar]) -> list[Bar]:
        start, end = self.span
        return lane[bisect_left(lane, start, key=_END) : bisect_right(lane, end, key=_START)]

    def _folded(self, lane: list[Bar]) -> Iterator[Bar]:
        """Runs of bars too thin to tell apart become one, so the work is bounded by pixels and not by tasks."""
        least, job_of = FOLD_WIDTH / self.scale.zoom, self.plan.job_of
        index, count = 0, len(lane)
        while index < count:
            bar = lane[index]
            index += 1
            if 0 < bar.end - bar.start < least:
                first, job = index, job_of[bar.task]
                index = bisect_right(lane, bar.start + least, index, key=_END)
                while index < count:
                    until, following = lane[index - 1].end, lane[index]
                    if following.end - until >= least or job_of[following.task] is not job:
                        break
                    index = bisect_right(lane, until + least, index, key=_END)
                if index > first:
                    bar = Bar(bar.start, lane[index - 1].end, bar.task, folded=True)
            yield bar


def lane_top(row_top: float, lane: int) -> float:
    return row_top + ROW_PADDING + lane * LANE_HEIGHT
