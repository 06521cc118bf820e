"""The three questions that a new plan starts with."""

from zoneinfo import available_timezones

from PySide6.QtCore import QDate, Qt, QTimeZone, Signal
from PySide6.QtWidgets import (
    QComboBox,
    QCompleter,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QWidget,
)

from planner.domain import dates, limits
from planner.domain.setup.starting import new_plan
from planner.domain.validation import validate
from planner.domain.values import InvalidPlanError
from planner.domain.wording import capitalised
from planner.ui import text
from planner.ui.date_box import DateBox

_START = "It starts with a day shift, Monday to Friday. You can change that, and all of this, on the Workshop page."


def zone_box(*, editable: bool) -> QComboBox:
    """Every time zone, with the computer's chosen."""
    zones, system = sorted(available_timezones() - {"localtime"}), QTimeZone.systemTimeZoneId().toStdString()
    box = text.named(QComboBox(editable=editable, insertPolicy=QComboBox.InsertPolicy.NoInsert), "Time zone")
    box.addItems(zones)
    box.setCurrentIndex(box.findText(system if system in zones else "UTC"))
    if completer := box.completer():
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        completer.setCompletionMode(QCompleter.CompletionMode.PopupCompletion)
    return box


class NewPlanDialog(QDialog):
    made = Signal(object)

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("New plan")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(440)
        self.name = QLineEdit("My workshop", maxLength=limits.NAME_LENGTH)
        self.name.selectAll()
        self.first_day = DateBox()
        self.first_day.setDate(QDate.currentDate())
        self.first_day.setDateRange(QDate(limits.FIRST_YEAR, 1, 1), QDate(limits.LAST_YEAR, 12, 31))
        self.zone = zone_box(editable=True)
        self._week, self.mistake = text.label(role="muted"), text.label(role="mistake", wrap=True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.addButton("Create", QDialogButtonBox.ButtonRole.AcceptRole).setProperty("role", "primary")
        self._form = form = QFormLayout(self)
        form.addRow("&Name", self.name)
        form.addRow("&First day", self.first_day)
        form.addRow("", self._week)
        form.addRow("Time &zone", self.zone)
        form.addRow("", self.mistake)
        form.addRow(text.label(_START, role="muted", wrap=True))
        form.addRow(buttons)
        form.setRowVisible(self.mistake, False)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.first_day.dateChanged.connect(self._name_week)
        self.zone.editTextChanged.connect(lambda: form.setRowVisible(self.mistake, False))
        self._name_week()

    def accept(self) -> None:
        plan = new_plan(self.name.text().strip(), self.first_day.value(), self._typed_zone())
        try:
            validate(plan)
        except InvalidPlanError as error:
            self.mistake.setText(capitalised(str(error)))
            self._form.setRowVisible(self.mistake, True)
            self.adjustSize()
            return self.zone.setFocus()
        super().accept()
        self.made.emit(plan)

    def _typed_zone(self) -> str:
        """The city alone will do."""
        typed = self.zone.currentText().strip()
        wanted = typed.casefold().replace(" ", "_")
        zones = [self.zone.itemText(index) for index in range(self.zone.count())]
        whole = (zone for zone in zones if zone.casefold() == wanted)
        city = (zone for zone in zones if zone.casefold().endswith(f"/{wanted}"))
        return next(whole, None) or next(city, typed)

    def _name_week(self) -> None:
        day = self.first_day.value()
        self._week.setText(f"{dates.weekday_name(day.weekday())}  ·  {dates.week_text(day)}")
