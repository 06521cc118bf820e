"""Where a block from the clipboard lands, and what to say about it."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from planner.domain.refusal import require
from planner.domain.typed import folded
from planner.domain.values import shown
from planner.domain.wording import counted
from planner.ui.editors.sheet.entering import Block, Entry, headed
from planner.ui.editors.sheet.model import SheetModel
from planner.ui.editors.sheet.table import Column, Mistake


@dataclass(frozen=True)
class Paste:
    columns: Sequence[Column]
    entries: Sequence[Entry]
    first_line: int  # the number that the first entry goes by in a message
    line: str = "Row"
    left_out: Sequence[str] = ()  # headings that the table has no column for

    def sentence(self, mistake: Mistake) -> str:
        if mistake.edit < 0:
            return mistake.message
        texts = self.entries[mistake.edit].texts
        key = mistake.column or (next(iter(texts)) if len(texts) == 1 else "")
        title = next((f", {column.title}" for column in self.columns if column.key == key), "")
        text = f" {shown(texts[key])}" if texts.get(key) else ""
        return f"{self.line} {self.first_line + mistake.edit}{title}{text}: {mistake.message}"


def filling(model: SheetModel, rows: range, columns: range, text: str) -> Paste:
    """One value for every selected cell, but not for the blank row below a selection."""
    texts = {model.columns[number].key: text for number in columns}
    chosen = [model.rows[number] for number in rows]
    return Paste(model.columns, [Entry(row, texts) for row in chosen if row is not None or len(rows) == 1], rows[0] + 1)


def landing(model: SheetModel, rows: range, columns: range, block: Block) -> Paste:
    """From the top left of the selection, or under the columns that its headings name. Rows go by their place in it."""
    under = headed(model.table, model.plan, model.columns, block)
    headings = block[0] if under else []
    if under:
        block = block[1:]
        keys = [column.key for column in under if column]
        require(len(set(keys)) == len(keys), "Two of the headings name the same column.")
    else:
        under = list(model.columns[columns[0] :])
        width = max((number + 1 for line in block for number, text in enumerate(line) if text.strip()), default=0)
        room = f"there is room for {len(under)} from {model.columns[columns[0]].title} on"
        require(width <= len(under), f"It has {width} columns, and {room}. Copy the headings too, to match by name.")
        if len(block) == 1:
            block = block * len(filling(model, rows, columns, "").entries)
    lines = [{column.key: text for column, text in zip(under, line, strict=False) if column} for line in block]
    names = [c for key in model.table.known_by for c in under if c and c.key == key and (headings or not c.editable)]
    entries = _by_name(model, names, lines) if names else _by_place(model, rows[0], lines)
    left_out = [heading for heading, column in zip(headings, under, strict=False) if heading.strip() and not column]
    return Paste([*model.columns, *filter(None, under)], entries, 2 if headings else 1, "Pasted row", left_out)


def _by_place(model: SheetModel, top: int, lines: list[dict[str, str]]) -> list[Entry]:
    existing = [row for row in model.rows[top : top + len(lines)] if row is not None]
    room = counted(len(existing), "row")
    require(model.table.can_add or len(lines) == len(existing), f"It has {len(lines):,} rows, with room for {room}.")
    return [Entry(row, texts) for row, texts in zip([*existing, *[None] * len(lines)], lines, strict=False)]


def _by_name(model: SheetModel, names: list[Column], lines: list[dict[str, str]]) -> list[Entry]:
    """A line changes the row that the first of these columns to be filled in names, and is new if there is none."""
    plan, entries = model.plan, []
    known: dict[tuple[str, str], list[Any]] = defaultdict(list)
    for column in names:
        for row in filter(None, model.rows):
            known[column.key, folded(column.cell.plain(plan, column.value(plan, row)))].append(row)
    for texts in lines:
        key = next((column.key for column in names if texts.get(column.key, "").strip()), names[0].key)
        found = known.get((key, folded(name := texts.get(key, ""))), [])
        require(len(found) < 2, f"More than one row is called {shown(name)}.")
        require(found or model.table.can_add or not "".join(texts.values()).strip(), f"There is no {shown(name)} here.")
        keeps = [column.key for column in names if found and (column.key == key or not texts.get(column.key))]
        entries.append(Entry(found[0] if found else None, {k: text for k, text in texts.items() if k not in keeps}))
    return entries
