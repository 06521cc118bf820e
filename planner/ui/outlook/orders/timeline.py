"""The table of orders, whose last column is a timeline that scrolls by itself."""

from collections.abc import Collection, Sequence
from datetime import date

from PySide6.QtCore import QEvent, QItemSelection, QItemSelectionModel, QRect, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QPainter, QWheelEvent
from PySide6.QtWidgets import QHeaderView, QScrollBar, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QTableView

from planner.domain.model import JobId
from planner.domain.outlook.orders import OrderLine
from planner.ui import text
from planner.ui.charts.ink import Ink
from planner.ui.heat_map import Index
from planner.ui.outlook.orders import picture
from planner.ui.outlook.orders.model import NAME, REVENUE, STANDING, WINDOW, OrderModel
from planner.ui.outlook.orders.picture import HEADING, ROW, Backdrop
from planner.ui.outlook.orders.ruler import Ruler
from planner.ui.theme import Theme

_WIDTHS = {NAME: 176, REVENUE: 76, STANDING: 86}
_WIDEST_NAME = 250
_Select = QItemSelectionModel.SelectionFlag


class Timeline(QTableView):
    moved = Signal()  # other days are in view, or in another place

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self.ink, self.orders = Ink(theme), OrderModel(theme, self)
        self.whole = self.ruler = Ruler(date.today())
        self.backdrop, self.outdated = Backdrop(), False
        self.lifted: dict[JobId, OrderLine] = {}  # as they would be after the drag in hand
        self.days_bar = text.named(QScrollBar(Qt.Orientation.Horizontal), "Days in view")
        self.setAccessibleName("Orders")
        self.setHorizontalHeader(heading := _Heading(self))
        self.setModel(self.orders)
        self.setItemDelegateForColumn(WINDOW, _Windows(self))
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setTabKeyNavigation(False)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(ROW)
        for column, width in _WIDTHS.items():
            self.setColumnWidth(column, width)
        heading.sectionClicked.connect(self._sort)
        heading.sectionResized.connect(self._measure)
        self.days_bar.valueChanged.connect(self._measure)

    @property
    def left(self) -> int:
        """Where the days begin, in the viewport."""
        return self.columnViewportPosition(WINDOW)

    @property
    def chosen(self) -> list[OrderLine]:
        return [
            self.orders.lines[row] for row in sorted(at.row() for at in self.selectedIndexes() if at.column() == NAME)
        ]

    def present(self, lines: Sequence[OrderLine], whole: Ruler) -> None:
        chosen = {line.job.id for line in self.chosen}
        self.orders.take(lines)
        self._fit_columns(lines)
        if not self.chosen:
            self._select(chosen)
        before, self.whole = self.ruler.first, whole
        self._measure()
        self.days_bar.setValue((before - whole.first).days // whole.step)

    def reveal(self, jobs: Collection[JobId], day: date | None = None) -> None:
        if rows := self._select(jobs):
            for row in (rows[-1], rows[0]):
                self.scrollTo(self.orders.index(row, NAME))
        if day and not self.ruler.first <= day < self.ruler.end:
            self.days_bar.setValue((day - self.whole.first).days // self.whole.step - 1)

    def keyboardSearch(self, search: str) -> None:
        """Letters are commands."""

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if step := {Qt.Key.Key_Left.value: -1, Qt.Key.Key_Right.value: 1}.get(event.key()):
            self.days_bar.setValue(self.days_bar.value() + step)
        else:
            super().keyPressEvent(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn = event.angleDelta()
        if abs(turn.x()) > abs(turn.y()) or event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self.days_bar.setValue(self.days_bar.value() - round((turn.x() or turn.y()) / 40))
        else:
            super().wheelEvent(event)

    def viewportEvent(self, event: QEvent) -> bool:
        handled = super().viewportEvent(event)
        if event.type() == QEvent.Type.Resize:
            self._measure()
        return handled

    def _fit_columns(self, lines: Sequence[OrderLine]) -> None:
        """Without revenues, the names have that room too."""
        unpaid = all(line.job.revenue is None for line in lines)
        wanted = self.fontMetrics().horizontalAdvance(max((line.job.label for line in lines), key=len, default="")) + 24
        self.setColumnHidden(REVENUE, unpaid)
        self.setColumnWidth(NAME, max(min(wanted, _WIDEST_NAME), _WIDTHS[NAME] + _WIDTHS[REVENUE] * unpaid))

    def _select(self, jobs: Collection[JobId]) -> list[int]:
        rows, selection = [row for job, row in self.orders.row_of().items() if job in jobs], QItemSelection()
        for row in rows:
            selection.select(self.orders.index(row, NAME), self.orders.index(row, WINDOW))
        self.selectionModel().select(selection, _Select.ClearAndSelect)
        if rows:
            self.selectionModel().setCurrentIndex(self.orders.index(rows[0], NAME), _Select.NoUpdate)
        return rows

    def _sort(self, column: int) -> None:
        chosen = {line.job.id for line in self.chosen}
        self.orders.sort_by(column)
        self._select(chosen)

    def _measure(self) -> None:
        width = max(1, self.viewport().width() - self.left)
        columns = self.whole.part(0, width).columns
        self.days_bar.setRange(0, self.whole.columns - columns)
        self.days_bar.setPageStep(columns)
        self.ruler = self.whole.part(self.days_bar.value(), width)
        self.horizontalHeader().viewport().update()
        self.viewport().update()
        self.moved.emit()


class _Heading(QHeaderView):
    def __init__(self, timeline: Timeline) -> None:
        super().__init__(Qt.Orientation.Horizontal, timeline)
        self._timeline = timeline
        self.setFixedHeight(HEADING)
        self.setSectionsClickable(True)
        self.setHighlightSections(False)
        self.setStretchLastSection(True)
        self.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)

    def paintSection(self, painter: QPainter, rect: QRect, logicalIndex: int) -> None:
        if logicalIndex != WINDOW:
            return super().paintSection(painter, rect, logicalIndex)
        ink = self._timeline.ink
        with ink.on(painter, QRectF(rect)):
            ink.fill(QRectF(0, 0, rect.width(), HEADING), ink.theme.chrome)
            picture.paint_heading(ink, self._timeline.ruler)


class _Windows(QStyledItemDelegate):
    def __init__(self, timeline: Timeline) -> None:
        super().__init__(timeline)
        self._timeline = timeline

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        view = self._timeline
        ink, line, area = view.ink, view.orders.lines[index.row()], QRectF(0, 0, option.rect.width(), ROW)
        with ink.on(painter, QRectF(option.rect)):
            ink.fill(area, ink.theme.accent_wash if option.state & QStyle.StateFlag.State_Selected else ink.theme.paper)
            picture.paint_days(ink, view.ruler, view.backdrop, ROW)
            picture.paint_order(ink, view.ruler, line, outdated=view.outdated)
            if lifted := view.lifted.get(line.job.id):
                ink.box(
                    picture.window_box(view.ruler, lifted).adjusted(1, 2, -1, -3),
                    ink.theme.eligible,
                    ink.theme.accent,
                    2,
                )
