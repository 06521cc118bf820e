"""Choosing the stretch of time to print."""

from datetime import timedelta
from enum import StrEnum

from PySide6.QtCore import QDate, QObject, Signal

from planner.domain.dates import monday_of
from planner.domain.plan import Plan
from planner.domain.spans import DAY, Span
from planner.ui import text
from planner.ui.charts.axis import TimeAxis
from planner.ui.charts.scale import extent
from planner.ui.date_box import DateBox
from planner.ui.printing.dialog.choice import Choice

_QUARTER = 15


class Stretch(StrEnum):
    WHOLE = "The whole plan"
    TODAY = "Today"
    TOMORROW = "Tomorrow"
    WEEK = "This week"
    IN_VIEW = "What the board shows"
    DAYS = "Chosen days"


class PeriodFields(QObject):
    """The two days always tell the period, and changing either makes it one of chosen days. Today is the plan's now."""

    changed = Signal()

    def __init__(self, axis: TimeAxis, parent: QObject) -> None:
        super().__init__(parent)
        self._axis = axis
        self.stretch = Choice("Period", {stretch.value: stretch for stretch in Stretch})
        self.first, self.last = text.named(DateBox(), "First day"), text.named(DateBox(), "Last day")
        self.stretch.currentIndexChanged.connect(self.changed)
        for box in (self.first, self.last):
            box.setKeyboardTracking(False)  # or a half-typed day would drag the other one along
        self.first.dateChanged.connect(lambda day: self._typed(day, max(day, self.last.date())))
        self.last.dateChanged.connect(lambda day: self._typed(min(day, self.first.date()), day))

    def period(self, plan: Plan) -> Span | None:
        today = plan.clock.local(plan.now).date()
        match self.stretch.value:
            case Stretch.WHOLE:
                return None
            case Stretch.IN_VIEW:
                start = round(self._axis.scale.left / _QUARTER) * _QUARTER
                return start, start + max(round(self._axis.minutes / _QUARTER), 1) * _QUARTER
            case Stretch.TODAY:
                first = last = today
            case Stretch.TOMORROW:
                first = last = today + timedelta(days=1)
            case Stretch.WEEK:
                first, last = (monday_of(today) + timedelta(days=day) for day in (0, 6))
            case Stretch.DAYS:
                first, last = self.first.value(), self.last.value()
        return plan.clock.at(first), plan.clock.at(last, DAY)

    def follow(self, plan: Plan) -> None:
        start, end = extent(plan)
        for box in (self.first, self.last):  # a slip in the year must not ask for centuries of pages
            box.blockSignals(True)
            box.setDateRange(_day(plan, min(start, plan.now)).addYears(-1), _day(plan, max(end, plan.now)).addYears(1))
            box.blockSignals(False)
        if self.stretch.value is not Stretch.DAYS:
            start, end = self.period(plan) or (start, end)
            self._show(_day(plan, start), _day(plan, end - 1))

    def _typed(self, first: QDate, last: QDate) -> None:
        self._show(first, last)
        self.stretch.choose(Stretch.DAYS)
        self.changed.emit()

    def _show(self, first: QDate, last: QDate) -> None:
        for box, day in ((self.first, first), (self.last, last)):
            if box.date() != day:
                box.blockSignals(True)
                box.setDate(day)
                box.blockSignals(False)


def _day(plan: Plan, minute: int) -> QDate:
    local = plan.clock.local(minute)
    return QDate(local.year, local.month, local.day)
