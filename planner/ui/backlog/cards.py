"""The backlog's list: a card for each task, to drag onto a chart."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QContextMenuEvent, QFocusEvent, QKeyEvent, QMouseEvent, QPainter, QWheelEvent
from PySide6.QtWidgets import QApplication, QListView, QMenu, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from planner.domain import wording
from planner.domain.model import TaskId
from planner.ui.backlog.model import Index, Waiting
from planner.ui.charts.ink import Ink
from planner.ui.charts.layout import View
from planner.ui.tools.gestures.carrying import PUTTING_DOWN
from planner.ui.tools.gestures.dragging import Fetch

if TYPE_CHECKING:
    from planner.ui.window import Window

_State = QStyle.StateFlag
CARD = QSize(212, 24)
_MENU = ("earliest", "pick-up", "details", "why-not-earlier", "select-job", "optimise-selection")


class _Card(QStyledItemDelegate):
    def __init__(self, window: Window, waiting: Waiting) -> None:
        super().__init__(waiting)
        self._waiting, self._ink, self._jobs = waiting, Ink(window.theme), window.board.panes[View.JOBS].plot

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return CARD

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        ink, theme, plan, task = self._ink, self._ink.theme, self._waiting.plan, self._waiting.tasks[index.row()]
        job, takes, middle = plan.job_of[task], self._waiting.takes(task), CARD.height() / 2
        selected, focused = option.state & _State.State_Selected, option.state & _State.State_HasFocus
        area = QRectF(1.5, 2.5, CARD.width() - 6, CARD.height() - 5)
        with ink.on(painter, QRectF(option.rect)):
            fill, edge = (theme.accent_wash, theme.accent) if selected else (theme.paper, theme.border)
            ink.box(area, fill, theme.accent if focused else edge, 2 if focused else 1)
            ink.fill(QRectF(3, 4, 5, CARD.height() - 8), self._jobs.frame.marks.colours.task(theme, task))
            right = area.right() - ink.plain.width(takes) - 5
            ink.text(right, middle, takes, theme.muted)
            ink.text(12, middle, label := ink.bold.elided(job.label, int(right * 0.45)), theme.text, ink.bold)
            left = 16 + ink.bold.width(label)
            ink.text(left, middle, ink.plain.elided(wording.task_label(plan, task), int(right - left - 4)), theme.text)


class Cards(QListView):
    """Its selection is the document's, as far as that is unplaced."""

    def __init__(self, window: Window, waiting: Waiting) -> None:
        super().__init__(uniformItemSizes=True)
        self.setAccessibleName("Unplaced tasks")
        self._window, self._tools, self._waiting = window, window.tools, waiting
        self._pressed: tuple[TaskId, QPointF] | None = None
        self._syncing = False
        self.setModel(waiting)
        self.setItemDelegate(_Card(window, waiting))
        self.setWrapping(True)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setSelectionMode(QListView.SelectionMode.ExtendedSelection)
        self.setHorizontalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.horizontalScrollBar().setAccessibleName("Position in the backlog")
        self.selectionModel().selectionChanged.connect(self._tell_selection)
        window.document.selection_changed.connect(self.show_selection)

    def show_selection(self) -> None:
        if self._syncing:
            return
        waiting, ranges = self._waiting, QItemSelection()
        rows = sorted(waiting.row_of[task] for task in waiting.row_of.keys() & self._window.document.selection)
        firsts = [row for before, row in zip([-2, *rows], rows, strict=False) if row != before + 1]
        lasts = [row for row, after in zip(rows, [*rows[1:], -2], strict=False) if after != row + 1]
        for first, last in zip(firsts, lasts, strict=True):
            ranges.select(waiting.index(first), waiting.index(last))
        self._syncing = True
        self.selectionModel().select(ranges, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        if rows and self.currentIndex().row() not in rows:
            self.point_at(rows[0])
        self._syncing = False

    def point_at(self, row: int) -> None:
        self.selectionModel().setCurrentIndex(self._waiting.index(row), QItemSelectionModel.SelectionFlag.NoUpdate)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if isinstance(self._tools.abort(), Fetch):
            return
        super().mousePressEvent(event)
        self._tell_selection()
        index = self.indexAt(event.position().toPoint())
        if index.isValid() and event.button() == Qt.MouseButton.LeftButton:
            self._pressed = self._waiting.tasks[index.row()], event.globalPosition()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        at = event.globalPosition()
        if self._pressed and (at - self._pressed[1]).manhattanLength() >= QApplication.startDragDistance():
            (task, _), self._pressed = self._pressed, None
            if task in self._waiting.row_of:
                self._window.document.select([task])
                self._tools.fetch(task, at)
        self._tools.follow(at, event.modifiers())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._pressed:
            super().mouseReleaseEvent(event)
        self._pressed = None
        self._tools.release()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)
        if self._pressed:
            self._tools.show_details()

    def wheelEvent(self, event: QWheelEvent) -> None:
        bar, turn = self.horizontalScrollBar(), event.angleDelta()
        bar.setValue(bar.value() - round((turn.x() or turn.y()) / 120 * CARD.width()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._tools.steer(event):
            return
        if event.key() in PUTTING_DOWN and not event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier:
            if self.currentIndex().isValid():
                self._window.document.select([task := self._waiting.tasks[self.currentIndex().row()]])
                self._tools.place(task)
        else:
            super().keyPressEvent(event)

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        event.setAccepted(self._tools.steer(event))

    def focusOutEvent(self, event: QFocusEvent) -> None:
        if isinstance(self._tools.gesture, Fetch):
            self._tools.abort()
        super().focusOutEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if self.selectionModel().hasSelection():
            menu = QMenu(self)
            menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            self._window.commands.fill(menu, _MENU)
            menu.popup(event.globalPos())

    def _tell_selection(self) -> None:
        if not self._syncing:
            self._syncing, tasks, known = True, self._waiting.tasks, self._window.document.plan.task
            ranges = self.selectionModel().selection().toList()
            self._window.document.select(t for r in ranges for t in tasks[r.top() : r.bottom() + 1] if t in known)
            self._syncing = False
