"""What to do about someone else's save, and whose edit stays where both changed the same thing."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QHeaderView,
    QPushButton,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from planner.domain.merging.disputes import Dispute, Side
from planner.domain.scenarios import Plans
from planner.domain.wording import counted
from planner.ui import text
from planner.ui.keeping.words import moment

if TYPE_CHECKING:
    from planner.persistence.store.store import Incoming

_SIDES = list(Side)
_MOST_FITTED = 200  # rows; measuring more would hold up the window
_REPLACED = (
    "Its history lacks the save that you began from. Merging adds only your unsaved edits to it, "
    "and loses what you had saved that is not in it. A copy keeps your whole plan."
)
_Role = QDialogButtonBox.ButtonRole


class MergeDialog(QDialog):
    chosen = Signal(object)  # a side for each dispute
    copy_wanted = Signal()

    def __init__(self, parent: QWidget, name: str, incoming: Incoming, plans: Plans, *, saving: bool) -> None:
        super().__init__(parent)
        self.setWindowTitle("The file was replaced" if incoming.replaced else "Someone else has saved")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        save, self._disputes = incoming.theirs.save, incoming.merge.disputes
        self._choices: dict[Dispute, Side] = {}
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.merge = buttons.addButton("&Merge and save" if saving else "&Merge", _Role.AcceptRole)
        self.copy = buttons.addButton("Save a &copy…", _Role.ActionRole)
        self.merge.setEnabled(not self._disputes)
        self.copy.clicked.connect(self.reject)
        self.copy.clicked.connect(self.copy_wanted)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.accepted.connect(lambda: self.chosen.emit(self._choices))
        column = QVBoxLayout(self)
        who = save.author or "Someone else"
        what = f"Another file took the place of “{name}”" if incoming.replaced else f"{who} saved “{name}”"
        column.addWidget(text.label(f"{what} while you were editing it.", role="strong", wrap=True))
        column.addWidget(text.label(f"The latest save, {moment(save.at)}: {save.summary}", role="muted", wrap=True))
        if incoming.replaced:
            column.addWidget(text.label(_REPLACED, wrap=True))
        elif not self._disputes:
            column.addWidget(text.label("You changed different things, so merging keeps all of it.", wrap=True))
        if self._disputes:
            self._add_disputes(column, plans)
        column.addWidget(buttons)
        self.setMinimumWidth(480)
        safest = self.copy if incoming.replaced else self.merge
        safest.setDefault(True)
        (self.table if self._disputes else safest).setFocus()

    def _add_disputes(self, column: QVBoxLayout, plans: Plans) -> None:
        both = f"You both changed {counted(len(self._disputes), 'thing')}. Tick what stays; all else is merged."
        self.table = table = text.named(QTableWidget(len(self._disputes), 4), "Edits to choose between")
        table.setHorizontalHeaderLabels(["What", "Your edit", "Their edit", "Both"])
        table.setColumnHidden(3, not any(Side.BOTH in dispute.sides for dispute in self._disputes))
        table.setTabKeyNavigation(False)
        table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        table.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        table.verticalHeader().hide()
        table.verticalHeader().setDefaultSectionSize(56)
        if len(self._disputes) <= _MOST_FITTED:
            table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        for row, dispute in enumerate(self._disputes):
            scenario = plans.scenario(dispute.scenario) if dispute.part else None
            table.setItem(row, 0, QTableWidgetItem(dispute.subject + (f", in “{scenario.name}”" if scenario else "")))
            words = dispute.mine, dispute.theirs, "Keep both, with yours under another id."
            for side in dispute.sides:
                cell = QTableWidgetItem(words[_SIDES.index(side)])
                cell.setCheckState(Qt.CheckState.Unchecked)
                table.setItem(row, 1 + _SIDES.index(side), cell)
        table.itemClicked.connect(self._choose_cell)
        table.itemChanged.connect(self._choose_cell)  # by the space bar
        table.setCurrentCell(0, 1)
        row_of_buttons = QHBoxLayout()
        for label, side in (("All &yours", Side.MINE), ("All &theirs", Side.THEIRS)):
            row_of_buttons.addWidget(button := QPushButton(label, autoDefault=False))
            button.clicked.connect(partial(self._choose, range(len(self._disputes)), side))
        row_of_buttons.addStretch()
        column.addWidget(text.label(both, wrap=True))
        column.addWidget(table, 1)
        column.addLayout(row_of_buttons)
        self.resize(860, 420)

    def _choose_cell(self, cell: QTableWidgetItem) -> None:
        if cell.column():
            self._choose(range(cell.row(), cell.row() + 1), _SIDES[cell.column() - 1])

    def _choose(self, rows: range, side: Side, *_: object) -> None:
        with QSignalBlocker(self.table.model()):
            for row in rows:
                self._choices[self._disputes[row]] = side
                for column, other in enumerate(_SIDES, 1):
                    if cell := self.table.item(row, column):
                        cell.setCheckState(Qt.CheckState.Checked if other is side else Qt.CheckState.Unchecked)
        self.table.viewport().update()
        self.merge.setEnabled(len(self._choices) == len(set(self._disputes)))
