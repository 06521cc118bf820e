"""Dragging the windows of orders: by the middle to move them, and by an end to stretch them."""

from datetime import date, timedelta
from typing import NamedTuple

from PySide6.QtCore import QEvent, QObject, QPointF, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent

from planner.domain.outlook.orders import OrderLine
from planner.ui.document import Document
from planner.ui.outlook.orders.picture import window_box
from planner.ui.outlook.orders.timeline import Timeline

_GRIP = 6  # pixels on either side of an end
_Type, _Cursor = QEvent.Type, Qt.CursorShape


class Grip(NamedTuple):
    """Which ends move."""

    start: bool
    end: bool


WHOLE, START, END = Grip(True, True), Grip(True, False), Grip(False, True)


def allowed(lines: list[OrderLine], grip: Grip, days: int) -> int:
    """A window keeps at least one day."""
    slack = min(((line.last - line.first).days for line in lines if line.last), default=abs(days))
    return days if grip == WHOLE else min(days, slack) if grip == START else max(days, -slack)


class Dragging(QObject):
    changed = Signal()
    dropped = Signal(object, int)  # the `Grip`, and by how many days

    def __init__(self, timeline: Timeline, document: Document) -> None:
        super().__init__(timeline)
        self._view, self._document = timeline, document
        self._grip: Grip | None = None
        self._origin, self._x, self._days = 0.0, 0.0, 0
        self._scrolling = QTimer(self, interval=110)
        self._scrolling.timeout.connect(self._scroll)
        timeline.setMouseTracking(True)
        for watched in (timeline, timeline.viewport()):
            watched.installEventFilter(self)
        document.changed.connect(self._let_go)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QMouseEvent) and watched is not self._view:
            return self._follow_mouse(event)
        escape = isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape
        if self._grip and (escape or event.type() in (_Type.FocusOut, _Type.Hide)):
            self._let_go()
        return False

    def _follow_mouse(self, event: QMouseEvent) -> bool:
        left, point = event.button() == Qt.MouseButton.LeftButton, event.position()
        self._x = point.x() - self._view.left
        if self._grip is None:
            grip = self._grip_at(point)
            shapes = {None: _Cursor.ArrowCursor, WHOLE: _Cursor.OpenHandCursor}
            self._view.viewport().setCursor(shapes.get(grip, _Cursor.SizeHorCursor))
            if grip and left and event.type() == _Type.MouseButtonPress and not event.modifiers():
                self._take(grip, self._view.rowAt(int(point.y())))
        elif event.type() == _Type.MouseMove:
            self._carry()
        elif event.type() == _Type.MouseButtonRelease and left:
            grip, days = self._grip, self._days
            self._let_go()
            if days:
                self.dropped.emit(grip, days)
            return True
        return self._grip is not None

    def _grip_at(self, point: QPointF) -> Grip | None:
        view, row = self._view, self._view.rowAt(int(point.y()))
        if row < 0 or self._x < 0 or self._document.refusal:
            return None
        box = window_box(view.ruler, view.orders.lines[row])
        if box.isEmpty() or not box.left() - _GRIP <= self._x <= box.right() + _GRIP:
            return None
        inside = min(_GRIP, box.width() / 4)
        return START if self._x < box.left() + inside else END if self._x > box.right() - inside else WHOLE

    def _take(self, grip: Grip, row: int) -> None:
        view = self._view
        view.setFocus()
        if not view.selectionModel().isRowSelected(row):
            view.selectRow(row)
        self._grip, self._origin, self._days = grip, self._place(), 0
        self._document.mid_gesture = True

    def _place(self) -> float:
        """Of the pointer, in days. It does not depend on how far the view has scrolled."""
        return self._view.ruler.first.toordinal() + self._x / self._view.ruler.day_width

    def _carry(self) -> None:
        view, grip = self._view, self._grip
        assert grip is not None
        self._days = allowed(view.chosen, grip, round(self._place() - self._origin))

        def shifted(day: date, moves: bool) -> date:
            return day + timedelta(self._days * moves)

        view.lifted = {
            line.job.id: line._replace(
                first=shifted(line.first, grip.start), last=line.last and shifted(line.last, grip.end)
            )
            for line in view.chosen
        }
        view.viewport().update()
        if not self._scrolling.isActive():
            self._scrolling.start()
        self.changed.emit()

    def _scroll(self) -> None:
        bar = self._view.days_bar
        bar.setValue(bar.value() + (self._x > self._view.ruler.width - _GRIP) - (self._x < 0))
        self._carry()

    def _let_go(self) -> None:
        if self._grip:
            self._grip, self._view.lifted, self._document.mid_gesture = None, {}, False
            self._scrolling.stop()
            self._view.viewport().update()
            self.changed.emit()
