"""Labelled fields that read what is typed as the cells of a sheet do, and flag a mistake beside it."""

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import QEvent, QObject, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QGridLayout, QLineEdit, QVBoxLayout, QWidget

from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError
from planner.ui import text
from planner.ui.editors.sheet import Column, Values
from planner.ui.style import restyle

_Key = QKeySequence.StandardKey
_LONG_LIST = 20  # a longer one is searched by typing


class Field(QObject):
    entered = Signal()

    def __init__(self, column: Column, grid: QGridLayout) -> None:
        super().__init__(grid)
        self.column = column
        self.box = QComboBox(maxVisibleItems=16) if column.cell.one_of else QLineEdit()
        self.box.setAccessibleName(column.title)
        self.box.setFixedWidth(250)
        self.note = text.label(column.tip, role="muted", wrap=True)
        self.note.setMinimumWidth(250)
        if isinstance(self.box, QComboBox):
            self.box.setStyleSheet("combobox-popup: 0")  # a list that scrolls, not one as high as the screen
            self.box.activated.connect(self.entered)
        else:
            self.box.setPlaceholderText(column.hint or column.cell.empty)
            self.box.editingFinished.connect(self.entered)
        self.box.installEventFilter(self)
        row = grid.rowCount()
        for place, part in enumerate((text.label(column.title), self.box, self.note)):
            grid.addWidget(part, row, place)

    @property
    def text(self) -> str:
        return self.box.currentText() if isinstance(self.box, QComboBox) else self.box.text()

    def put(self, plan: Plan, value: Any) -> None:
        said, box = self.column.cell.plain(plan, value), self.box
        with QSignalBlocker(box):
            if isinstance(box, QLineEdit):
                box.setText(said)
            else:
                box.clear()
                box.addItems(self.column.cell.offers(plan))
                if box.count() > _LONG_LIST and not box.isEditable():
                    self._make_searchable(box)
                box.setCurrentIndex(box.findText(said))
        self.flag("")

    def flag(self, mistake: str) -> None:
        self.note.setText(mistake or self.column.tip)
        self.box.setAccessibleDescription(self.note.text())
        restyle(self.note, "mistake" if mistake else "muted")

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Undo is the plan's unless something is being typed, and what is on the screen is what gets saved."""
        if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.ShortcutOverride:
            return False
        if event.matches(_Key.Save):
            self.entered.emit()
        line = self.box.lineEdit() if isinstance(self.box, QComboBox) else self.box
        return (event.matches(_Key.Undo) or event.matches(_Key.Redo)) and not (line and line.isModified())

    def _make_searchable(self, box: QComboBox) -> None:
        box.setEditable(True)
        box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        if (completer := box.completer()) and (line := box.lineEdit()):
            completer.setCompletionMode(completer.CompletionMode.PopupCompletion)
            completer.setFilterMode(Qt.MatchFlag.MatchContains)
            line.editingFinished.connect(self.entered)


def field_grid() -> QGridLayout:
    grid = QGridLayout()
    grid.setHorizontalSpacing(14)
    grid.setVerticalSpacing(10)
    grid.setColumnStretch(2, 1)
    return grid


class Prompt(QDialog):
    """Asks for a few values, and stays open for as long as `use` refuses them."""

    def __init__(
        self,
        parent: QWidget,
        plan: Plan,
        title: str,
        asked: Sequence[tuple[Column, Any]],
        use: Callable[[Values], None],
    ) -> None:
        super().__init__(parent)
        self._plan, self._use = plan, use
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        grid, buttons = field_grid(), QDialogButtonBox.StandardButton
        self.fields = {column.key: Field(column, grid) for column, _ in asked}
        for column, value in asked:
            self.fields[column.key].put(plan, value)
        box = QDialogButtonBox(buttons.Ok | buttons.Cancel)
        box.button(buttons.Ok).setText(title.split()[0])
        box.accepted.connect(self.accept)
        box.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addLayout(grid)
        layout.addWidget(box)
        if isinstance(first := self.fields[asked[0][0].key].box, QLineEdit):
            first.selectAll()
        self.open()

    def accept(self) -> None:
        values = {}
        for key, field in self.fields.items():
            try:
                values[key] = field.column.cell.read(self._plan, field.text)
                field.flag("")
            except RefusedError as error:
                field.flag(str(error))
        if len(values) == len(self.fields):
            try:
                self._use(values)
            except RefusedError as error:
                self.fields.get(error.argument, next(iter(self.fields.values()))).flag(str(error))
            else:
                super().accept()
