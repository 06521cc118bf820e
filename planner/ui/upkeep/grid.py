"""The grid of works by weeks, under the mouse and the keys."""

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QFocusEvent, QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractScrollArea, QToolTip

from planner.domain.model import Upkeep, Work
from planner.domain.upkeep import possessions
from planner.domain.upkeep.weeks import Weeks, nearest_first_week
from planner.ui import text
from planner.ui.charts.ink import Ink
from planner.ui.document import Document
from planner.ui.theme import Theme
from planner.ui.upkeep.picture import FOOT, HEAD, NAMES, Frame, Picture, widest_cost
from planner.ui.upkeep.words import cell_lines

Key = Qt.Key
NOTHING = Upkeep("", 0, (), 0, ())
_COLUMNS, _ROWS = (21, 44), (17, 30)  # the least and most pixels
_STEPS: dict[int, tuple[int, int]] = {
    Key.Key_Left: (0, -1),
    Key.Key_Right: (0, 1),
    Key.Key_Up: (-1, 0),
    Key.Key_Down: (1, 0),
    Key.Key_PageUp: (0, -13),
    Key.Key_PageDown: (0, 13),
    Key.Key_Home: (0, -9999),
    Key.Key_End: (0, 9999),
}


class WeekGrid(QAbstractScrollArea):
    """`weeks` is what is on the screen: during a move, the upkeep as a drop would leave it."""

    changed = Signal()  # the cursor, or `weeks`
    dropped = Signal(object)  # the work, with its new first week
    opened = Signal()  # a double-click or Enter

    def __init__(self, document: Document, theme: Theme) -> None:
        super().__init__()
        self._document, self._ink = document, Ink(theme)
        self.upkeep, self.weeks = NOTHING, Weeks(NOTHING)
        self.row = self.week = 0
        self.lifted: Work | None = None
        self._grip = 0  # how many weeks after its first the work is held
        self._pressed = False
        self._least_column = _COLUMNS[0]
        self.setAccessibleName("Works by week")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumHeight(HEAD + FOOT + 4 * _ROWS[0])

    @property
    def work(self) -> Work | None:
        """The one at the cursor."""
        return self.weeks.upkeep.works[self.row] if self.upkeep.works else None

    @property
    def frame(self) -> Frame:
        width, height = self.viewport().width(), self.viewport().height()
        column = max(self._least_column, min(_COLUMNS[1], (width - NAMES) // max(1, self.upkeep.weeks)))
        row = max(_ROWS[0], min(_ROWS[1], (height - HEAD - FOOT) // max(1, len(self.upkeep.works))))
        return Frame(width, height, column, row, self.horizontalScrollBar().value(), self.verticalScrollBar().value())

    def present(self, upkeep: Upkeep) -> None:
        """A move in hand ends, unless the upkeep is the same."""
        if upkeep != self.upkeep:
            self.upkeep = upkeep
            self.put_back()
            self._least_column = max(_COLUMNS[0], widest_cost(self._ink, self.weeks) + 5)
            self._fit()
        self.viewport().update()

    def go(self, row: int, week: int) -> None:
        """Move the cursor, and with it any work in hand."""
        self._place(self.row if self.lifted else row, week)
        if self.lifted:
            first = nearest_first_week(self.upkeep, self.lifted, self.week - self._grip)
            self.weeks = Weeks(possessions.with_first_weeks(self.upkeep, {self.lifted.id: first}))
        self._scroll_to_cursor()
        self._announce()

    def lift(self) -> None:
        """By its week that is nearest to the cursor. One that has none starts at the cursor."""
        if (work := self.work) and not self.lifted:
            held = min(possessions.weeks_of(self.upkeep, work), key=lambda w: abs(w - self.week), default=self.week)
            self.lifted, self._grip = work, 0 if work.first_week is None else held - work.first_week
            self._document.mid_gesture = True
            self.setFocus()
            self.go(self.row, held)

    def put_back(self) -> None:
        if self.lifted:
            self._document.mid_gesture = False
        self.lifted, self._pressed, self.weeks = None, False, Weeks(self.upkeep)
        self._place(self.row, self.week)
        self._announce()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter, self._ink.on(painter, QRectF(self.viewport().rect())):
            Picture(self._ink, self.frame, self._document.plan, self.weeks, (self.row, self.week), self.lifted).paint()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()
        self._scroll_to_cursor()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self.put_back()

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and self.upkeep.weeks:
            row, week = self._under(QPointF(event.pos()))
            lines = cell_lines(self._document.plan, self.weeks, row, self.week if week is None else week)
            QToolTip.showText(event.globalPos(), text.tooltip(lines), self)
            return True
        return super().viewportEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.put_back()
        row, week = self._under(event.position())
        self.go(self.row if row is None else row, self.week if week is None else week)
        if event.button() == Qt.MouseButton.LeftButton and None not in (row, week) and (work := self.work):
            self._pressed = work.first_week is None or week in possessions.weeks_of(self.upkeep, work)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed and (week := self.frame.at(event.position())[1]) != self.week:
            self.lift()
            self.go(self.row, week)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._drop()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.opened.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.key()
        if key in _STEPS:
            self.go(self.row + _STEPS[key][0], self.week + _STEPS[key][1])
        elif key == Key.Key_Escape:
            self.put_back()
        elif key in (Key.Key_Space, Key.Key_Return, Key.Key_Enter) and self.lifted:
            self._drop()
        elif key == Key.Key_Space:
            self.lift()
        elif key in (Key.Key_Return, Key.Key_Enter):
            self.opened.emit()
        else:
            event.ignore()

    def _drop(self) -> None:
        moved = self.work if self.lifted else None
        self.put_back()
        if moved:
            self.dropped.emit(moved)

    def _under(self, point: QPointF) -> tuple[int | None, int | None]:
        row, week = self.frame.at(point)
        in_rows = HEAD <= point.y() < self.viewport().height() - FOOT and row < len(self.upkeep.works)
        return row if in_rows else None, week if point.x() >= NAMES and week < self.upkeep.weeks else None

    def _place(self, row: int, week: int) -> None:
        self.row = max(0, min(row, len(self.upkeep.works) - 1))
        self.week = max(0, min(week, self.upkeep.weeks - 1))

    def _scroll_to_cursor(self) -> None:
        frame = self.frame
        cell, across, down = frame.cell(self.row, self.week), self.horizontalScrollBar(), self.verticalScrollBar()
        across.setValue(frame.left + int(min(0, cell.left() - NAMES) + max(0, cell.right() - frame.width)))
        down.setValue(frame.top + int(min(0, cell.top() - HEAD) + max(0, cell.bottom() - frame.height + FOOT)))

    def _announce(self) -> None:
        self.viewport().update()
        self.changed.emit()

    def _fit(self) -> None:
        frame = self.frame
        for bar, count, step, room in (
            (self.horizontalScrollBar(), self.upkeep.weeks, frame.column, int(frame.width) - NAMES),
            (self.verticalScrollBar(), len(self.upkeep.works), frame.row, int(frame.height) - HEAD - FOOT),
        ):
            bar.setRange(0, max(0, count * step - room))
            bar.setSingleStep(step)
            bar.setPageStep(room)
