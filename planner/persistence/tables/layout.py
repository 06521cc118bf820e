"""What a sheet holds: its kind, the row with the headings, and the field in each column."""

import hashlib
import json
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice

from planner.domain import typed
from planner.domain.plan import Plan
from planner.persistence.tables.fields import (
    FIELDS,
    REQUIRED,
    Field,
    TableKind,
    closeness,
    is_heading,
    mentions,
    spellings,
    weekday_in,
    words_of,
)
from planner.persistence.tables.sheet import CLOCK_TIME, Sheet
from planner.persistence.tables.side_columns import side_columns

_ROWS_SEARCHED = 50
_FEWEST_WEEKDAYS = 3
_TICK = re.compile("[xX✓✔]")
_DATED = re.compile(r".*\b20[0-9]{2}[-/.].*|.*[-/. ]20[0-9]{2}\b.*|[0-9]+[-/][0-9]+[-/][0-9]+")
_A_DATE = {"date", "day", "datum", "dag", "tag"}
_PART_OF_A_MOMENT = {"date", "time", "datum", "tijd", "zeit", "uhrzeit"}
_WORTH_A_SECOND_LOOK = ("duration", "arrives", "due", "needs", "after", "task", "job")
_NAMED_SHEETS = {TableKind.ABSENCES: "absen|leave|holiday|afwezig|verlof|abwesen|urlaub"}


@dataclass(frozen=True)
class Layout:
    kind: TableKind
    header: int  # the row of the headings, from 0; −1 if there is none
    columns: tuple[str | None, ...]  # the key of each column's field, or None to leave it out

    @property
    def missing(self) -> list[Field]:
        """The fields that the import cannot do without, and that no column has."""
        return [f for f in FIELDS[self.kind] if f.key in REQUIRED[self.kind] and f.key not in self.columns]

    def with_column(self, column: int, key: str | None) -> "Layout":
        """A field that only one column can have leaves the column that had it."""
        several = any(field.several for field in FIELDS[self.kind] if field.key == key)
        columns = [None if other == key and not several else other for other in self.columns]
        columns += [None] * (column + 1 - len(columns))
        columns[column] = key
        return replace(self, columns=tuple(columns))


def headings(sheet: Sheet, header: int) -> list[str]:
    """One for each column. `Date` and `Time` under or beside `Arrival` take on that word."""
    width = max(map(len, sheet.rows[max(header, 0) : header + _ROWS_SEARCHED]), default=0)
    above, own = (_padded(sheet, row, width) for row in (header - 1, header))
    found: list[str] = []
    for column, text in enumerate(own):
        if words_of(text) in _PART_OF_A_MOMENT:
            beside = [above[column - 1], found[-1]] if column and _is_a_date(own[column - 1]) else []
            text = next((f"{spellings(o)[1]} {text}" for o in (above[column], *beside) if _names_a_moment(o)), text)
        found.append(text or (above[column] if is_heading(above[column]) else ""))
    return found


def guess_layout(
    sheet: Sheet,
    plan: Plan,
    remembered: Mapping[str, str] | None = None,
    *,
    kind: TableKind | None = None,
    header: int | None = None,
) -> Layout:
    """The best reading, with the kind and the header if they are given. `remembered` holds pairs from `memory_of`."""
    filled = (number for number, row in enumerate(sheet.rows) if any(cell.strip() for cell in row))
    rows = list(islice(filled, _ROWS_SEARCHED)) if header is None else [header]
    for row in rows if remembered else ():
        if (known := _recalled(sheet, row, remembered or {})) and kind in (None, known.kind):
            return known
    likely = [row for row in rows if 0 <= row < len(sheet.rows) and any(map(is_heading, sheet.rows[row]))]
    widest = max(rows, key=lambda row: sum(map(bool, _padded(sheet, row, 100))), default=0)
    layouts = (_mapped(sheet, plan, k, row) for row in likely or [widest] for k in ([kind] if kind else FIELDS))
    best = max(layouts, key=lambda layout: _merit(sheet, plan, layout))
    if header is None and not any(best.columns[1:]):
        best = _mapped(sheet, plan, best.kind, widest)
    if best.kind is TableKind.WORK:
        body = sheet.rows[best.header + 1 :]
        for column, key in side_columns(plan, headings(sheet, best.header), best.columns, body):
            best = best.with_column(column, key)
    return best


def likely_sheets(layouts: Mapping[Sheet, Layout]) -> list[Sheet]:
    """The visible sheets that are recognised, or else the one that comes nearest."""
    visible = [sheet for sheet in layouts if not sheet.hidden] or list(layouts)
    recognised = [sheet for sheet in visible if _is_recognised(layouts[sheet])]
    return recognised or [max(visible, key=lambda sheet: sum(map(bool, layouts[sheet].columns)))]


def memory_of(sheet: Sheet, layout: Layout) -> tuple[str, str]:
    """A key and a value to store, by which a later sheet with the same headings gets the same layout."""
    names = [typed.folded(text) for text in _padded(sheet, layout.header, len(layout.columns))]
    fields = {name or str(column): key for column, (name, key) in enumerate(zip(names, layout.columns, strict=True))}
    return _signature(sheet, layout.header), json.dumps([layout.kind, fields])


def _is_recognised(layout: Layout) -> bool:
    """Whether the headings leave no doubt that this is such a table."""
    return not layout.missing and sum(map(bool, layout.columns)) > 1


def _signature(sheet: Sheet, header: int) -> str:
    names = sorted(typed.folded(text) for text in _padded(sheet, header, 0) if text)
    return hashlib.sha256(json.dumps(names).encode()).hexdigest()[:20]


