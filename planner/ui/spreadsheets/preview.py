"""A sheet as the file has it, with a choice of field over each column and the import's remarks on its cells."""

from collections.abc import Iterable
from functools import partial

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFocusEvent, QFont, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QComboBox, QHeaderView, QTableView

from planner.persistence.tables import FIELDS, Layout, Outcome, Place, Sheet, TableKind, column_letters, headings
from planner.persistence.tables.sheet import NOT_CALCULATED
from planner.ui import text
from planner.ui.theme import Theme

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_ROOT = QModelIndex()
_PROBLEM, _QUESTION, _NOTE = "Problem", "Question", "Note"
_SIGNS = {_PROBLEM: "✕ ", _QUESTION: "? ", _NOTE: ""}
_NARROWEST, _WIDEST, _ROWS_MEASURED, _LETTERS_SHOWN, _LETTER_HEIGHT = 112, 280, 60, 200, 18
_AROUND_A_FIELD = 44


class SheetModel(QAbstractTableModel):
    def __init__(self, theme: Theme, parent: QTableView) -> None:
        super().__init__(parent)
        self._theme, self._bold = theme, QFont()
        self._bold.setBold(True)
        self.sheet, self.layout, self.included = Sheet([]), Layout(TableKind.WORK, -1, ()), True
        self._width = 0
        self._marks: dict[tuple[int | None, int | None], tuple[str, str]] = {}

    def show(self, sheet: Sheet, layout: Layout, included: bool) -> None:
        self.layout, self.included = layout, included
        if sheet is not self.sheet:
            self.beginResetModel()
            self.sheet, self._width, self._marks = sheet, max(map(len, sheet.rows), default=0), {}
            self.endResetModel()

    def mark(self, outcome: Outcome) -> None:
        self._marks = {
            (remark.place.row, remark.place.column): (kind, remark.text)
            for kind, remarks in (
                (_NOTE, outcome.notes),
                (_QUESTION, outcome.open_questions),
                (_PROBLEM, outcome.problems),
            )
            for remark in remarks
            if remark.place.sheet == self.sheet.name
        }

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.sheet.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self._width

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> object:
        if role != Role.DisplayRole:
            return None
        return column_letters(section) if orientation == Qt.Orientation.Horizontal else str(section + 1)

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if role not in _ROLES:
            return None
        row, column, theme = index.row(), index.column(), self._theme
        own = self._marks.get((row, column))
        kind, words = own or self._marks.get((row, None)) or ("", "")
        used = self.included and row >= self.layout.header and any(self.layout.columns[column : column + 1])
        match role:
            case Role.DisplayRole:
                return (_SIGNS[kind] if own else "") + self.cell(row, column)
            case Role.ToolTipRole:
                return text.tooltip([kind, words]) if kind else None
            case Role.FontRole:
                return self._bold if row == self.layout.header else None
            case Role.ForegroundRole:
                return QColor(theme.conflict if kind == _PROBLEM else theme.text if used else theme.disabled)
        wash = {_PROBLEM: theme.conflict_wash, _QUESTION: theme.highlight_wash}
        return QColor(wash.get(kind, theme.paper if used else theme.chrome))

    def cell(self, row: int, column: int) -> str:
        cell = "".join(self.sheet.rows[row][column : column + 1])
        return "=…" if cell == NOT_CALCULATED else " ".join(cell[:_LETTERS_SHOWN].split())


_ROLES = {Role.DisplayRole, Role.ToolTipRole, Role.FontRole, Role.ForegroundRole, Role.BackgroundRole}


class FieldBox(QComboBox):
    focused = Signal()

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling the sheet must not change a column

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self.focused.emit()


class _Header(QHeaderView):
    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)  # see `SheetPreview.paintEvent`


