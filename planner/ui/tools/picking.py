"""Finding bars on a chart."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QRectF

from planner.domain.model import TaskId
from planner.domain.spans import Span
from planner.ui.charts.frame import Frame
from planner.ui.charts.layout import Chart
from planner.ui.charts.rows import Bar
from planner.ui.charts.sight import bar_area

if TYPE_CHECKING:
    from planner.ui.charts.plot import Plot

_MARGIN = 40  # pixels between the edge of a chart and what is brought into view


class Spot(NamedTuple):
    """One bar, by the index of its row."""

    row: int
    lane: int
    bar: Bar

    @property
    def span(self) -> Span:
        return self.bar.start, self.bar.end


def spots_of(chart: Chart, task: TaskId) -> list[Spot]:
    placement = chart.plan.schedule.get(task)
    rows = chart.rows_of(placement) if placement else ()
    return [Spot(row, lane, bar) for row in rows for lane, bar in chart.rows[row].bars_of.get(task, ())]


def area_of(frame: Frame, spot: Spot) -> QRectF:
    top, height = frame.chart.lane_extent(spot.row, spot.lane)
    return bar_area(frame.scale, spot.bar, top - frame.scroll, height)


def areas_of(frame: Frame, task: TaskId) -> list[QRectF]:
    """In order of time."""
    return sorted((area_of(frame, spot) for spot in spots_of(frame.chart, task)), key=QRectF.right)


def tasks_within(chart: Chart, span: Span, top: float, bottom: float) -> frozenset[TaskId]:
    """Those with a bar that touches a stretch of time between two heights."""
    found: set[TaskId] = set()
    for index in range(chart.index_at(top), chart.index_at(bottom) + 1) if chart.rows else ():
        for number, lane in enumerate(chart.rows[index].lanes):
            lane_top, height = chart.lane_extent(index, number)
            if top - height < lane_top < bottom:
                first = bisect_left(lane, span[0], key=lambda bar: bar.end)
                for bar in lane[first : bisect_right(lane, span[1], key=lambda bar: bar.start)]:
                    if bar.start == bar.end or (bar.start < span[1] and bar.end > span[0]):
                        found.update(bar.tasks)
    return frozenset(found)


def bring_into_view(plot: Plot, row: int, span: Span) -> None:
    """Scroll as little as will do. Of a stretch that is too long, the start is shown."""
    left, right = (plot.frame.scale.x(minute) for minute in span)
    plot.axis.pan(min(max(right + _MARGIN - plot.width(), 0), left - _MARGIN))
    frame = plot.frame
    top = frame.chart.tops[row] - frame.scroll
    plot.scroll_by(0, min(max(top + frame.chart.rows[row].height - frame.height, 0), top))
