"""Changes made with the pointer."""

from __future__ import annotations

from itertools import chain
from typing import TYPE_CHECKING

from PySide6.QtCore import QPointF, Qt

from planner.domain.model import TaskId
from planner.domain.spans import Minute
from planner.ui.charts.frame import Frame
from planner.ui.charts.ink import Ink
from planner.ui.charts.rows import Row
from planner.ui.tools.changes.change import Change
from planner.ui.tools.changes.moving import Move
from planner.ui.tools.changes.placing import Place
from planner.ui.tools.changes.resizing import Resize
from planner.ui.tools.gestures.gesture import ROW_SLACK, SLACK, Pointing
from planner.ui.tools.gestures.guide import resource_of
from planner.ui.tools.gestures.holding import Holding
from planner.ui.tools.snapping import snap, step_of

if TYPE_CHECKING:
    from planner.ui.charts.plot import Plot
    from planner.ui.tools.toolbox import Toolbox

_Cursor = Qt.CursorShape


class Drag(Pointing):
    """Moves or resizes within one chart. What is moved can also be dropped on the backlog."""

    def __init__(self, tools: Toolbox, plot: Plot, at: QPointF, on_click: frozenset[TaskId] | None, change: Change):
        super().__init__(tools, plot, at, on_click)
        self.held = Holding(tools, change)
        self._grabbed = plot.axis.scale.minute(at.x())
        self.row = self._row_under(at)
        self._over_backlog = False

    def drag(self, by: QPointF) -> None:
        held, change = self.held, self.held.change
        self._over_backlog = isinstance(change, Move) and self.tools.offer_backlog(self.on_screen)
        if self._over_backlog:
            held.let_go_of_aim(self.tools.orders.unplacing_lines(change.tasks))
        else:
            row = self._row_under(self.at) if change.changes_row else self.row
            held.aim_at(self.plot, self._minute(row), resource_of(row))
        cursor = _Cursor.SizeHorCursor if isinstance(change, Resize) else _Cursor.ClosedHandCursor
        possible = held.proposal.placements or self._over_backlog
        self.plot.viewport().setCursor(cursor if possible else _Cursor.ForbiddenCursor)
        held.show(self.plot, self.around(self.at))

    def linger(self) -> None:
        """Scrolling takes up a whole frame, so the times that fit catch up once it stops."""
        held, change = self.held, self.held.change
        if held.proposal.placements and not self.scroll_at_edges(across=change.changes_time, down=change.changes_row):
            held.linger(self.plot)

    def drop(self) -> None:
        if self._over_backlog:
            self.tools.orders.unplace(self.held.change.tasks)
        else:
            self.held.drop()

    def clear(self) -> None:
        self.held.clear(self.plot)

    def paint(self, ink: Ink, frame: Frame) -> None:
        if self.dragging and frame.chart is self.plot.chart:
            self.held.guide.paint(ink, frame)

    def _minute(self, row: Row) -> Minute:
        scale, anchor = self.plot.axis.scale, self.held.change.anchor
        minutes = scale.minute(min(max(self.at.x(), 0), self.plot.width())) - self._grabbed
        if abs(minutes) * scale.zoom <= (SLACK if row.subject is self.row.subject else ROW_SLACK):
            return anchor
        return self._snapped(anchor + minutes, row)

    def _snapped(self, minute: float, row: Row) -> Minute:
        change, axis = self.held.change, self.plot.axis
        fitting = (edge for first, last in self.held.guide.fit(resource_of(row)).aims for edge in (first, last - 1))
        magnets = chain(change.touching(row, self.plot.frame.span), fitting)
        return snap(change.plan, minute, magnets, step_of(axis), axis.scale.zoom)

    def _row_under(self, at: QPointF) -> Row:
        frame = self.plot.frame
        return frame.chart.rows[frame.chart.index_at(min(max(at.y(), 0), frame.height - 1) + frame.scroll)]


class Fetch(Drag):
    """Brings a task from the backlog to whichever chart the pointer is over."""

    def __init__(self, tools: Toolbox, plot: Plot, on_screen: QPointF, place: Place) -> None:
        super().__init__(tools, plot, plot.viewport().mapFromGlobal(on_screen), None, place)
        self.dragging = True

    def move(self, on_screen: QPointF) -> None:
        if (plot := self.tools.plot_at(on_screen)) and (plot is not self.plot or self.held.aim is None):
            self.plot, self.origin = plot, plot.viewport().mapFromGlobal(on_screen)  # coming in is not going out
        super().move(on_screen)

    def drag(self, by: QPointF) -> None:
        held, plot = self.held, self.plot
        if self.tools.plot_at(self.on_screen) is plot:
            row = self._row_under(self.at)
            held.aim_at(plot, self._snapped(plot.axis.scale.minute(self.at.x()), row), resource_of(row))
        else:
            held.let_go_of_aim([held.change.name, "Drop it on a chart."])
        held.show(plot, self.around(self.at))

    def linger(self) -> None:
        if self.held.aim is not None:
            self.scroll_at_edges(down=self.held.aim.resource is not None)
        self.held.linger(self.plot)

    def drop(self) -> None:
        if self.held.aim is not None:
            self.plot.setFocus()
        super().drop()

    def paint(self, ink: Ink, frame: Frame) -> None:
        self.held.guide.paint(ink, frame)
