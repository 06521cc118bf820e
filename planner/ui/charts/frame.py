"""The part of a chart that is in view, in pixels: what the layers paint and the pointer picks from."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import ceil, floor
from operator import attrgetter
from typing import ClassVar, NamedTuple

from PySide6.QtCore import QRectF

from planner.domain.conflicts import Conflict
from planner.domain.model import Job, Placement, ResourceId, TaskId
from planner.domain.plan import Plan
from planner.domain.search import Matches
from planner.domain.spans import Span
from planner.ui.charts.colours import Colours
from planner.ui.charts.comparison import Comparison
from planner.ui.charts.layout import Chart, Group
from planner.ui.charts.rows import LANE_HEIGHT, ROW_HEIGHT, ROW_PADDING, Array, Bar, Row
from planner.ui.charts.scale import Scale
from planner.ui.charts.sight import OVERHANG, Sight
from planner.ui.charts.ticks import Headings, headings

_REACH = 5  # how near the pointer must be to a bar too thin to hit
_END = attrgetter("end")

Trouble = Mapping[TaskId, list[Conflict]]


@dataclass(frozen=True)
class Marks:
    """What is drawn over the schedule. `ghosts` are placements that are not in it, such as those of a drag."""

    selected: frozenset[TaskId] = frozenset()
    trouble: Trouble = field(default_factory=dict)
    ghosts: tuple[Placement, ...] = ()
    ghost_trouble: Trouble = field(default_factory=dict)
    comparison: Comparison | None = None
    highlighted: frozenset[TaskId] = frozenset()  # a chain of causes
    highlighted_resources: frozenset[ResourceId] = frozenset()
    matches: Matches | None = None
    colours: Colours = field(default_factory=Colours)

    @property
    def at_rest(self) -> "Marks":
        """Without what changes at each step of a drag."""
        return replace(self, ghosts=(), ghost_trouble={})


def trouble_in(conflicts: list[Conflict]) -> Trouble:
    trouble: dict[TaskId, list[Conflict]] = {}
    for conflict in conflicts:
        for task in set(conflict.tasks):
            trouble.setdefault(task, []).append(conflict)
    return trouble


def troubled(trouble: Trouble, row: Row) -> Array:
    """Which of a row's bars are in conflict. A clash on one resource is not marked in the rows of the others."""

    def find() -> Array:
        if isinstance(row.subject, Job) or not trouble:
            return row.where(trouble.keys())
        here = (None, row.subject.id)
        tasks = (placement.task for placement in row.placements if placement.task in trouble)
        return row.where({task for task in tasks if any(conflict.resource in here for conflict in trouble[task])})

    return row.recall(trouble, find)


class Hit(NamedTuple):
    row: Row
    bar: Bar | None
    on_band: bool  # between a job's arrival and its finish


@dataclass(frozen=True)
class Frame:
    unmarked: ClassVar[tuple[str, ...]] = ("rows", "sight", "headings")  # what no marks change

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

    @cached_property
    def groups(self) -> list[tuple[Group, float]]:
        """The headings in view, each with its top."""
        chart, tops = self.chart, self.chart.group_tops
        seen = range(bisect_right(tops, self.scroll - ROW_HEIGHT), bisect_left(tops, self.scroll + self.height))
        return [(chart.groups[index], tops[index] - self.scroll) for index in seen]

    @cached_property
    def sight(self) -> Sight:
        return self.sight_of(self.rows)

    @cached_property
    def in_conflict(self) -> Array:
        """Which of the bars in `sight` are."""
        return self.sight.gather(lambda row: troubled(self.marks.trouble, row))

    @cached_property
    def old_sight(self) -> Sight:
        """Where the plan that this one is compared with has the tasks that differ. Ghosts share a row's last lane."""
        other = self.marks.comparison.ghosts[self.chart.view] if self.marks.comparison else None
        rows = [
            (other.rows[index].in_one_lane, top + row.height - ROW_HEIGHT)
            for row, top in self.rows
            if other and (index := other.row_index.get(row.subject.id)) is not None
        ]
        return self.sight_of(rows)

    def sight_of(self, rows: list[tuple[Row, float]]) -> Sight:
        return Sight(rows, self.scale, self.width, self.height)

    def with_marks(self, marks: Marks) -> "Frame":
        """What is in view carries over."""
        frame = replace(self, marks=marks)
        vars(frame).update({name: vars(self)[name] for name in self.unmarked if name in vars(self)})
        return frame

    def shows(self, start: float, end: float) -> bool:
        """Whether a stretch of time is in view, and is not empty."""
        return max(start, self.span[0]) < min(end, self.span[1])

    def across(self, start: float, end: float) -> tuple[float, float]:
        """The left and right of a stretch of time, cut off just outside the frame."""
        return max(self.scale.x(start), -OVERHANG), min(self.scale.x(end), self.width + OVERHANG)

    def area(self, span: Span, top: float, height: float) -> QRectF:
        """On whole pixels, for crisp edges, and at least one wide."""
        left, right = self.across(*span)
        return QRectF(round(left), top, max(round(right) - round(left), 1), height)

    def bars(self) -> Iterator[tuple[Row, Bar, float]]:
        """The bars in view, each with its row and the top of its lane."""
        return ((row, bar, top - 1) for row, bar, _, _, top in self.sight.each(self.sight.everything))

    def group_at(self, y: float) -> Group | None:
        return next((group for group, top in self.groups if top <= y < top + ROW_HEIGHT), None)

    def name_at(self, y: float) -> Hit | None:
        hit = self.hit(0, y)
        return hit and Hit(hit.row, None, False)

    def hit(self, x: float, y: float) -> Hit | None:
        if not 0 <= y + self.scroll < self.chart.height or not self.chart.rows or self.group_at(y):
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