def _recalled(sheet: Sheet, header: int, remembered: Mapping[str, str]) -> Layout | None:
    with suppress(KeyError, ValueError, TypeError, AttributeError):  # stored by another version, perhaps
        kind, fields = json.loads(remembered[_signature(sheet, header)])
        known = {field.key for field in FIELDS[TableKind(kind)]}
        names = _padded(sheet, header, len(headings(sheet, header)))
        keys = (fields.get(typed.folded(name) or str(column)) for column, name in enumerate(names))
        return Layout(TableKind(kind), header, tuple(key if key in known else None for key in keys))
    return None


def _mapped(sheet: Sheet, plan: Plan, kind: TableKind, header: int) -> Layout:
    names, fields = headings(sheet, header), FIELDS[kind]
    # Beside `Train`, and with nothing else for the task, `Job` is the task.
    tries = (Layout(kind, header, _assigned(names, order)) for order in (fields, (fields[1], fields[0], *fields[2:])))
    layout = min(tries, key=lambda layout: len(layout.missing))
    if "resource" in layout.columns and not {"mechanics", "tracks", "machines"}.isdisjoint(layout.columns):
        # `Mechanic` beside `Track`: the rows are tasks, not assignments.
        layout = Layout(kind, header, _assigned(names, [field for field in fields if field.key != "resource"]))
    for column, key in enumerate(layout.columns) if kind is TableKind.RESOURCES else ():
        if key in ("from", "to") and _all_match(sheet, header, column, _DATED):  # a shift begins at a time of day
            layout = layout.with_column(column, None)
    layout = _with_shared_date(sheet, _with_weekdays(layout, names), names)
    if any(field.key == "skill" for field in fields):
        skills = {typed.folded(skill) for resource in plan.resources for skill in resource.skills}
        for column, name in enumerate(names):
            ticked = kind is TableKind.RESOURCES and not layout.missing and _all_match(sheet, header, column, _TICK)
            if name and layout.columns[column] is None and (ticked or typed.folded(name) in skills):
                layout = layout.with_column(column, "skill")
    return layout


def _with_weekdays(layout: Layout, names: Sequence[str]) -> Layout:
    """A roster with a column for each day of the week."""
    days = [column for column, name in enumerate(names) if weekday_in(name) is not None]
    for column in days if layout.kind is TableKind.RESOURCES and len(days) >= _FEWEST_WEEKDAYS else ():
        layout = layout.with_column(column, "weekday")
    return layout


def _with_shared_date(sheet: Sheet, layout: Layout, names: Sequence[str]) -> Layout:
    """In `Date, Arrival, Departure` the last two hold only times."""
    starts = [column for column, key in enumerate(layout.columns) if key in ("arrives", "start")]
    days = [column for column, name in enumerate(names) if words_of(name) in _A_DATE and not layout.columns[column]]
    if len(starts) == len(days) == 1 and _all_match(sheet, layout.header, starts[0], CLOCK_TIME):
        return layout.with_column(days[0], layout.columns[starts[0]])
    return layout


def _assigned(names: Sequence[str], fields: Sequence[Field]) -> tuple[str | None, ...]:
    columns: list[str | None] = [None] * len(names)
    for field in fields:
        fits = [(rank, at) for at, name in enumerate(names) if not columns[at] and (rank := closeness(name, field))]
        if not fits:
            continue
        best = names[min(fits)[1]]
        for _, at in fits:
            twin = words_of(names[at]) == words_of(best)  # both are taken, so that the import objects
            listed = field.key in ("needs", "skills", "after")
            if twin or listed or (field.several and spellings(names[at])[1] == spellings(best)[1]):
                columns[at] = field.key
    for field in (f for key in _WORTH_A_SECOND_LOOK if key not in columns for f in fields if f.key == key):
        found = [at for at, name in enumerate(names) if not columns[at] and mentions(name, field)]
        if len(found) == 1:
            columns[found[0]] = field.key
    return tuple(columns)


def _merit(sheet: Sheet, plan: Plan, layout: Layout) -> tuple[float, ...]:
    keys = set(layout.columns) - {None, "skill"}
    score = len(keys) - 1.5 * len(layout.missing) + 0.1 * ("skill" in layout.columns)
    if layout.kind is TableKind.RESOURCES and not keys & {"kind", "skills", "shift", "days", "hours", "weekday"}:
        score -= 0.5  # a name and two times make an absence
    if layout.kind is TableKind.SCHEDULE:
        score += 0.25 if plan.task else -0.25
    named = re.search(_NAMED_SHEETS.get(layout.kind, "(?!)"), sheet.name, re.IGNORECASE)
    return score + 1.5 * bool(named and not layout.missing), sum(map(bool, layout.columns))


def _all_match(sheet: Sheet, header: int, column: int, pattern: re.Pattern[str]) -> bool:
    cells = {
        text for row in sheet.rows[header + 1 : header + 500] if column < len(row) and (text := row[column].strip())
    }
    return bool(cells) and all(map(pattern.fullmatch, cells))


def _is_a_date(heading: str) -> bool:
    return bool(re.search("date|datum", heading, re.IGNORECASE))


def _names_a_moment(heading: str) -> bool:
    moments = (field for field in FIELDS[TableKind.WORK] if field.key in ("arrives", "due"))
    return any(closeness(heading, field) for field in moments)


def _padded(sheet: Sheet, row: int, width: int) -> list[str]:
    cells = [" ".join(cell.split()) for cell in sheet.rows[row]] if 0 <= row < len(sheet.rows) else []
    return (cells + [""] * width)[: width or None]
