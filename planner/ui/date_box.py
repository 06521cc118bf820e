"""A field for a day, in the user's order and with a calendar to pick from."""

from datetime import date

from PySide6.QtCore import QDate, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QDateEdit

from planner.domain import dates, limits


class DateBox(QDateEdit):
    def __init__(self) -> None:
        super().__init__()
        self.setCalendarPopup(True)
        self.setDisplayFormat(dates.in_order(day="d", month="MMM", year="yyyy"))
        self.setDateRange(QDate(limits.FIRST_YEAR - limits.YEARS, 1, 1), QDate(9000, 1, 1))
        self.setWrapping(True)  # or Qt takes no step at the end of a month
        self.setMinimumWidth(124)
        self._moved_on = False  # by itself, as the last key completed a part

    def value(self) -> date:
        return date(self.date().year(), self.date().month(), self.date().day())

    def focusInEvent(self, event: QFocusEvent) -> None:
        """Coming back from the time, start on the day: Qt would start on the year."""
        super().focusInEvent(event)
        if event.reason() == Qt.FocusReason.BacktabFocusReason:
            self.setSelectedSection(QDateEdit.Section.DaySection)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Qt ignores what is typed over the whole date, and in `25 Dec` it takes the space to skip the month."""
        typed = event.text()
        if typed == " " and self._moved_on:
            self._moved_on = False
            return
        if typed.isalnum() and self.lineEdit().selectedText() == self.text():
            self.setSelectedSection(self.sectionAt(0))
        section = self.currentSection()
        super().keyPressEvent(event)
        self._moved_on = typed.isalnum() and self.currentSection() != section

    def stepBy(self, steps: int) -> None:
        """The day after the 31st is in the next month."""
        if self.currentSection() == QDateEdit.Section.DaySection:
            self.setDate(self.date().addDays(steps))
        else:
            super().stepBy(steps)
