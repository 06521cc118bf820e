"""The way into a chart for the pointer and the keys. `Canvas` paints and scrolls it, and the toolbox acts."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QFocusEvent, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QApplication

from planner.domain.model import TaskId
from planner.ui.charts.canvas import Canvas
from planner.ui.charts.rows import Row
from planner.ui.tools import beginning
from planner.ui.tools.changes.change import Change
from planner.ui.tools.gestures.gesture import Gesture, Pan, Pointing
from planner.ui.tools.picking import area_of, bring_into_view

if TYPE_CHECKING:
    from planner.ui.tools import Toolbox


class Plot(Canvas):
    proposed = Signal(object, object)  # a gesture's `Proposal` and the part of the screen around it; or None twice

    tools: Toolbox  # which sets it

    @property
    def gesture(self) -> Gesture | None:
        """The one in hand, if it is on this chart."""
        gesture = self.tools.gesture
        return gesture if gesture and gesture.plot is self else None

    def show_plan(self) -> None:
        self.tools.abort()  # the gesture was about the plan before
        super().show_plan()

    def abort(self) -> bool:
        """Give up what is in hand or is being worked out, and say whether there was any."""
        return bool(self.tools.abort()) or self.tools.orders.cancel()

    def begin(self, at: QPointF, keys: Qt.KeyboardModifier) -> Pointing:
        return beginning.pressed(self.tools, self, at, keys)

    def cursor_at(self, at: QPointF) -> Qt.CursorShape:
        return beginning.cursor_at(self, at)

    def move_of(self, tasks: frozenset[TaskId], lead: TaskId, row: Row, name: str = "") -> Change:
        return beginning.move_of(self, tasks, lead, row, name)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        tools = self.tools
        if isinstance(tools.abort(), Pointing):
            return  # another button cancels a drag
        tools.focus.in_sight = False
        if event.button() == Qt.MouseButton.LeftButton:
            tools.start(self.begin(event.position(), event.modifiers()))
        elif event.button() == Qt.MouseButton.MiddleButton:
            tools.start(Pan(tools, self, event.position()))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """Details open at the release, as a second press may as well begin a drag."""
        self.mousePressEvent(event)
        hit = self.frame.hit(event.position().x(), event.position().y())
        if isinstance(self.gesture, Pointing) and event.button() == Qt.MouseButton.LeftButton:
            self.gesture.opens = bool(hit and (hit.bar or hit.on_band) and not event.modifiers())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not self.tools.follow(event.globalPosition(), event.modifiers()):
            self.viewport().setCursor(self.cursor_at(event.position()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.tools.release()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        event.setAccepted(self.tools.press(self, event))

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        event.setAccepted(self.tools.steer(event))

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        """The menu key does what a right-click on the selected bar would."""
        if event.reason() == QContextMenuEvent.Reason.Keyboard and (spot := self.tools.focus.spot(self.chart)):
            bring_into_view(self, spot.row, spot.span)
            at = area_of(self.frame, spot).intersected(self.rect().toRectF()).center().toPoint()
            click = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, at, self.mapToGlobal(at))
            QApplication.sendEvent(self.viewport(), click)

    def focusNextPrevChild(self, forward: bool) -> bool:
        """During a gesture, Tab is the gesture's."""
        return self.gesture is None and bool(super().focusNextPrevChild(forward))

    def focusInEvent(self, event: QFocusEvent) -> None:
        self.tools.last_plot = self
        if event.reason() in (Qt.FocusReason.TabFocusReason, Qt.FocusReason.BacktabFocusReason):
            self.tools.focus.enter(self)
        super().focusInEvent(event)
        self.viewport().update()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        if self.gesture is not None:
            self.tools.abort()  # the release may never come
        super().focusOutEvent(event)
        self.viewport().update()
