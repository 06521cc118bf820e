"""The schedule as a workbook, a CSV file or calendars."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QLocale, Qt
from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout

from planner.domain.wording import counted
from planner.persistence import ical
from planner.persistence.tables import Progress, export_schedule
from planner.ui import text
from planner.ui.keeping.filing import file_name
from planner.ui.settings import recall, remember
from planner.ui.threads.errand import Errand, ErrandBar

if TYPE_CHECKING:
    from planner.ui.window import Window

_FORMATS = {".xlsx": "Excel workbook", ".csv": "CSV file", ".ics": "Calendar"}
_ROWS = {
    "jobs": "A row for each task",
    "assignments": "A row for each assignment",
    "mechanics": "A row for each assignment of a mechanic",
    "tracks": "A row for each assignment of a track",
    "machines": "A row for each assignment of a machine",
}
_SHEETS = {"": "The tasks, and a sheet for each kind of resource", **_ROWS}
_SEPARATORS = {
    "comma": "Comma, for English Excel",
    "semicolon": "Semicolon, for Dutch or German Excel",
    "tab": "Tab, for any Excel",
}
_EACH, _ALL, _ONE = "each", "all", "only "  # the last is followed by an id
_AGAIN = "Times are local. Edit the file and import it again to change the plan."
_UPDATES = "Events keep their ids, so a later export updates them."
_NAMED = "Each mechanic’s name is added to the file name, and earlier files of those names are replaced."


def list_separator(locale: QLocale) -> str:
    """Excel splits at semicolons where the comma is the decimal mark, and in Switzerland."""
    swiss = locale.territory() in (QLocale.Country.Switzerland, QLocale.Country.Liechtenstein)
    return "semicolon" if swiss or locale.decimalPoint() == "," else "comma"


class ExportDialog(QDialog):
    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._window = window
        self.setWindowTitle("Export the schedule")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._form = form = QFormLayout(self)
        form.setSizeConstraint(QFormLayout.SizeConstraint.SetFixedSize)
        self._boxes: dict[str, QComboBox] = {}
        people = {f"{_ONE}{r.id}": f"Only {r.label}" for r in ical.mechanics(window.document.plan)}
        formats = {suffix: f"{name} ({suffix})" for suffix, name in _FORMATS.items() if people or suffix != ".ics"}
        self.format = self._add("&Format", formats)
        self.sheets, self.rows = self._add("S&heets", _SHEETS), self._add("&Rows", _ROWS)
        self.separator = self._add("&Separator", _SEPARATORS, list_separator(QLocale()))
        self.whose = self._add("&Mechanics", {_EACH: "A file for each", _ALL: "Everyone in one file", **people})
        self.hint, self.mistake = text.label(role="muted", wrap=True), text.label(role="mistake", wrap=True)
        self.errand = Errand(window.filing.background, self)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.confirm = buttons.addButton("Export…", QDialogButtonBox.ButtonRole.AcceptRole)
        self.confirm.setProperty("role", "primary")
        self.paper = buttons.addButton("&PDF or picture…", QDialogButtonBox.ButtonRole.ResetRole)
        self.paper.clicked.connect(self._go_to_paper)
        for widget in (self.hint, self.mistake, ErrandBar(self.errand), buttons):
            form.addRow(widget)
        buttons.accepted.connect(self._export)
        buttons.rejected.connect(self.reject)
        self.errand.failed.connect(self._refresh)
        for box in (self.format, self.whose):
            box.currentIndexChanged.connect(lambda: self._refresh())
        self._refresh()

    def done(self, result: int) -> None:
        self.errand.give_up()
        super().done(result)

    def _add(self, label: str, choices: Mapping[str, str], default: str = "") -> QComboBox:
        box = text.named(QComboBox(), label.replace("&", ""))
        box.setFixedWidth(380)
        for key, words in choices.items():
            box.addItem(words, key)
        setting = f"export/{box.accessibleName().lower()}"
        box.setCurrentIndex(max(0, box.findData(recall(self._window.settings, setting, default))))
        box.activated.connect(lambda: remember(self._window.settings, setting, box.currentData()))
        self._form.addRow(label, box)
        self._boxes[setting] = box
        return box

    def _refresh(self, mistake: str = "") -> None:
        suffix = self.format.currentData()
        for box, use in ((self.sheets, ".xlsx"), (self.rows, ".csv"), (self.separator, ".csv"), (self.whose, ".ics")):
            self._form.setRowVisible(box, suffix == use)
        several = f" {_NAMED}" * (self.whose.currentData() == _EACH)
        self.hint.setText(_UPDATES + several if suffix == ".ics" else _AGAIN)
        self.mistake.setText(mistake)
        self._form.setRowVisible(self.mistake, bool(mistake))
        for control in (*self._boxes.values(), self.confirm, self.paper):
            control.setEnabled(not self.errand.doing)

    def _go_to_paper(self) -> None:
        self.reject()
        self._window.printing.open()

    def _export(self) -> None:
        suffix = self.format.currentData()
        what, write = self._calendars() if suffix == ".ics" else self._table(suffix)
        if path := self._window.filing.name_for(what, suffix, _FORMATS[suffix]):
            self.errand.start(f"Exporting {path.name}…", partial(write, path), partial(self._written, path))
            self._refresh()

    def _table(self, suffix: str) -> tuple[str, Callable[[Path, Progress], object]]:
        """What to call it, and how to write it."""
        document, view = self._window.document, (self.rows if suffix == ".csv" else self.sheets).currentData()
        scenario, separator = document.scenario.name if document.scenario else "", self.separator.currentData()
        write = partial(export_schedule, document.plan, view=view or None, scenario=scenario, separator=separator)
        return "schedule" if view in ("", "jobs") else view, lambda path, progress: write(path, progress=progress)

    def _calendars(self) -> tuple[str, Callable[[Path, Progress], object]]:
        document, whose = self._window.document, self.whose.currentData()
        plan = document.for_print(document.plan)
        if whose == _EACH:
            return "calendar", partial(ical.write_calendars, plan)
        mechanic = None if whose == _ALL else whose.removeprefix(_ONE)
        what = f"calendar {file_name(plan.resource[mechanic].label)}" if mechanic else "calendar"
        return what, lambda path, progress: ical.write_calendar(plan, path, mechanic, progress)

    def _written(self, path: Path, several: object) -> None:
        what = f"{counted(len(several), 'calendar')} to {path.parent}" if isinstance(several, list) else path
        self.accept()
        self._window.status.say(f"Exported {what}")
        self._window.filing.exported.emit()
