"""The page, with a section for each part of a workshop."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QListWidgetItem, QPushButton, QStackedWidget, QWidget

from planner.domain.line.trains import takes_trains
from planner.domain.model import ResourceId
from planner.ui.editors.sheet import Sheet
from planner.ui.editors.workshop.away import AbsenceTable, HolidayTable
from planner.ui.editors.workshop.lacking import LackingDialog, lacking
from planner.ui.editors.workshop.line import StationSheet
from planner.ui.editors.workshop.resources import ResourceSheet
from planner.ui.editors.workshop.settings import SettingsSection
from planner.ui.editors.workshop.shifts import ShiftSection
from planner.ui.editors.workshop.skills import SkillSheet
from planner.ui.editors.workshop.substitutes import SubstituteSection
from planner.ui.editors.workshop.trains import TrainSection
from planner.ui.editors.workshop.upkeep import UpkeepSection

if TYPE_CHECKING:
    from planner.ui.window import Window

_FIRST_OF_RAILWAY = "Line"
_IMPORTED = ("Resources", "Absences")
_ABSENCES = "Leave, sickness and downtime. A date with no time means the whole day."
_HOLIDAYS = "The shifts that begin on these days are dropped. A resource that is always available has no holidays."


class SectionList(QListWidget):
    """Named for the style sheet."""


class WorkshopPage(QWidget):
    """A section is built when it is first shown, so that the window comes up sooner."""

    def __init__(self, window: Window) -> None:
        super().__init__()
        self._window = window
        document, theme = window.document, window.theme
        self._makers: dict[str, Callable[[], QWidget]] = {
            "Resources": lambda: ResourceSheet(document, theme),
            "Skills": lambda: SkillSheet(document, theme),
            "Shifts": lambda: ShiftSection(document, theme),
            "Holidays": lambda: Sheet(document, theme, HolidayTable(), "Holidays", _HOLIDAYS),
            "Absences": lambda: Sheet(document, theme, AbsenceTable(), "Absences", _ABSENCES),
            "Substitute vehicles": lambda: SubstituteSection(document, theme),
            "Plan settings": lambda: SettingsSection(document),
            "Line": lambda: StationSheet(document, theme, lambda: self.open("Trains")),
            "Trains": lambda: TrainSection(document, theme),
            "Upkeep": lambda: UpkeepSection(document, theme),
        }
        self._made: dict[str, QWidget] = {}
        self._staffing: list[QPushButton] = []
        self._stack = QStackedWidget()
        self._stack.setContentsMargins(14, 10, 14, 10)
        self.sections = SectionList()
        self.sections.setAccessibleName("Parts of the workshop")
        self.sections.setFixedWidth(150)
        for name in self._makers:
            if name == _FIRST_OF_RAILWAY:
                heading = QListWidgetItem("\nFor a railway", self.sections)
                heading.setFlags(Qt.ItemFlag.NoItemFlags)
                heading.setSizeHint(QSize(0, 52))
            QListWidgetItem(name, self.sections).setSizeHint(QSize(0, 32))
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(0)
        row.addWidget(self.sections)
        row.addWidget(self._stack, 1)
        self.sections.currentTextChanged.connect(self._show)
        self.sections.itemClicked.connect(self._focus)
        self.sections.itemActivated.connect(self._focus)
        document.changed.connect(self._offer_to_staff)
        document.opened.connect(self._start_afresh)

    @property
    def on_line(self) -> bool:
        return isinstance(self._stack.currentWidget(), StationSheet | TrainSection)

    def open(self, name: str) -> QWidget:
        self._window.show_page(self)
        self.sections.setCurrentItem(self.sections.findItems(name, Qt.MatchFlag.MatchExactly)[0])
        self._focus()
        return self._made[name]

    def open_trains(self) -> None:
        """By way of the line, if that is too short for any. In a plan without jobs, it asks for the first."""
        plan = self._window.document.plan
        section = self.open("Trains" if takes_trains(plan) else "Line")
        if isinstance(section, TrainSection) and not plan.jobs:
            section.ask_for_trains()

    def staff_up(self) -> None:
        """Offer to add who or what the work lacks. If more of one skill would not help, show who can do what."""
        document = self._window.document
        if not lacking(document.plan):
            self.open("Skills" if document.plan.resources else "Resources")
        elif document.admits_edit():
            self.open("Resources")
            LackingDialog(self, document).open()

    def reveal(self, resource: ResourceId) -> None:
        if isinstance(sheet := self.open("Resources"), Sheet):
            sheet.reveal(resource)

    def showEvent(self, event: QShowEvent) -> None:
        if not self._made:
            self.sections.setCurrentRow(0)
        self._offer_to_staff()
        if not event.spontaneous():
            self._focus()

    def _start_afresh(self) -> None:
        """Another plan begins at its resources, as it may have no use for the section that was open."""
        if self._made:
            self.sections.setCurrentRow(0)

    def _show(self, name: str) -> None:
        if name not in self._made:
            self._made[name] = self._makers[name]()
            self._stack.addWidget(made := self._made[name])
            if name in _IMPORTED and isinstance(made, Sheet):
                made.add_button("Import…", self._window.commands["import"].trigger, f"{name} from Excel or CSV")
            if isinstance(made, ResourceSheet | SkillSheet):
                tip = "Add mechanics, tracks and machines with the skills that the work lacks"
                self._staffing.append(made.add_button("Add what is missing…", self.staff_up, tip))
                self._offer_to_staff()
        self._stack.setCurrentWidget(self._made[name])
        self.setFocusProxy(self._made[name])
        self._window.pages.changed.emit()  # the next step depends on the section

    def _offer_to_staff(self) -> None:
        wanted = self.isVisible() and bool(lacking(self._window.document.plan))
        for button in self._staffing:
            button.setVisible(wanted)

    def _focus(self) -> None:
        self.setFocus()
