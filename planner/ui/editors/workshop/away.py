"""Absences, downtime and holidays. Those that touch become one, so a row is known by what it says."""

from collections.abc import Hashable, Sequence
from typing import TypeVar

from planner.domain.dates import date_text
from planner.domain.plan import Plan
from planner.domain.setup import holidays, resources
from planner.domain.setup.holidays import Holiday
from planner.domain.setup.resources import Absence
from planner.domain.spans import length
from planner.ui.editors.sheet import Column, Edit, Table, Values, cells
from planner.ui.editors.sheet.table import built

Row = TypeVar("Row", bound=Hashable)


class _Periods(Table[Row]):
    def made(self, plan: Plan, row: Row | None, values: Values) -> Row:
        raise NotImplementedError

    def replaced(self, plan: Plan, old: Sequence[Row], new: Sequence[Row]) -> Plan:
        raise NotImplementedError

    def remove(self, plan: Plan, rows: Sequence[Row]) -> Plan:
        return self.replaced(plan, rows, [])

    def write(self, plan: Plan, edits: Sequence[Edit]) -> Plan:
        """All the old ones go before a new one comes, which one of them might otherwise cut into."""
        new = built(edits, lambda row, values: self.made(plan, row, values))
        return self.replaced(plan, [row for row, _ in edits if row is not None], new)


class AbsenceTable(_Periods[Absence]):
    noun = "absence"

    def columns(self, plan: Plan) -> Sequence[Column]:
        def lost(plan: Plan, row: Absence) -> int:
            return length(plan.on_shift(plan.resource[row.resource], row.start, row.end))

        who, example = cells.Choice(lambda plan: cells.by_label(plan.resources)), _today(plan)
        until = cells.Moment(ending=True)
        return (
            Column("resource", "Who or what", who, width=220, required=True, hint="Type a name", aliases=("name",)),
            Column("start", "From", cells.Moment(), width=220, required=True, hint=f"Such as {example} 13:00"),
            Column("end", "Until", until, width=220, required=True, hint="The last day, or a time", aliases=("to",)),
            Column("lost", "Working time lost", cells.Duration(), lost, editable=False),
        )

    def rows(self, plan: Plan) -> Sequence[Absence]:
        return resources.absences(plan)

    def made(self, plan: Plan, row: Absence | None, values: Values) -> Absence:
        return resources.checked_absence(row._replace(**values) if row else Absence(**values))

    def replaced(self, plan: Plan, old: Sequence[Absence], new: Sequence[Absence]) -> Plan:
        return resources.replace_absences(plan, old, new)


class HolidayTable(_Periods[Holiday]):
    noun = "holiday"

    def columns(self, plan: Plan) -> Sequence[Column]:
        def some(plan: Plan, row: Holiday) -> tuple[str, ...] | None:
            return row.calendars if len(row.calendars) < len(plan.calendars) else None

        calendars = cells.Several(lambda plan: cells.by_label(plan.calendars), optional=True, empty="All calendars")
        return (
            Column(
                "first",
                "First day",
                cells.Day(),
                width=180,
                required=True,
                hint="Such as 25 Dec",
                aliases=("date", "from"),
            ),
            Column("last", "Last day", cells.Day(optional=True), width=180, aliases=("to", "until")),
            Column(
                "calendars",
                "Closes",
                calendars,
                some,
                stretch=True,
                hint=calendars.empty,
                aliases=("calendar", "shifts"),
            ),
            Column("days", "Days", cells.Whole(), lambda plan, row: len(row.days), editable=False),
        )

    def rows(self, plan: Plan) -> Sequence[Holiday]:
        return holidays.holidays(plan)

    def made(self, plan: Plan, row: Holiday | None, values: Values) -> Holiday:
        given = {**(row._asdict() if row else {}), **values}
        one_day = row and row.first == row.last and "last" not in values
        last = given["first"] if one_day else given.get("last") or given["first"]
        calendars = given.get("calendars") or tuple(calendar.id for calendar in plan.calendars)
        return holidays.checked_holiday(Holiday(given["first"], last, calendars))

    def replaced(self, plan: Plan, old: Sequence[Holiday], new: Sequence[Holiday]) -> Plan:
        return holidays.replace_holidays(plan, old, new)


def _today(plan: Plan) -> str:
    return date_text(plan.clock.local(plan.now), weekday=False)