class FieldHeader(_Header):
    def __init__(self, parent: QTableView) -> None:
        super().__init__(Qt.Orientation.Horizontal, parent)
        self.setDefaultAlignment(Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignTop)
        self.boxes: list[FieldBox] = []
        self.sectionResized.connect(self.place_boxes)

    def sizeHint(self) -> QSize:
        return QSize(0, _LETTER_HEIGHT + self.fontMetrics().height() + 16)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.place_boxes()

    def place_boxes(self) -> None:
        for column, box in enumerate(self.boxes):
            left, width = self.sectionViewportPosition(column), self.sectionSize(column)
            box.setGeometry(left + 3, _LETTER_HEIGHT, width - 7, self.height() - _LETTER_HEIGHT - 4)


class SheetPreview(QTableView):
    assigned = Signal(int, object)  # a column, and the key of its field or None

    def __init__(self, theme: Theme) -> None:
        super().__init__(wordWrap=False, cornerButtonEnabled=False)
        self.setTabKeyNavigation(False)
        self.setAccessibleName("Preview of the file")
        self.cells, self.header = SheetModel(theme, self), FieldHeader(self)
        self.setHorizontalHeader(self.header)
        self.setVerticalHeader(numbers := _Header(Qt.Orientation.Vertical, self))
        numbers.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        numbers.setDefaultSectionSize(self.fontMetrics().height() + 7)
        numbers.setDefaultAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.setModel(self.cells)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)

    def show_sheet(self, sheet: Sheet, layout: Layout, included: bool) -> None:
        another = sheet is not self.cells.sheet or layout.header != self.cells.layout.header
        if another or layout.kind != self.cells.layout.kind:
            self.cells.show(sheet, layout, included)
            self._make_boxes(headings(sheet, layout.header), layout.kind)
        self.cells.show(sheet, layout, included)
        for column, box in enumerate(self.header.boxes):
            key = next(iter(layout.columns[column:]), None)
            box.setCurrentIndex(box.findData(key) if key else 0)
            box.setEnabled(included)
            needed = box.fontMetrics().horizontalAdvance(box.currentText()) + _AROUND_A_FIELD
            self.setColumnWidth(column, max(self.columnWidth(column), needed))
        self.viewport().update()

    def mark(self, outcome: Outcome) -> None:
        self.cells.mark(outcome)
        self.viewport().update()

    def go_to(self, place: Place) -> None:
        if (index := self.cells.index(place.row or 0, place.column or 0)).isValid():
            self.setCurrentIndex(index)
            self.scrollTo(index, QTableView.ScrollHint.PositionAtCenter)

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        if dx:
            self.header.place_boxes()

    def paintEvent(self, event: QPaintEvent) -> None:
        """Entered from Python, a frame waits for the importing thread once, and not again for each cell."""
        super().paintEvent(event)

    def _make_boxes(self, names: Iterable[str], kind: TableKind) -> None:
        for box in self.header.boxes:
            box.hide()
            box.deleteLater()
        self.header.boxes = [self._box(column, name, kind) for column, name in enumerate(names)]
        first = max(self.cells.layout.header, 0)
        rows, metrics = range(self.cells.rowCount())[first : first + _ROWS_MEASURED], self.fontMetrics()
        for column in range(self.cells.columnCount()):
            widest = max((metrics.horizontalAdvance(self.cells.cell(row, column)) for row in rows), default=0)
            self.setColumnWidth(column, max(_NARROWEST, min(_WIDEST, widest + 32)))
        self.header.place_boxes()
        for box in reversed(self.header.boxes):
            self.setTabOrder(self, box)
            box.show()

    def _box(self, column: int, heading: str, kind: TableKind) -> FieldBox:
        box = text.named(FieldBox(self.header.viewport()), f"Column {column_letters(column)} {heading}".strip())
        box.addItem("(left out)")
        for field in FIELDS[kind]:
            box.addItem(field.label, field.key)
        box.setMaxVisibleItems(box.count())
        box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + 24)
        box.activated.connect(lambda: self.assigned.emit(column, box.currentData()))
        box.focused.connect(partial(self._bring_in, column))
        return box

    def _bring_in(self, column: int) -> None:
        self.scrollTo(self.cells.index(max(self.rowAt(0), 0), column))
