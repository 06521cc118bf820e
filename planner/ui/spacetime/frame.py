"""The part of a space-time chart that is in view, in pixels: what the layers paint and the pointer picks from."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF

from planner.domain.model import Job
from planner.domain.spans import Span, merge
from planner.ui.charts.frame import Frame, Hit
from planner.ui.charts.rows import Array, Row
from planner.ui.spacetime.graph import Graph
from planner.ui.spacetime.paths import YARD, Doing, Path, Stroke
from planner.ui.spacetime.strokes import InView, Strokes

_REACH = 5
_REACH_OVER_A_BOX = 1.5  # or a closure under dense traffic could not be taken hold of
_LEAST_APART = 7  # pixels between departures that can be told apart


class Closure(NamedTuple):
    level: int
    span: Span


@dataclass(frozen=True)
class GraphFrame(Frame):
    unmarked = (*Frame.unmarked, "seen")

    chart: Graph

    @cached_property
    def seen(self) -> InView:
        return self.view_of(self.chart.traffic.strokes)

    def view_of(self, strokes: Strokes) -> InView:
        return InView(strokes, self.y_of, self.scale, self.width)

    def y_of(self, levels: Array) -> Array:
        return self.chart.y_of(levels) - self.scroll

    def closures(self) -> Iterator[Closure]:
        for level, place in enumerate(self.chart.traffic.places):
            yield from (Closure(level, span) for span in merge(place.down) if self.shows(*span))

    def closure_area(self, closure: Closure) -> QRectF:
        row = closure.level + (not self.chart.on_line)
        return self.area(closure.span, self.chart.tops[row] - self.scroll, self.chart.rows[row].height)

    def closure_at(self, at: QPointF) -> Closure | None:
        return next((c for c in self.closures() if self.closure_area(c).adjusted(-3, 0, 3, 0).contains(at)), None)

    def stroke_at(self, at: QPointF) -> tuple[Path, Stroke] | None:
        """The nearest. Work wins over the waits and shunts that touch it, and a train over the work that it crosses."""
        seen = self.seen
        distances = seen.distances(at.x(), at.y())
        reach = _REACH_OVER_A_BOX if self.chart.on_line and self.closure_at(at) else _REACH
        near = np.flatnonzero(distances <= reach)
        if not len(near):
            return None
        handicap = _REACH_OVER_A_BOX * (seen.doing[near] >= Doing.POSSESSION)
        best = int(near[np.argmin(distances[near] + handicap)])
        return seen.path(best), seen.stroke(best)

    def departures(self) -> Array:
        """Which strokes begin with a dot to take hold of: the runs of the one selected train, where there is room."""
        seen = self.seen
        which: Array = seen.on_paths_with(self.marks.selected) & (seen.doing == Doing.RUN)
        if len(set(seen.owner[which].tolist())) != 1:
            return ~seen.everything
        return np.asarray(which & (np.hypot(seen.x1 - seen.x0, seen.y1 - seen.y0) >= _LEAST_APART))

    def departure_at(self, at: QPointF) -> Stroke | None:
        """The run whose dot is there, or that the train waits there for."""
        seen = self.seen
        dots = np.flatnonzero(self.departures() & (np.hypot(seen.x0 - at.x(), seen.y0 - at.y()) <= _REACH))
        if len(dots):
            return seen.stroke(int(dots[0]))
        found = self.stroke_at(at) if self.chart.on_line else None
        return found[1] if found and found[1].doing is Doing.WAIT else None

    def hit(self, x: float, y: float) -> Hit | None:
        """On a line, a click takes the whole train. In a depot it takes a task, or the train where it has none."""
        if (found := self.stroke_at(QPointF(x, y))) is None:
            return self.name_at(y)
        (path, stroke), chart = found, self.chart
        if not chart.on_line and stroke.doing is not Doing.WORK:
            return Hit(Row(path.job, [], [[]]), None, True)
        if chart.on_line and stroke.doing is not Doing.POSSESSION:
            row = chart.rows[chart.rows_of(self.plan.schedule[stroke.task])[0]]
            train = tuple(task.id for task in path.job.tasks)
            return Hit(row, row.bars_of[stroke.task][0][1]._replace(parts=train), False)
        row = chart.rows[int(stroke.origin) - (0 if chart.on_line else YARD)]
        return Hit(row, row.bars_of[stroke.task][0][1], False)

    def name_at(self, y: float) -> Hit | None:
        chart = self.chart
        if not chart.rows or not 0 <= y + self.scroll < chart.height:
            return None
        row = chart.rows[chart.index_at(y + self.scroll)]
        return None if isinstance(row.subject, Job) else Hit(row, None, False)
