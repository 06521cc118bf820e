"""A table under its title and buttons, kept in step with the document."""

from collections.abc import Callable, Hashable, Mapping
from typing import Any

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QPlainTextEdit, QPushButton, QVBoxLayout, QWidget

from planner.domain.wording import listed
from planner.ui import text
from planner.ui.document import Document
from planner.ui.editors.sheet.commands import SheetCommands
from planner.ui.editors.sheet.entering import missing
from planner.ui.editors.sheet.grid import Place, SheetGrid
from planner.ui.editors.sheet.model import NEW, SheetModel
from planner.ui.editors.sheet.table import Table
from planner.ui.editors.sheet.writer import Writer
from planner.ui.style import restyle
from planner.ui.theme import Theme

_MOST_REPORT_LINES = 6


class Sheet(QWidget):
    """Call `reload` when the table's rows change for a reason of its own, such as a filter."""

    current_changed = Signal()  # `current` is another row

    def __init__(self, document: Document, theme: Theme, table: Table[Any], title: str, about: str = "") -> None:
        super().__init__()
        self.document, self.table = document, table
        self.model = SheetModel(table, document.plan, self)
        self.grid = SheetGrid(self.model, theme, document.admits_edit)
        self.writer = Writer(document, self.model)
        self.title = text.label(title, role="strong")
        self.report = text.named(QPlainTextEdit(readOnly=True), "What happened")
        self.bar = QHBoxLayout()
        self._stale = True  # the plan changed while it was out of sight
        self._announced: Hashable = None
        self.last_entry: Place | None = None  # until the plan changes
        self._lay_out(about)
        self.commands = SheetCommands(self)
        self._delete = self.add_button("Delete", self.commands.delete_rows, "Delete the selected rows")
        self._to_blank_row = self.add_button("Add", self.reveal, "Go to the blank last row")
        self._to_blank_row.hide()
        self._delete.setVisible(table.can_remove)
        self.title.setMinimumHeight(self._delete.sizeHint().height())
        self.grid.verticalScrollBar().rangeChanged.connect(self._offer_to_add)
        document.opened.connect(self.start_afresh)
        document.switched.connect(self.start_afresh)
        document.changed.connect(self._plan_changed)
        self.grid.entered.connect(self._enter)
        self.grid.moved.connect(self._moved)
        for bar in (self.grid.horizontalScrollBar(), self.grid.verticalScrollBar()):
            bar.valueChanged.connect(self._flag, Qt.ConnectionType.QueuedConnection)

    @property
    def current(self) -> Any:
        """The row that the cursor is in; None in the blank one."""
        self._catch_up()
        index = self.grid.currentIndex()
        return self.model.rows[index.row()] if index.isValid() else None

    @property
    def selected(self) -> list[Any]:
        self._catch_up()
        return [row for number in self.grid.block()[0] if (row := self.model.rows[number]) is not None]

    def add_button(self, label: str, run: Callable[[], object], tip: str = "") -> QPushButton:
        """Before those that are there already."""
        button = QPushButton(label, autoDefault=False)
        button.setToolTip(tip)
        button.clicked.connect(lambda: run())
        self.bar.insertWidget(2, button)
        return button

    def reveal(self, key: Hashable = NEW, column: str = "") -> None:
        """Put the cursor in a row, by default the blank one."""
        self._catch_up()
        if (index := self.model.find(key, column or self.model.columns[0].key)).isValid():
            self.grid.go(index.row(), index.column())
            self.grid.scrollTo(index)
            self.grid.setFocus()

    def reload(self) -> None:
        """The cursor stays with its row, or else where it was. From the blank row it follows into a row just added."""
        model, grid, self._stale = self.model, self.grid, False
        at, before = grid.currentIndex(), model.keys
        row, column = max(0, at.row()), max(0, at.column())
        grid.blockSignals(True)
        model.load(self.document.plan)
        if at.isValid():
            known = set(before)
            fresh = next((number for number, key in enumerate(model.keys) if key not in known), None)
            if fresh is not None and (before[row] is NEW or before[row] not in model.keys):
                row = fresh
            elif before[row] in model.keys:
                row = model.keys.index(before[row])
        if not at.isValid() or (row, column) != (grid.currentIndex().row(), grid.currentIndex().column()):
            grid.go(row, column)
        grid.blockSignals(False)
        grid.widths.fit()
        grid.verticalHeader().viewport().update()
        self._moved()

    def start_afresh(self) -> None:
        """For other rows altogether: forget the cursor, and what was typed."""
        self.grid.close_editor()
        self.model.typed.clear()
        self.model.mistakes.clear()
        self.grid.selectionModel().reset()
        self.report.hide()

    def draft(self) -> dict[str, str]:
        """What is typed in the blank row, and is not in the plan yet."""
        return dict(self.model.typed.get(NEW, {}))

    def resume(self, draft: Mapping[str, str]) -> None:
        for column, typed in draft.items():
            self._enter((NEW, column), typed)

    def say(self, *lines: str, wrong: bool = False) -> None:
        """Under the table, until the next change."""
        self.report.setPlainText("\n".join(lines))
        restyle(self.report, "mistake" if wrong else "")
        metrics, room = self.report.fontMetrics(), max(100, self.width() - 40)
        count = sum(1 + metrics.horizontalAdvance(line) // room for line in lines[:_MOST_REPORT_LINES])
        self.report.setFixedHeight(min(count, _MOST_REPORT_LINES) * (metrics.lineSpacing() + 1) + 14)
        self.report.setVisible(bool(lines))
        self._moved()

    def showEvent(self, event: QShowEvent) -> None:
        self._catch_up()

    def _lay_out(self, about: str) -> None:
        self.grid.setAccessibleName(self.title.text())
        self.setFocusProxy(self.grid)
        self.about = text.label(about, role="muted", wrap=True)
        self.bar.setSpacing(8)
        self.bar.addWidget(self.title)
        self.bar.addWidget(self.about, 1)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(5)
        column.addLayout(self.bar)
        column.addWidget(self.grid, 1)
        column.addWidget(self.report)
        self.report.hide()

    def _offer_to_add(self, top: int, bottom: int) -> None:
        """Only in a table so long that its blank row may be out of sight."""
        self._to_blank_row.setVisible(self.table.can_add and bottom > top)

    def _catch_up(self) -> None:
        if self._stale:
            self.reload()

    def _plan_changed(self) -> None:
        self._stale, self.last_entry = True, None
        self.report.hide()
        if self.isVisible():
            self.reload()

    def _enter(self, place: Place, text: str) -> None:
        self._catch_up()
        if self.model.find(*place).isValid():
            adding = place[0] in (NEW, self.grid.adding)
            self.writer.enter(*place, text)
            self.last_entry = place
            if adding:
                self.grid.adding = self.model.keys[self.grid.currentIndex().row()]
            self.say(*self._still_needed())

    def _still_needed(self) -> list[str]:
        """Half a new row looks much like a whole one."""
        typed = self.model.typed.get(NEW)
        titles = [column.title for column in missing(self.model.columns, typed)] if typed else []
        return [f"The new {self.table.noun} is not in the plan yet. Fill in {listed(titles)}."] if titles else []

    def _moved(self) -> None:
        at = self.grid.currentIndex()
        key = self.model.keys[at.row()] if at.isValid() else None
        self._delete.setEnabled(any(row is not None for row in self.model.rows[:1]))
        self.grid.viewport().update()
        self._flag()
        if key != self._announced:
            self._announced = key
            self.current_changed.emit()

    def _flag(self) -> None:
        """The word about the current cell's mistake, or else about the last one made."""
        model, grid, at = self.model, self.grid, self.grid.currentIndex()
        places = (model.place(at) if at.isValid() else None, self.last_entry, *model.mistakes)
        place = next((place for place in places if place in model.mistakes), None)
        word = model.mistakes[place] if place else model.caution(at) if at.isValid() and grid.hasFocus() else ""
        place = place or (model.place(at) if word else None)
        rect = grid.visualRect(model.find(*place)) if place else None
        if place and rect and rect.intersects(grid.viewport().rect()):
            corner = grid.viewport().mapTo(grid, rect.topLeft() - QPoint(0, 1))
            grid.bubble.say(word, corner, grid.width())
        else:
            grid.bubble.hide()
