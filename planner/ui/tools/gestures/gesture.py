"""What all gestures have in common, and those that only look or select."""

from __future__ import annotations

from dataclasses import replace
from math import ceil, floor
from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint, QPointF, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QKeyEvent

from planner.domain.model import TaskId
from planner.ui.charts.frame import Frame
from planner.ui.charts.ink import Ink, wash
from planner.ui.tools.picking import tasks_within

if TYPE_CHECKING:
    from planner.ui.charts.plot import Plot
    from planner.ui.tools.toolbox import Toolbox

SLACK = 4  # pixels that a click may wander
ROW_SLACK = 12  # and that a change of row may wander sideways and still keep the time
_EDGE = 24
_FASTEST_SCROLL = 40
_ROWS_IN_SIGHT = 54  # pixels above and below the hand that the note leaves free


class Gesture:
    def __init__(self, tools: Toolbox, plot: Plot) -> None:
        self.tools, self.plot = tools, plot

    def press(self, event: QKeyEvent) -> None:
        """Follow the keys."""

    def linger(self) -> None:
        """Called many times a second."""

    def refresh(self) -> None:
        """The view or the push mode has changed."""

    def finish(self) -> None:
        """Make the edit. The gesture has been cleared already."""

    def clear(self) -> None:
        """Take away what the gesture shows, whether it is about to finish or has been given up."""

    def paint(self, ink: Ink, frame: Frame) -> None:
        """Called for every chart, after its bars and before its ghosts."""

    def around(self, at: QPointF) -> QRect:
        """The part of the screen that the note keeps clear of, for a point of the plot."""
        plot = self.plot
        x, y = min(max(round(at.x()), 0), plot.width()), min(max(round(at.y()), 0), plot.height())
        top, bottom = max(y - _ROWS_IN_SIGHT, 0), min(y + _ROWS_IN_SIGHT, plot.height())
        return QRect(plot.mapToGlobal(QPoint(x - _EDGE, top)), QSize(1, bottom - top))


class Pointing(Gesture):
    """A click, until the pointer has left the spot; from then on a drag. Points are those of the plot."""

    def __init__(self, tools: Toolbox, plot: Plot, at: QPointF, on_click: frozenset[TaskId] | None = None) -> None:
        super().__init__(tools, plot)
        self.origin = self.at = at
        self.dragging = False
        self.opens = False  # it is the second click of two
        self._on_click = on_click

    @property
    def on_screen(self) -> QPointF:
        return QPointF(self.plot.viewport().mapToGlobal(self.at))

    def move(self, on_screen: QPointF) -> None:
        previous, self.at = self.at if self.dragging else self.origin, self.plot.viewport().mapFromGlobal(on_screen)
        self.dragging = self.dragging or (self.at - self.origin).manhattanLength() > SLACK
        if self.dragging:
            self.drag(self.at - previous)

    def refresh(self) -> None:
        if self.dragging:
            self.drag(QPointF())

    def finish(self) -> None:
        if self.dragging:
            self.drop()
        elif self._on_click is not None:
            self.plot.document.select(self._on_click)
            if self.opens:
                self.tools.show_details()

    def drag(self, by: QPointF) -> None:
        """Follow the pointer."""

    def drop(self) -> None:
        """Finish the drag."""

    def scroll_at_edges(self, *, across: bool = True, down: bool = True) -> bool:
        """Whether the chart moved."""
        plot, before = self.plot, (self.plot.frame.scale, self.plot.frame.scroll)
        x = _edge_push(self.at.x(), self.origin.x(), plot.width(), _EDGE) if across else 0
        y = _edge_push(self.at.y(), self.origin.y(), plot.height(), _EDGE / 3) if down else 0
        if self.dragging and (x or y):
            plot.scroll_by(x, y / 2)
        if scrolled := (plot.frame.scale, plot.frame.scroll) != before:
            self.refresh()
        return scrolled


class Pan(Pointing):
    def drag(self, by: QPointF) -> None:
        self.plot.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
        self.plot.scroll_by(-by.x(), -by.y())


class Band(Pointing):
    """A rubber band. Its first corner sticks to the chart, so it grows as the chart scrolls."""

    def __init__(self, tools: Toolbox, plot: Plot, at: QPointF, kept: frozenset[TaskId], on_click: frozenset[TaskId]):
        super().__init__(tools, plot, at, on_click)
        self._minute, self._depth = plot.frame.scale.minute(at.x()), at.y() + plot.frame.scroll
        self._kept = self._caught = kept

    def drag(self, by: QPointF) -> None:
        frame, area = self.plot.frame, self._area()
        span = floor(frame.scale.minute(area.left())), ceil(frame.scale.minute(area.right()))
        inside = tasks_within(frame.chart, span, area.top() + frame.scroll, area.bottom() + frame.scroll)
        self._caught = self._kept | inside
        self._outline(self._caught)  # the rest of the window hears of it once, at the drop

    def linger(self) -> None:
        self.scroll_at_edges()

    def drop(self) -> None:
        self.plot.document.select(self._caught)

    def clear(self) -> None:
        self._outline(self.plot.document.selection)

    def paint(self, ink: Ink, frame: Frame) -> None:
        if self.dragging and frame.chart is self.plot.chart:
            area = self._area().intersected(QRectF(-3, -3, frame.width + 6, frame.height + 6))
            ink.box(area, wash(ink.theme.accent, 0.12), ink.theme.accent)

    def _area(self) -> QRectF:
        frame = self.plot.frame
        corner = QPointF(min(max(self.at.x(), 0), frame.width), min(max(self.at.y(), 0), frame.height))
        return QRectF(QPointF(frame.scale.x(self._minute), self._depth - frame.scroll), corner).normalized()

    def _outline(self, tasks: frozenset[TaskId]) -> None:
        self.plot.show_marks(replace(self.plot.frame.marks, selected=tasks))


def _edge_push(at: float, origin: float, size: float, edge: float) -> float:
    """How fast to scroll. Only moving towards an edge counts, not taking hold of a bar that lies near one."""
    if at < min(edge, origin - ROW_SLACK):
        return max(at - edge, -_FASTEST_SCROLL)
    if at > max(size - edge, origin + ROW_SLACK):
        return min(at - size + edge, _FASTEST_SCROLL)
    return 0
