"""The space-time chart on screen. A depot is worked on with the tools of any chart; a line adds its own."""

from dataclasses import replace

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QMouseEvent, QShowEvent
from PySide6.QtWidgets import QWidget

from planner.domain.model import TaskId
from planner.ui.charts.axis import TimeAxis
from planner.ui.charts.frame import Frame
from planner.ui.charts.ink import Ink
from planner.ui.charts.layout import View
from planner.ui.charts.plot import Plot
from planner.ui.charts.rows import Row
from planner.ui.spacetime import names, tips
from planner.ui.spacetime.changes import Departure, move_on_line
from planner.ui.spacetime.frame import Closure, GraphFrame
from planner.ui.spacetime.gestures import CarryClosure, DragClosure
from planner.ui.spacetime.graph import graph_of, spread
from planner.ui.spacetime.layers import LAYERS, trains
from planner.ui.spacetime.traffic import Traffic
from planner.ui.stage import Stage
from planner.ui.tools.changes.change import Change
from planner.ui.tools.gestures.dragging import Drag
from planner.ui.tools.gestures.gesture import Pointing
from planner.ui.tools.handles import Grip

_Modifier, _Cursor = Qt.KeyboardModifier, Qt.CursorShape
_END_WIDTH = 4


class GraphPlot(Plot):
    layers = LAYERS
    ghost_layer = staticmethod(trains.ghosts)

    frame: GraphFrame

    def __init__(self, view: View, stage: Stage, axis: TimeAxis, ink: Ink, parent: QWidget) -> None:
        super().__init__(view, stage, axis, ink, parent)
        self.frame = GraphFrame(graph_of(stage.plan, 0), axis.scale, 0, 0)
        self._pane, self._spread_over, self._drawing = parent, 0, False
        self.setAccessibleName("Space-time chart")
        self.add_layer(self._paint_departures)

    @property
    def takes_closures(self) -> bool:
        return self.frame.chart.on_line and self.stage.preview is None and not self.document.refusal

    def paint_names(self, width: float) -> None:
        names.paint_names(self.ink, self.frame, width)

    def names_width(self) -> int:
        return names.names_width(self.ink, self.frame.chart)

    def describe(self, x: int | None, y: int) -> list[str]:
        return tips.at_name(self.frame, y) if x is None else tips.at_point(self.frame, QPointF(x, y))

    def move_of(self, tasks: frozenset[TaskId], lead: TaskId, row: Row, name: str = "") -> Change:
        if self.frame.chart.on_line:
            return move_on_line(self.document.plan, tasks, lead)
        return super().move_of(tasks, lead, row, name)

    def begin(self, at: QPointF, keys: Qt.KeyboardModifier) -> Pointing:
        if self.takes_closures and (self._drawing or keys & _Modifier.AltModifier):
            return DragClosure(self, at)
        if self.takes_closures and not keys & (_Modifier.ShiftModifier | _Modifier.ControlModifier):
            if run := self.frame.departure_at(at):
                return self._take_departure(at, run.task)
            if found := self._closure_at(at):
                return DragClosure(self, at, *found)
        return super().begin(at, keys)

    def cursor_at(self, at: QPointF) -> Qt.CursorShape:
        if self._carries_new_closure():
            return _Cursor.CrossCursor
        if self.takes_closures and self.frame.departure_at(at):
            return _Cursor.SizeHorCursor
        if self.takes_closures and (found := self._closure_at(at)):
            return _Cursor.SizeHorCursor if found[1] else _Cursor.OpenHandCursor
        return super().cursor_at(at)

    def carry(self, old: Closure | None, new: Closure) -> None:
        self.document.select(())  # which leaves Delete to the closure
        self.setFocus()
        self.tools.start(gesture := CarryClosure(self, old, new))
        gesture.steer()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._drawing = self._carries_new_closure()
        super().mousePressEvent(event)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if self.chart.plan is not self.stage.plan:
            self.show_plan()

    def _laid_out(self) -> GraphFrame:
        """While the chart is switched off it has only its rows, so that it adds nothing to the cost of an edit."""
        plan, hidden = self.stage.plan, self._pane.isHidden()
        plan = replace(plan, jobs=(), links=(), schedule={}) if hidden else plan
        traffic = Traffic(plan, self.frame.chart.traffic, self.outline.only)
        return replace(self.frame, chart=spread(traffic, self.height()))

    def _reframe(self) -> None:
        if self._spread_over != self.height():
            self._spread_over = self.height()
            self.frame = replace(self.frame, chart=spread(self.frame.chart.traffic, self.height()))
        super()._reframe()

    def _take_departure(self, at: QPointF, task: TaskId) -> Drag:
        """The drag keeps to the block that the run goes through, wherever the station's line was taken hold of."""
        plan, chart = self.document.plan, self.chart
        if task not in self.document.selection:
            self.document.select(other.id for other in plan.job_of[task].tasks)
        drag = Drag(self.tools, self, at, frozenset([task]), Departure(plan, task))
        drag.row = chart.rows[chart.rows_of(plan.schedule[task])[0]]
        return drag

    def _closure_at(self, at: QPointF) -> tuple[Closure, Grip | None] | None:
        """Its ends win over the trains that cross it. A thin one is all middle."""
        if (closure := self.frame.closure_at(at)) is None:
            return None
        area = self.frame.closure_area(closure)
        for grip, x in ((Grip.END, area.right()), (Grip.START, area.left())):
            if abs(at.x() - x) <= _END_WIDTH and area.width() > 3 * _END_WIDTH:
                return closure, grip
        return None if self.frame.stroke_at(at) else (closure, None)

    def _carries_new_closure(self) -> bool:
        return isinstance(self.gesture, CarryClosure) and self.gesture.old is None

    def _paint_departures(self, ink: Ink, _: Frame) -> None:
        if self.takes_closures and self.frame.marks.selected and not self.document.mid_gesture:
            seen, dots = self.frame.seen, self.frame.departures()
            for x, y in zip(seen.x0[dots].tolist(), seen.y0[dots].tolist(), strict=True):
                ink.disc(x + 0.5, y + 0.5, 3.5, ink.theme.paper, ink.theme.accent, 1.6)
