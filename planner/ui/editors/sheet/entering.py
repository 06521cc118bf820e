"""From text, typed or pasted, to a changed plan."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from planner.domain import typed
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError
from planner.ui.editors.sheet.table import Column, Edit, Mistake, MistakesError, Table, Values

Block = list[list[str]]


class Entry(NamedTuple):
    row: Any  # None for a new one
    texts: Mapping[str, str]  # by the key of their column


def entered(
    table: Table[Any], plan: Plan, columns: Iterable[Column], entries: Sequence[Entry], guesses: Values | None = None
) -> Plan:
    """All or nothing: a `MistakesError` has every bad cell, by the index of its entry."""
    by_key = {column.key: column for column in columns}
    edits: dict[int, Edit] = {}
    mistakes: list[Mistake] = []
    for index, entry in enumerate(entries):
        values, unread = read(plan, by_key, entry)
        if entry.row is None and (values or unread):
            unread |= {column.key: "This is needed." for column in missing(by_key.values(), entry.texts)}
        mistakes += [Mistake(index, key, message) for key, message in unread.items()]
        if values and not unread:
            edits[index] = Edit(entry.row, {**(guesses or {}), **values})
    indexes = list(edits)
    try:
        plan = table.write(plan, list(edits.values())) if edits else plan
    except MistakesError as error:
        mistakes += [mistake._replace(edit=indexes[mistake.edit]) for mistake in error.mistakes]
    except RefusedError as error:
        mistakes.append(Mistake(indexes[0] if len(indexes) == 1 else -1, error.argument, str(error)))
    if mistakes:
        raise MistakesError(sorted(mistakes, key=lambda mistake: mistake.edit))
    return plan


def read(plan: Plan, columns: Mapping[str, Column], entry: Entry) -> tuple[dict[str, Any], dict[str, str]]:
    """The values that are news, and what is wrong with the cells that cannot be read."""
    values, unread = {}, {}
    for key, text in entry.texts.items():
        column, row = columns[key], entry.row
        if not column.can_edit(plan, row):
            continue
        if text.strip() == ("" if row is None else column.cell.plain(plan, column.value(plan, row))):
            continue
        try:
            values[key] = column.cell.read(plan, text)
        except RefusedError as error:
            unread[key] = str(error)
    return values, unread


def missing(columns: Iterable[Column], texts: Mapping[str, str]) -> list[Column]:
    return [column for column in columns if column.required and not texts.get(column.key, "").strip()]


def headed(table: Table[Any], plan: Plan, columns: Sequence[Column], block: Block) -> list[Column | None] | None:
    """The column under each cell of the first row, if that is a row of headings."""
    known = {typed.folded(name): column for column in columns for name in (column.key, *column.aliases)}
    known |= {typed.folded(column.title): column for column in columns}
    headings = [typed.folded(cell).rstrip(":") for cell in block[0]]
    found = {known[heading].key for heading in headings if heading in known}
    if len(block) < 2 or not (len(found) > 1 or headings[0] == typed.folded(columns[0].title) or _all(found, headings)):
        return None
    return [
        known.get(heading) or (table.column_headed(plan, cell.strip()) if heading else None)
        for heading, cell in zip(headings, block[0], strict=True)
    ]


def _all(found: set[str], headings: list[str]) -> bool:
    return 0 < len(found) == sum(map(bool, headings))


def block_from(text: str) -> Block:
    """What a spreadsheet put on the clipboard. Text that is not quoted as they do it keeps its quotes."""
    text = text.removeprefix("\ufeff")
    try:
        block = list(csv.reader(io.StringIO(text, newline=""), csv.excel_tab, strict=True))
    except csv.Error:
        block = [line.split("\t") for line in text.splitlines()]
    while len(block) > 1 and not "".join(block[-1]).strip():
        block.pop()
    return [row or [""] for row in block]


def text_from(block: Block) -> str:
    out = io.StringIO()
    csv.writer(out, csv.excel_tab, lineterminator="\n").writerows([] if row == [""] else row for row in block)
    return out.getvalue().removesuffix("\n")
