"""What can be done to the selection of a sheet, by key and from its right-click menu."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QEvent, QObject, QPoint, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QMenu

from planner.domain.refusal import RefusedError
from planner.domain.values import shown
from planner.domain.wording import counted
from planner.ui.dialogs import agreed
from planner.ui.editors.sheet import pasting
from planner.ui.editors.sheet.entering import Block, block_from, text_from
from planner.ui.editors.sheet.model import NEW
from planner.ui.editors.sheet.table import MistakesError

if TYPE_CHECKING:
    from planner.ui.editors.sheet.sheet import Sheet

_Key = QKeySequence.StandardKey


class Command(NamedTuple):
    label: str  # none if it is not in the menu
    keys: str | _Key
    run: Callable[[], object]


class SheetCommands(QObject):
    """Add to `all` for more. They go before the window's shortcuts while the table has the focus."""

    def __init__(self, sheet: Sheet) -> None:
        super().__init__(sheet)
        self._sheet, self._grid, self._model = sheet, sheet.grid, sheet.model
        self.all = [
            Command("Cut", _Key.Cut, self.cut),
            Command("Copy", _Key.Copy, self.copy),
            Command("Copy with headings", "Ctrl+Shift+C", lambda: self.copy(headings=True)),
            Command("Paste", _Key.Paste, self.paste),
            Command("Fill down", "Ctrl+D", self.fill_down),
            Command("Clear", "Del", self.clear),
            Command("Delete rows" * sheet.table.can_remove, "Ctrl+-", self.delete_rows),
            Command("", "Backspace", self.clear),
            Command("", _Key.SelectAll, self._grid.selectAll),
            Command("", "Esc", self.revert),
        ]
        self._grid.installEventFilter(self)
        self._grid.filled.connect(self.fill)
        for part in (self._grid, self._grid.verticalHeader()):
            part.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self._grid.customContextMenuRequested.connect(self._show_menu)
        self._grid.verticalHeader().customContextMenuRequested.connect(self._show_row_menu)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or event.type() == QEvent.Type.KeyRelease or self._grid.editor.isVisible():
            return False
        pressed = QKeySequence(event.keyCombination())
        for _, keys, run in (*self.all, *self._undoing()):
            if event.matches(keys) if isinstance(keys, _Key) else pressed == QKeySequence(keys):
                event.accept()
                if event.type() == QEvent.Type.KeyPress and self._model.rows:
                    run()
                return True
        return False

    def copy(self, *, headings: bool = False) -> None:
        titles = [self._model.columns[number].title for number in self._grid.block()[1]]
        QApplication.clipboard().setText(text_from([titles] * headings + self._selected_text()))

    def cut(self) -> None:
        self.copy()
        self.clear()

    def paste(self) -> None:
        block = block_from(QApplication.clipboard().text())
        if len(block) == 1 and len(block[0]) == 1:
            self.fill(block[0][0])
        elif block:
            self._land("Paste", block)

    def fill(self, text: str) -> None:
        rows, columns = self._grid.block()
        if len(rows) == len(columns) == 1:
            self._grid.entered.emit(self._model.place(self._model.index(rows[0], columns[0])), text)
        elif rows:
            self._write("Fill" if text else "Clear", pasting.filling(self._model, rows, columns, text))

    def fill_down(self) -> None:
        self._land("Fill", self._selected_text()[:1])

    def clear(self) -> None:
        """Empty the cells, or delete the rows if they are selected whole."""
        if len(self._grid.block()[1]) == len(self._model.columns) and self._sheet.table.can_remove:
            self.delete_rows()
        else:
            self.fill("")

    def revert(self) -> None:
        """Give up what was typed in this row and is not in the plan."""
        self._model.forget(self._model.keys[self._grid.currentIndex().row()])
        self._sheet.say()

    def delete_rows(self) -> None:
        sheet, rows = self._sheet, self._sheet.selected
        self._model.forget(NEW)
        sheet.say()
        if not rows or not sheet.table.can_remove:
            return
        affected = sheet.table.consequences(sheet.document.plan, rows)
        top, column = self._grid.block()[0][0], self._grid.currentIndex().column()
        name = f"the {sheet.table.noun} {shown(self._model.text(self._model.index(top, 0)))}"
        what = name if len(rows) == 1 else counted(len(rows), sheet.table.noun)
        try:
            if affected:
                sheet.table.remove(sheet.document.plan, rows)  # not to ask about what would then be refused
            if not affected or agreed(sheet, f"Delete {what}?", affected, "Delete"):
                sheet.writer.remove(rows)
                self._grid.go(top, column)
        except RefusedError as error:
            sheet.say(str(error), wrong=True)
        self._grid.setFocus()

    def _undoing(self) -> Iterator[Command]:
        """An entry that did not go into the plan is the first thing to be undone."""

        def take_back() -> None:
            self._model.forget(row, column)
            self._sheet.say()

        row, column = self._sheet.last_entry or (None, "")
        if column in self._model.typed.get(row, ()):
            yield Command("", _Key.Undo, take_back)

    def _selected_text(self) -> Block:
        (rows, columns), model = self._grid.block(), self._model
        rows_in_plan = [number for number in rows if model.rows[number] is not None or len(rows) == 1]
        return [[model.text(model.index(row, column), plain=True) for column in columns] for row in rows_in_plan]

    def _land(self, verb: str, block: Block) -> None:
        try:
            paste = pasting.landing(self._model, *self._grid.block(), block)
        except RefusedError as error:
            return self._sheet.say(f"Nothing was pasted. {error}", wrong=True)
        if self._write(verb, paste) and verb == "Paste":
            added = sum(row is None and any(map(str.strip, texts.values())) for row, texts in paste.entries)
            over = sum(row is not None for row, _ in paste.entries)
            parts = [counted(added, "new row")] * bool(added) + [f"over {counted(over, 'row')}"] * bool(over)
            left_out = f" Left out, as there is no such column: {', '.join(paste.left_out)}." * bool(paste.left_out)
            self._sheet.say(f"Pasted {' and '.join(parts) or 'nothing'}.{left_out}")

    def _write(self, verb: str, paste: pasting.Paste) -> bool:
        try:
            written = self._sheet.writer.paste(verb, paste, self._sheet)
        except MistakesError as error:
            heading = f"Nothing was changed, because of {counted(len(error.mistakes), 'mistake')}:"
            self._sheet.say(heading, *map(paste.sentence, error.mistakes), wrong=True)
            return False
        self._sheet.say(*() if written else ["Nothing was changed: it was cancelled, or the plan changed meanwhile."])
        return written

    def _show_row_menu(self, at: QPoint) -> None:
        if (row := self._grid.rowAt(at.y())) not in self._grid.block()[0]:
            self._grid.selectRow(row)
        self._show_menu(QPoint(0, at.y()))

    def _show_menu(self, at: QPoint) -> None:
        if not self._model.rows:
            return
        menu = QMenu(self._grid)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for label, keys, run in self.all:
            if label:
                menu.addAction(f"{label}\t{QKeySequence(keys).toString(QKeySequence.SequenceFormat.NativeText)}", run)
        menu.popup(self._grid.viewport().mapToGlobal(at))
