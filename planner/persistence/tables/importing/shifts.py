"""The shifts in a list of resources: by name, by their hours, or both."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from planner.domain import limits, typed
from planner.domain.calendars import Calendar, Shift
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError, require
from planner.domain.setup.shifts import add_calendar, set_shifts, usual_week
from planner.domain.spans import DAY
from planner.domain.values import shown
from planner.persistence.tables.fields import weekday_in
from planner.persistence.tables.findings import Topic
from planner.persistence.tables.importing.lookup import Lookup
from planner.persistence.tables.importing.table import Table

_TIME = r"[0-9]{1,2}(?:[:.][0-9]{2}(?::00)?)?(?: ?[ap]m)?"
_HOURS = re.compile(rf"([^0-9]*?)({_TIME}) ?(?:[-–]|to|tot|bis) ?({_TIME})(?: ?(?:uhr|uur|h)\b)?", re.IGNORECASE)
_ALWAYS = ("always", "24/7", "24x7", "altijd", "immer")
_OFF = ("off", "free", "rest", "day off", "vrij", "frei")


class Rota(NamedTuple):
    """What one row says."""

    name: str
    shifts: tuple[Shift, ...]


def rotas(table: Table) -> list[Rota]:
    """A shift's cell that is not the name of one in the plan may give its hours: `Mon-Fri 7:00-15:00`."""
    known = Lookup("shift", table.plan.calendars)
    names = ["" if text.lower() in _ALWAYS else text for text in table.names("shift", limits.ID_LENGTH)]
    spelled_out = [bool(_HOURS.search(name)) and not known.all_called(name) for name in names]
    table.values("days", typed.weekdays)
    lines = []
    for name, is_hours, days, hours, start, end in zip(
        names, spelled_out, *map(table.texts, ("days", "hours", "from", "to")), strict=True
    ):
        times = f"{start}-{end}" if start or end else name if is_hours else hours
        lines.append(f"{days} {times}".strip() if times else "")
    field = next(key for key in ("from", "hours", "shift", "resource") if table.has(key))
    shifts = table.values(field, lambda text: _shifts(table, text), lines)
    return [
        Rota("" if is_hours else name, week or usual or ())
        for name, is_hours, usual, week in zip(names, spelled_out, shifts, _weeks(table, known), strict=True)
    ]


def with_named_shifts(plan: Plan, listed: Sequence[Rota]) -> Plan:
    """A name that comes with hours is a new shift, or new hours for the one of that name."""
    hours: dict[str, list[Rota]] = defaultdict(list)
    for rota in dict.fromkeys(listed):
        if rota.name and rota.shifts:
            hours[typed.folded(rota.name)].append(rota)
    for same in hours.values():
        weekly = tuple(dict.fromkeys(shift for rota in same for shift in rota.shifts))
        old = Lookup("shift", plan.calendars).all_called(same[0].name)
        if not old:
            plan = add_calendar(plan, Calendar("", weekly, name=same[0].name))
        elif usual_week(old[0].weekly) != usual_week(weekly):
            plan = set_shifts(plan, old[0].id, weekly)
    return plan


def with_calendar(plan: Plan, listed: Sequence[Rota], had: str | None) -> tuple[Plan, str | None]:
    """For the rows of one resource. Hours with no name take a shift that has just those, if there is one."""
    if names := {typed.folded(rota.name): rota.name for rota in listed if rota.name}:
        require(len(names) == 1, "One resource can work only one shift.")
        try:
            return plan, Lookup("shift", plan.calendars).one(names.popitem()[1]).id
        except RefusedError as refusal:
            raise RefusedError(f"{refusal} For a new one, give its days and hours too.") from None
    weekly = tuple(dict.fromkeys(shift for rota in listed for shift in rota.shifts))
    if not weekly:
        return plan, None
    same = [calendar.id for calendar in plan.calendars if usual_week(calendar.weekly) == usual_week(weekly)]
    if same:
        return plan, had if had in same else same[0]
    plan = add_calendar(plan, replace(Calendar("", weekly), name=", ".join(map(_text, weekly))))
    return plan, plan.calendars[-1].id


def _weeks(table: Table, known: Lookup[Calendar]) -> list[tuple[Shift, ...]]:
    """From a column for each day, whose cells have hours, the name of a shift, or a word for a day off."""

    def hours(text: str) -> list[tuple[int, int]]:
        if named := known.all_called(text):
            spans = list(dict.fromkeys((shift.start, shift.end) for shift in named[0].weekly))
            require(len({shift.days for shift in named[0].weekly}) == 1, "That shift’s hours vary. Give the hours.")
            return spans
        require(_HOURS.search(text) or text.lower() in _OFF, "Give hours, such as 07:00-15:00, a shift, or “off”.")
        return [] if text.lower() in _OFF else [(shift.start, shift.end) for shift in _shifts(table, f"Mon {text}")]

    weeks: list[dict[tuple[int, int], list[int]]] = [defaultdict(list) for _ in range(len(table))]
    resting: dict[int, int] = {}
    for column in table.columns.get("weekday", ()):
        if (day := weekday_in(table.headings[column])) is None:
            raise RefusedError(f"The heading {shown(table.headings[column])} is not a day of the week.")
        for at, spans in enumerate(table.values(column, hours)):
            if spans == []:
                resting.setdefault(at, column)
            for span in spans or ():
                weeks[at][span].append(day)
    for at, column in resting.items():
        if not weeks[at]:
            table.fault(at, column, "No day is worked. Give the usual hours, and list the week among the absences.")
    ordered = (sorted((tuple(sorted(set(days))), *span) for span, days in week.items()) for week in weeks)
    return [tuple(Shift(*shift) for shift in week) for week in ordered]


def _shifts(table: Table, text: str) -> tuple[Shift, ...]:
    """`Mon-Fri 8:00-12:00, 12:30-16:30; Sat 8-12`."""
    require(not _HOURS.sub("", text).strip(" ,;."), "Give days and hours, such as Mon-Fri 07:00-15:00.")
    shifts, days = [], None
    for written, start, end in _HOURS.findall(text):
        if named := re.sub(r"^(?:and|en|und)$", "", written.strip(" ,;:+&/\n")):
            days = typed.weekdays(named)
        days = days or typed.weekdays(table.answer(Topic.SHIFT_DAYS, f"On which days is {start}–{end} worked?"))
        shifts.append(Shift(days, typed.time_of_day(start) % DAY, typed.time_of_day(end)))
    return tuple(shifts)


def _text(shift: Shift) -> str:
    return f"{typed.weekdays_text(shift.days)} {typed.time_text(shift.start)}–{typed.time_text(shift.end)}"
