"""The shift calendars, the shifts of the chosen one, and its week."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from PySide6.QtWidgets import QMenu, QWidget

from planner.domain import typed
from planner.domain.calendars import Calendar, Shift
from planner.domain.plan import Plan
from planner.domain.setup import shifts
from planner.domain.spans import DAY, HOUR, length
from planner.ui.document import Document
from planner.ui.editors.sheet import Column, Sheet, Table, Values, cells
from planner.ui.editors.workshop.columns import ID, name_column
from planner.ui.editors.workshop.form import Prompt
from planner.ui.editors.workshop.parts import PartsSheet, PartsTable, section_grid
from planner.ui.editors.workshop.week import WeekPicture
from planner.ui.theme import Theme


class _Weekdays(cells.Cell):
    def write(self, plan: Plan, value: Any) -> str:
        return typed.weekdays_text(value)

    def parse(self, plan: Plan, text: str) -> tuple[int, ...]:
        return typed.weekdays(text)

    def offers(self, plan: Plan) -> Sequence[str]:
        return [typed.weekdays_text(days) for days in (range(5), range(6), range(7), (5, 6), *zip(range(7)))]


_DAYS = Column("days", "Days", _Weekdays(), stretch=True, required=True, hint="Such as Mon–Fri", aliases=("day",))
_FROM = Column("start", "From", cells.TimeOfDay(), required=True)
_TO = Column("end", "To", cells.TimeOfDay(), required=True, aliases=("until",))


class CalendarTable(Table[Calendar]):
    noun = "calendar"
    known_by = ("id", "name")

    def columns(self, plan: Plan) -> Sequence[Column]:
        def users(plan: Plan, row: Calendar) -> int:
            return sum(resource.calendar == row.id for resource in plan.resources)

        def hours(plan: Plan, row: Calendar) -> int:
            return length(shifts.usual_week(row.weekly))

        return (
            replace(name_column("Type a name", "calendar"), width=130),
            Column("hours", "A week", cells.Duration(), hours, editable=False),
            Column("users", "Resources", cells.Whole(), users, editable=False),
            ID,
        )

    def rows(self, plan: Plan) -> Sequence[Calendar]:
        return plan.calendars

    def add(self, plan: Plan, values: Values) -> Plan:
        return shifts.add_calendar(plan, replace(Calendar(""), **values))

    def change(self, plan: Plan, row: Calendar, values: Values) -> Plan:
        return shifts.change_calendar(plan, row.id, replace(row, **values))

    def remove(self, plan: Plan, rows: Sequence[Calendar]) -> Plan:
        return shifts.remove_calendars(plan, {row.id for row in rows})

    def consequences(self, plan: Plan, rows: Sequence[Calendar]) -> str:
        return shifts.loss_of_calendars(plan, {row.id for row in rows})


class _ShiftRow(NamedTuple):
    id: int  # its place in the calendar
    days: tuple[int, ...]
    start: int
    end: int


class ShiftTable(PartsTable[Calendar, _ShiftRow]):
    noun = "shift"

    def owners(self, plan: Plan) -> dict[str, Calendar]:
        return {calendar.id: calendar for calendar in plan.calendars}

    def columns(self, plan: Plan) -> Sequence[Column]:
        def lasts(plan: Plan, row: _ShiftRow) -> str:
            start, end = Shift(*row[1:]).span
            return typed.duration_text(end - start) + ", into the next day" * (end > DAY)

        return _DAYS, _FROM, _TO, Column("lasts", "Lasts", cells.Text(), lasts, width=190, editable=False)

    def parts(self, owner: Calendar) -> Sequence[_ShiftRow]:
        return [_ShiftRow(place, shift.days, shift.start, shift.end) for place, shift in enumerate(owner.weekly)]

    def add(self, plan: Plan, values: Values) -> Plan:
        return self._with(plan, [*self.rows(plan), _ShiftRow(0, **values)])

    def change(self, plan: Plan, row: _ShiftRow, values: Values) -> Plan:
        return self._with(plan, [row._replace(**values) if other.id == row.id else other for other in self.rows(plan)])

    def remove(self, plan: Plan, rows: Sequence[_ShiftRow]) -> Plan:
        return self._with(plan, [row for row in self.rows(plan) if row not in rows])

    def _with(self, plan: Plan, rows: Sequence[_ShiftRow]) -> Plan:
        return shifts.set_shifts(plan, self.chosen, (Shift(row.days, row.start % DAY, row.end) for row in rows))


class ShiftSection(QWidget):
    def __init__(self, document: Document, theme: Theme) -> None:
        super().__init__()
        self._document, self._table = document, ShiftTable()
        self.calendars = Sheet(document, theme, CalendarTable(), "Shifts", "A calendar for each team.")
        self.shifts = PartsSheet(self.calendars, theme, self._table, "Hours")
        self.week = WeekPicture(theme)
        self.presets = QMenu(self)
        self.presets.aboutToShow.connect(self._offer_presets)
        self.calendars.add_button("Add a preset", lambda: None).setMenu(self.presets)
        self.shifts.add_button("Add a break…", self._ask_for_break, "A break is a gap between two rows")
        self.shifts.reloaded.connect(self._show_week)
        grid = section_grid(self, self.calendars)
        grid.addWidget(self.calendars, 0, 0)
        grid.addWidget(self.shifts, 0, 1)
        grid.addWidget(self.week, 1, 0, 1, 2)
        for column in (0, 1):
            grid.setColumnStretch(column, 1)

    def _show_week(self) -> None:
        self.week.show_week(self._table.owners(self._document.plan).get(self._table.chosen))

    def _offer_presets(self) -> None:
        self.presets.clear()
        for name, calendars in shifts.PRESETS.items():
            spans = ("–".join(map(typed.time_text, (c.weekly[0].start, c.weekly[-1].end))) for c in calendars)
            hours = f"{typed.weekdays_text(calendars[0].weekly[0].days)} {', '.join(spans)}"
            action = self.presets.addAction(f"{name}\t{hours}", partial(self._add_preset, name))
            action.setEnabled(bool(shifts.lacking(self._document.plan, calendars)))

    def _add_preset(self, name: str) -> None:
        self._document.apply(f"Add {name.lower()}", shifts.add_preset(self._document.plan, shifts.PRESETS[name]))
        self.calendars.reveal(self._document.plan.calendars[-1].id)

    def _ask_for_break(self) -> None:
        def add(values: Values) -> None:
            self._document.apply("Add break", shifts.add_break(self._document.plan, self._table.chosen, **values))

        days = sorted({day for row in self._table.rows(self._document.plan) for day in row.days}) or range(5)
        asked = ((_FROM, 12 * HOUR), (_TO, 12 * HOUR + 30), (replace(_DAYS, tip="On which the shift begins."), days))
        Prompt(self, self._document.plan, "Add a break", asked, add)
