"""The first step of an import: what a work list looks like, and a file to begin from."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QMenu, QTableWidget, QTableWidgetItem, QVBoxLayout

from planner.domain import wording
from planner.persistence.tables import BLANKS, TableKind, sample_for, write_sample
from planner.persistence.tables.views import Cell, Row
from planner.ui import text
from planner.ui.style import restyle

if TYPE_CHECKING:
    from planner.ui.window import Window

_WANTED = "A work list has a row for each task, in an Excel or CSV file like this one."
_FREEDOM = (
    "Only Job, Task and Duration are required. Your own headings will do, in any order: "
    "you can say what each column holds, and see what would change, before anything is imported."
)
_OTHERS = "Lists of resources or absences, and an exported schedule, are imported in the same way."
_Role = QDialogButtonBox.ButtonRole


class Primer(QDialog):
    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._desk = window.spreadsheets
        self._sample = sample_for(window.document.plan if window.pages.current else None)
        self.setWindowTitle("Import a spreadsheet")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.message = text.label(_OTHERS, role="muted", wrap=True)
        self.afresh = QCheckBox("Start a &new plan from it, and leave this one as it is")
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.choose = buttons.addButton("&Choose a file…", _Role.AcceptRole)
        self.choose.setProperty("role", "primary")
        self.save = buttons.addButton("&Save this sample…", _Role.ResetRole)
        blanks = buttons.addButton("&Blank templates", _Role.ResetRole)
        blanks.setMenu(menu := QMenu(blanks))
        self._desk.list_blanks(menu)
        column = QVBoxLayout(self)
        column.setSpacing(10)
        column.addWidget(text.label(_WANTED, role="strong"))
        column.addWidget(_picture(self._sample[TableKind.WORK]), 1)
        for widget in (text.label(_FREEDOM, wrap=True), self.message, self.afresh, buttons):
            column.addWidget(widget)
        self.afresh.setVisible(bool(window.pages.current and window.document.plan.jobs))
        self.choose.setFocus()
        self.save.clicked.connect(self._save_sample)
        buttons.accepted.connect(self._choose)
        buttons.rejected.connect(self.reject)
        window.filing.said.connect(self._say)
        window.filing.failed.connect(self._complain)

    def _choose(self) -> None:
        if path := self._desk.choose_file(self):
            self.accept()
            self._desk.import_files([path], afresh=self.afresh.isChecked())

    def _save_sample(self) -> None:
        self._desk.save_workbook("Sample work list", lambda path: write_sample(self._sample, path))

    def _say(self, message: str, role: str = "") -> None:
        self.message.setText(message)
        restyle(self.message, role)

    def _complain(self, message: str) -> None:
        self._say(message, "mistake")


def _picture(rows: Sequence[Row]) -> QTableWidget:
    hints = BLANKS[TableKind.WORK]
    table = text.named(QTableWidget(len(rows), len(hints)), "A sample work list")
    for column, (heading, hint) in enumerate(hints.items()):
        table.setHorizontalHeaderItem(column, item := QTableWidgetItem(heading))
        item.setToolTip(hint)
        for number, row in enumerate(rows):
            table.setItem(number, column, QTableWidgetItem(_written(row[column])))
    table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
    table.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
    table.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    table.verticalHeader().hide()
    table.resizeColumnsToContents()
    header = table.horizontalHeader()
    header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
    for column in range(len(hints)):
        table.setColumnWidth(column, table.columnWidth(column) + 16)
    table.setMinimumSize(header.length() + 4, table.verticalHeader().length() + header.sizeHint().height() + 4)
    table.setSizeAdjustPolicy(QTableWidget.SizeAdjustPolicy.AdjustToContents)
    header.setStretchLastSection(True)
    return table


def _written(cell: Cell) -> str:
    if isinstance(cell, timedelta):
        return wording.duration(cell // timedelta(minutes=1))
    return f"{cell:%Y-%m-%d %H:%M}" if isinstance(cell, datetime) else str(cell)
