"""The keys and the mouse of a spreadsheet."""

from collections.abc import Callable, Hashable
from functools import partial

from PySide6.QtCore import QEvent, QItemSelectionModel, QModelIndex, QRect, Qt, Signal
from PySide6.QtGui import QFocusEvent, QInputMethodEvent, QKeyEvent, QMouseEvent, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QTableView

from planner.domain.refusal import RefusedError
from planner.ui.editors.sheet import cells
from planner.ui.editors.sheet.editor import CellEditor, DropList, Key, MistakeBubble
from planner.ui.editors.sheet.model import NEW, Index, SheetModel
from planner.ui.editors.sheet.painter import ARROW_WIDTH, BOX, CellPainter
from planner.ui.editors.sheet.widths import Widths
from planner.ui.theme import Theme

ROW_HEIGHT = 26
Modifier = Qt.KeyboardModifier
_Select = QItemSelectionModel.SelectionFlag
Place = tuple[Hashable, str]  # the keys of a row and a column


class SheetGrid(QTableView):
    """It changes nothing itself, but says what was entered where."""

    entered = Signal(object, str)  # a place, and its text
    filled = Signal(str)  # for all the selected cells
    moved = Signal()

    def __init__(self, model: SheetModel, theme: Theme, admits_edit: Callable[[], bool]) -> None:
        super().__init__()
        self.cells, self._admits_edit = model, admits_edit
        self.editor, self.bubble = CellEditor(self.viewport()), MistakeBubble(self)
        self._editing: Place | None = None
        self._tabbed_from: int | None = None  # the column to which Enter returns
        self.adding: Hashable = None  # a row just added, which may have been sorted away from the blank one
        self.widths = Widths(self, model)
        self.setModel(model)
        self.setItemDelegate(CellPainter(model, theme, self._is_current, self))
        self.setEditTriggers(QTableView.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QTableView.SelectionMode.ContiguousSelection)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultSectionSize(ROW_HEIGHT)
        if not model.table.named_rows:
            self.verticalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignCenter)
        self.verticalHeader().setMinimumWidth(30)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            # A header asks whether whole columns are selected, cell by cell, which takes seconds on a long table.
            header.setSelectionModel(QItemSelectionModel(model, header))
        self.verticalHeader().sectionPressed.connect(lambda: self.setFocus())
        self.horizontalHeader().sectionPressed.connect(lambda: self.setFocus())
        self.editor.finished.connect(self.finish)
        self.editor.cancelled.connect(self.close_editor)

    def go(self, row: int, column: int) -> None:
        model = self.cells
        column = min(max(column, int(model.table.named_rows)), len(model.columns) - 1)
        index = model.index(max(0, min(row, len(model.rows) - 1)), column)
        self.selectionModel().setCurrentIndex(index, _Select.ClearAndSelect)

    def block(self) -> tuple[range, range]:
        """The rows and columns of the selection."""
        parts = [self.selectionModel().selection().at(n) for n in range(self.selectionModel().selection().count())]
        if not parts:
            at = self.currentIndex()
            return range(max(0, at.row()), at.row() + 1), range(max(0, at.column()), at.column() + 1)
        rows = range(min(part.top() for part in parts), max(part.bottom() for part in parts) + 1)
        return rows, range(min(part.left() for part in parts), max(part.right() for part in parts) + 1)

    def begin(self, typing: QEvent | None = None) -> None:
        index, model = self.currentIndex(), self.cells
        if not (model.can_edit(index) and self._admits_edit()):
            return
        column = model.columns[index.column()]
        completions = column.cell.offers(model.plan) if column.cell.one_of else ()
        self.scrollTo(index)
        self._editing = model.place(index)
        self.editor.setAccessibleName(column.title)
        text = "" if typing else model.text(index, plain=True)
        self.editor.open(self.visualRect(index), text, completions, replacing=typing is not None)
        if column.cell.lists_offers and (offers := column.cell.offers(model.plan)):
            self.editor.list_offers(offers, partial(self._picked, self._editing))
        if typing:
            self.editor.event(typing)

    def finish(self, then: QKeyEvent | None = None) -> None:
        if place := self._editing:
            self.close_editor()
            self.entered.emit(place, self.editor.text())
            if then:
                self.keyPressEvent(then)

    def close_editor(self) -> None:
        self._editing = None
        if self.editor.hasFocus():
            self.setFocus()
        self.editor.hide()

    def drop_down(self) -> None:
        index, model = self.currentIndex(), self.cells
        if model.can_edit(index) and (offers := model.columns[index.column()].cell.offers(model.plan)):
            rect = self.visualRect(index)
            drop = DropList(self, offers, model.text(index), partial(self._pick, model.place(index)))
            drop.drop_from(QRect(self.viewport().mapToGlobal(rect.topLeft()), rect.size()))

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent):
            if event.type() == QEvent.Type.ShortcutOverride and self._keeps(event):
                event.accept()  # the board's shortcuts are single letters
                return True
            if event.type() == QEvent.Type.KeyPress and event.key() in (Key.Key_Tab, Key.Key_Backtab):
                self.keyPressEvent(event)  # before Qt moves the focus on
                return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, at, back = event.key(), self.currentIndex(), bool(event.modifiers() & Modifier.ShiftModifier)
        if key in (Key.Key_Tab, Key.Key_Backtab):
            self._tab(-1 if back or key == Key.Key_Backtab else 1)
        elif key in (Key.Key_Return, Key.Key_Enter):
            self._enter(-1 if back else 1)
        elif key == Key.Key_F6:
            self.focusNextPrevChild(not back)
        elif key == Key.Key_F2:
            self.begin()
        elif key == Key.Key_Down and event.modifiers() & Modifier.AltModifier:
            self.drop_down()
        elif key == Key.Key_Space and back:
            self.selectionModel().select(self.selectionModel().selection(), _Select.Select | _Select.Rows)
        elif key == Key.Key_Space and self._is_flag(at):
            self.filled.emit("no" if self.cells.text(at) == "yes" else "yes")
        elif _types(event):
            self.begin(event)
        else:
            self._tabbed_from = self._tabbed_from if key == Key.Key_Shift else None
            super().keyPressEvent(event)

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        """A letter made with a dead key or an input method starts an entry like any other."""
        if not self._editing and (event.commitString() or event.preeditString()):
            self.begin(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.finish()
        point, self._tabbed_from = event.position().toPoint(), None
        index, before = self.indexAt(point), self.currentIndex()
        super().mousePressEvent(event)
        if event.button() != Qt.MouseButton.LeftButton or event.modifiers() or not self.cells.can_edit(index):
            return
        rect = self.visualRect(index)
        if self._is_flag(index) and abs(point.x() - rect.center().x()) <= BOX:
            self.entered.emit(self.cells.place(index), "no" if self.cells.text(index) == "yes" else "yes")
        elif index == before and point.x() > rect.right() - ARROW_WIDTH:
            self.drop_down()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        index = self.indexAt(event.position().toPoint())
        if index != self.currentIndex() or self._is_flag(index):
            self.mousePressEvent(event)
        elif index.isValid() and self.cells.columns[index.column()].cell.one_of:
            self.drop_down()
        else:
            self.begin()

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        self.adding = self.adding if current.row() == previous.row() else None
        self._arrived()

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self._arrived()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.widths.fit()

    def _arrived(self) -> None:
        self.setAttribute(Qt.WidgetAttribute.WA_InputMethodEnabled)  # Qt turns it off, as its own editors are not used
        self.moved.emit()

    def _keeps(self, event: QKeyEvent) -> bool:
        return _types(event) or event.key() in (Key.Key_Return, Key.Key_Enter, Key.Key_F2, Key.Key_F6, Key.Key_Tab)

    def _tab(self, step: int) -> None:
        """Through the cells that can be edited, and from the last one out of the table."""
        at, width = self.currentIndex(), len(self.cells.columns)
        for position in range(
            at.row() * width + at.column() + step, len(self.cells.rows) * width * (step > 0) - (step < 0), step
        ):
            if self.cells.can_edit(self.cells.index(*divmod(position, width))):
                tabbed_from = at.column() if self._tabbed_from is None else self._tabbed_from
                self._tabbed_from = tabbed_from if position // width == at.row() else None
                row, column = divmod(position, width)
                return self.go(self._below(at.row()) if row == at.row() + 1 else row, column)
        self._tabbed_from = None
        self.focusNextPrevChild(step > 0)

    def _enter(self, step: int) -> None:
        at, model = self.currentIndex(), self.cells
        if not at.isValid():
            return
        if step > 0 and model.keys[at.row()] is NEW and (texts := model.typed.get(NEW)):
            for number, column in enumerate(model.columns):  # a row that is not in the plan yet: to what it lacks
                if (NEW, column.key) in model.mistakes or (column.required and column.key not in texts):
                    self._tabbed_from = at.column() if self._tabbed_from is None else self._tabbed_from
                    return self.go(at.row(), number)
        self.go(
            self._below(at.row()) if step > 0 else at.row() - 1,
            at.column() if self._tabbed_from is None else self._tabbed_from,
        )
        self._tabbed_from = None

    def _below(self, row: int) -> int:
        return len(self.cells.rows) - 1 if self.cells.keys[row] == self.adding else row + 1

    def _pick(self, place: Place, offer: str) -> None:
        if (index := self.cells.find(*place)).isValid():
            self.entered.emit(place, self._picked(place, self.cells.text(index), offer))

    def _picked(self, place: Place, text: str, offer: str) -> str:
        """A pick adds to what the planner gave, but takes the place of a guess, or of text that cannot be read."""
        model, index = self.cells, self.cells.find(*place)
        if place[0] == self.adding and place[1] in model.guessed and offer != text == model.text(index):
            return offer
        try:
            return model.columns[index.column()].cell.picked(model.plan, text, offer)
        except RefusedError:
            return offer

    def _is_flag(self, index: QModelIndex) -> bool:
        return index.isValid() and isinstance(self.cells.columns[index.column()].cell, cells.Flag)

    def _is_current(self, index: Index) -> bool:
        return self.hasFocus() and index == self.currentIndex()


def _types(event: QKeyEvent) -> bool:
    """AltGr, which some letters need, is Ctrl and Alt together."""
    held = event.modifiers() & (Modifier.ControlModifier | Modifier.AltModifier)
    return (
        bool(event.text())
        and event.text().isprintable()
        and held not in (Modifier.ControlModifier, Modifier.AltModifier)
    )
