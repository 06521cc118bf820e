"""A list of who is away when. They are added to those that the plan has."""

from collections.abc import Iterator, Sequence
from datetime import timedelta

from planner.domain import typed, wording
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError, require
from planner.domain.setup.resources import Absence, checked_absence, replace_absences
from planner.domain.spans import DAY, Minute, merge, subtract
from planner.persistence.tables.findings import Findings
from planner.persistence.tables.importing.lookup import Lookup
from planner.persistence.tables.importing.table import Table
from planner.persistence.tables.importing.times import Moments

_MOST_DAYS = 1_000


def import_absences(plan: Plan, tables: Sequence[Table], found: Findings) -> Plan:
    listed = dict.fromkeys(absence for table in tables for absence in _absences(plan, table))
    new = [a for a in listed if subtract([(a.start, a.end)], merge(plan.resource[a.resource].down))]
    found.changes += [
        f"{plan.resource[a.resource].label} is away {wording.period(plan, (a.start, a.end))}." for a in new
    ]
    return replace_absences(plan, (), new) if new else plan


def _absences(plan: Plan, table: Table) -> Iterator[Absence]:
    """The last day counts in full. With no end, a date alone stands for that day."""
    resources, moments = Lookup("mechanic, track or machine", plan.resources), Moments(table)
    names, ids = table.full_names(), table.texts("resource-id")
    starts, day_ends = moments.read("from"), moments.read("from", ending=True)
    first, who = moments.texts("from"), ("", "")
    ending, last, ends = _ends(table, moments, starts)
    for at in table.indexes():
        who, field = (names[at], ids[at]) if names[at] or ids[at] else who, "resource"
        if not first[at] and not last[at]:
            table.note(at, field, "Left out, as it has no dates.")
            continue
        try:
            require(any(who), "Who is away?")
            resource, field = resources.one(*who), "from"
            require(first[at], "From when?")
            start, end, field = starts[at], (ends if last[at] else day_ends)[at], ending
            if start is not None and end is not None:
                require(last[at] or end - start > DAY // 2, "Until when?")
                yield checked_absence(Absence(resource.id, start, end))
        except RefusedError as refusal:
            table.fault(at, field, str(refusal))


def _ends(table: Table, moments: Moments, starts: list[Minute | None]) -> tuple[str, list[str], list[Minute | None]]:
    """The field that says when absences end, its texts, and the times."""
    field = next((field for field in ("to", "back", "length") if table.has(field)), "to")
    if field != "length":
        return field, moments.texts(field), moments.read(field, ending=field == "to")
    clock, lengths = table.plan.clock, table.values(field, lambda text: typed.whole(text, 1, _MOST_DAYS))
    if len(table):
        table.note(0, field, "Counted in calendar days, weekends too.")
    ends = [
        None if start is None or days is None else clock.minute(clock.local(start) + timedelta(days=days))
        for start, days in zip(starts, lengths, strict=True)
    ]
    return field, table.texts(field), ends
