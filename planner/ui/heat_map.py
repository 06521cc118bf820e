"""A table of figures, each on a colour that says how much. Screen and paper paint its cells and its key alike."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import ceil
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, QRect, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QTableView, QWidget

from planner.ui import text
from planner.ui.charts.ink import Ink, wash
from planner.ui.charts.lettering import Lettering
from planner.ui.theme import Theme

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole

ROW, PADDING = 23, 8
WIDEST_NAME, WIDEST_CELL = 220, 260
_SWATCH = 14
_ROOT = QModelIndex()


class Cell(NamedTuple):
    text: str
    heat: float = 0  # up to 1 for what there is to spare, and down to -1 for what is lacking
    tip: Sequence[str] = ()  # its first line is a heading


class Key(NamedTuple):
    """An entry of the legend."""

    heats: Sequence[float]
    meaning: str


@dataclass(frozen=True)
class HeatTable:
    rows: Sequence[str] = ()
    columns: Sequence[str] = ()  # of one line or more
    cells: Sequence[Sequence[Cell]] = ()
    marked: int | None = None  # a column that stands out
    totals: Sequence[str] = ()  # beside the names of the rows
    tips: Callable[[int, int], Sequence[str]] | None = None  # by row and column, where cells are too many to have one

    def tip(self, row: int, column: int) -> Sequence[str]:
        return self.tips(row, column) if self.tips else self.cells[row][column].tip

    def names_width(self, plain: Lettering, bold: Lettering) -> float:
        totals = max((bold.width(total) + 2 * PADDING for total in self.totals if total), default=0)
        return min(max(map(plain.width, self.rows), default=0) + 2 * PADDING + 2, WIDEST_NAME) + totals

    def least_width(self, lettering: Lettering, margin: float = 1.5 * PADDING) -> float:
        """Of a column, for every figure and heading to be whole."""
        texts = {cell.text for row in self.cells for cell in row}.union(*map(str.splitlines, self.columns))
        return max(map(lettering.width, texts), default=0) + margin


def paint_cell(ink: Ink, area: QRectF, cell: Cell, plain: Lettering, bold: Lettering) -> None:
    """What is lacking is also bold, for those who cannot tell the colours apart."""
    theme, lettering = ink.theme, bold if cell.heat < 0 else plain
    if cell.heat:
        colour, least = (theme.conflict, 0.2) if cell.heat < 0 else (theme.accent, 0.08)
        ink.fill(area.adjusted(0, 0, -1, -1), wash(colour, least + 0.32 * min(abs(cell.heat), 1)))
    left = area.center().x() - lettering.width(cell.text) / 2
    ink.text(left, area.center().y(), cell.text, theme.text, lettering)


def paint_name(ink: Ink, area: QRectF, table: HeatTable, row: int, plain: Lettering, bold: Lettering) -> None:
    total, middle = table.totals[row] if table.totals else "", area.center().y()
    left = area.right() - bold.width(total)
    ink.text(left, middle, total, ink.theme.text, bold)
    room = left - area.left() - PADDING * bool(total)
    ink.text(area.left(), middle, plain.elided(table.rows[row], int(room)), ink.theme.text, plain)


def paint_legend(ink: Ink, top: float, keys: Sequence[Key]) -> None:
    left = 0.0
    for heats, meaning in keys:
        for heat in heats:
            paint_cell(ink, QRectF(left, top + (ROW - _SWATCH) / 2, _SWATCH, _SWATCH), Cell("", heat), *[ink.plain] * 2)
            left += _SWATCH
        ink.text(left + 4, top + ROW / 2, meaning, ink.theme.muted)
        left += ink.plain.width(meaning) + 2.5 * PADDING


class HeatMap(QTableView):
    """Its columns share the width, and scroll under their headings when they no longer can."""

    chosen = Signal(int, int)  # the row and column of a click, Enter or Space
    moved = Signal(int, int)  # those that the cursor has gone to, by mouse or keys

    def __init__(self, theme: Theme, name: str) -> None:
        super().__init__()
        self._model, self._painter = _Model(self), _Painter(theme, self)
        self._least_width = 0
        self.keeps_cursor = False  # also without the focus, where the cell says what other parts are about
        self.setAccessibleName(name)
        self.setVerticalHeader(_Names(theme, self))
        self.setModel(self._model)
        self.setItemDelegate(self._painter)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self.setCornerButtonEnabled(False)
        self.setShowGrid(False)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
            header.setMinimumSectionSize(ROW)
            header.setDefaultSectionSize(ROW)
            header.setHighlightSections(False)
        self.clicked.connect(self._choose)

    @property
    def table(self) -> HeatTable:
        return self._model.table

    def present(self, table: HeatTable) -> None:
        """The cursor stays where it is, unless the table has another shape."""
        self._model.take(table)
        self._least_width = round(table.least_width(self._painter.bold))
        self.verticalHeader().setFixedWidth(ceil(table.names_width(self._painter.plain, self._painter.bold)))
        self.updateGeometries()
        self._share_width()

    def go(self, row: int, column: int) -> None:
        self.setCurrentIndex(self._model.index(row, column))

    def keep_whole(self) -> None:
        """Take the room that the table needs, so that it never scrolls."""
        names, headings, frame = self.verticalHeader(), self.horizontalHeader(), 2 * self.frameWidth()
        self.setMinimumWidth(names.width() + self._least_width * len(self.table.columns) + frame)
        self.setFixedHeight(headings.sizeHint().height() + ROW * len(self.table.rows) + frame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_width()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space) and self.currentIndex().isValid():
            self._choose(self.currentIndex())
        else:
            super().keyPressEvent(event)

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        self.verticalHeader().viewport().update()
        if current.isValid():
            self.moved.emit(current.row(), current.column())

    def _choose(self, index: QModelIndex) -> None:
        self.chosen.emit(index.row(), index.column())

    def _share_width(self) -> None:
        share = self.viewport().width() // max(1, len(self.table.columns))
        self.horizontalHeader().setDefaultSectionSize(max(self._least_width, min(share, WIDEST_CELL)))


class Legend(QWidget):
    def __init__(self, theme: Theme, keys: Sequence[Key]) -> None:
        super().__init__()
        self._ink = Ink(theme)
        self.setAccessibleName("Legend")
        self.setFixedHeight(ROW)
        self.present(keys)

    def present(self, keys: Sequence[Key]) -> None:
        self._keys = keys
        self.setAccessibleDescription(". ".join(key.meaning for key in keys))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter, self._ink.on(painter, QRectF(self.rect())):
            paint_legend(self._ink, 0, self._keys)


class _Model(QAbstractTableModel):
    table = HeatTable()

    def take(self, table: HeatTable) -> None:
        rows, columns = len(table.rows), len(table.columns)
        if rows and columns and (rows, columns) == (self.rowCount(), self.columnCount()):
            self.table = table
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, columns - 1)
            self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, rows - 1)
            self.dataChanged.emit(self.index(0, 0), self.index(rows - 1, columns - 1))
        else:
            self.beginResetModel()
            self.table = table
            self.endResetModel()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return len(self.table.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(self.table.columns)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        row, column = index.row(), index.column()
        if role == Role.ToolTipRole and (tip := self.table.tip(row, column)):
            return text.tooltip(tip)
        if role == Role.AccessibleDescriptionRole:
            return " ".join(self.table.tip(row, column))
        return self.table.cells[row][column].text if role == Role.DisplayRole else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        upright = orientation == Qt.Orientation.Vertical
        name = (self.table.rows if upright else self.table.columns)[section]
        if role == Role.ToolTipRole and upright:
            return text.tooltip([name])
        return name if role == Role.DisplayRole else None


class _Names(QHeaderView):
    def __init__(self, theme: Theme, view: HeatMap) -> None:
        super().__init__(Qt.Orientation.Vertical, view)
        self._view, self._ink, self._type = view, Ink(theme), (Lettering(13), Lettering(13, bold=True))
        self.setSectionsClickable(True)

    def paintSection(self, painter: QPainter, rect: QRect, row: int) -> None:
        view, ink, area = self._view, self._ink, QRectF(0, 0, rect.width(), rect.height())
        current = view.keeps_cursor and row == view.currentIndex().row()
        with ink.on(painter, QRectF(rect)):
            ink.fill(area, ink.theme.accent_wash if current else ink.theme.chrome)
            paint_name(ink, area.adjusted(PADDING, 0, -PADDING, 0), view.table, row, *self._type)


class _Painter(QStyledItemDelegate):
    def __init__(self, theme: Theme, view: HeatMap) -> None:
        super().__init__(view)
        self._view = view
        self._ink, self.plain, self.bold = Ink(theme), Lettering(13), Lettering(13, bold=True)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        model, ink, theme = index.model(), self._ink, self._ink.theme
        assert isinstance(model, _Model)
        table, area = model.table, QRectF(0, 0, option.rect.width(), option.rect.height())
        with ink.on(painter, QRectF(option.rect)):
            ink.fill(area, theme.grid)
            ink.fill(area.adjusted(0, 0, -1, -1), theme.paper)
            paint_cell(ink, area, table.cells[index.row()][index.column()], self.plain, self.bold)
            if index.column() == table.marked:
                top, bottom = 1 if index.row() == 0 else -ROW, -1 if index.row() == len(table.rows) - 1 else ROW
                ink.box(area.adjusted(1, top, -1, bottom), None, theme.accent, 2)
            focused = option.state & QStyle.StateFlag.State_HasFocus
            if self._view.keeps_cursor and index == self._view.currentIndex():
                ink.box(area.adjusted(1, 1, -2, -2), None, theme.accent if focused else theme.text, 2)
            elif focused:
                ink.box(area.adjusted(3.5, 3.5, -3.5, -3.5), None, theme.text)
