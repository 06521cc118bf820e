"""The rows of a sheet that hold data, read a field at a time. Each different text is read only once."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import TypeVar

from planner.domain import limits, typed
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError, require_valid
from planner.domain.values import check_text, shown
from planner.persistence.tables.fields import FIELDS, spellings
from planner.persistence.tables.findings import Findings, Meaning, Place, Remark, Topic
from planner.persistence.tables.layout import Layout, headings
from planner.persistence.tables.sheet import NOT_CALCULATED, ROWS_PER_REPORT, Progress, Sheet

Value = TypeVar("Value")

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\xad")) | dict.fromkeys(map(ord, "\xa0\u202f"), " ")
_NOTHING = {"-", "–", "—", "n/a", "na", "n.a.", "none", "null", "nan", "nvt", "n.v.t.", "geen", "keine", "k.a."}
_NAMES = ("job", "job-id", "job-name", "task", "task-id", "resource", "resource-id", "surname")
_ERROR = re.compile(r"#[A-Z/0.]+[!?]|#N/[AB]|#NV|#{3,}")
_WORDS = re.compile(r"\D*[^\W\d]{4}")  # unlike `12 tasks`
_TOTAL = re.compile(r"(?:grand |sub ?|eind)?(?:totals?|totaal|sum|som|summe|gesamt\w*)\b[\w :]{0,15}", re.IGNORECASE)


class UnansweredError(Exception):
    """A cell cannot be read until a question is answered."""


class Table:
    """Its methods take `at`, the index of a row among those with data."""

    def __init__(self, plan: Plan, sheet: Sheet, layout: Layout, found: Findings, progress: Progress) -> None:
        self.plan, self.sheet, self.layout, self.found, self._progress = plan, sheet, layout, found, progress
        names = headings(sheet, layout.header)
        self.headings = names + [""] * (len(layout.columns) - len(names))
        self.columns: dict[str, list[int]] = defaultdict(list)
        for column, key in enumerate(layout.columns):
            if key:
                self.columns[key].append(column)
        self.usable = self._check_layout()
        self._numbers = list(self._data_rows()) if self.usable else []
        self._texts: dict[int, list[str]] = {}
        self._errors: set[str] = set()  # of the spreadsheet, such as #REF!, which are reported once
        self._reading: tuple[int, str | int] = (0, 0)
        if self.usable and not self._numbers:
            found.notes.append(Remark(Place(sheet.name), "There are no rows under the headings."))

    def __len__(self) -> int:
        return len(self._numbers)

    def has(self, field: str) -> bool:
        return bool(self.columns.get(field))

    def indexes(self) -> Iterator[int]:
        """Every `at`, with reports of progress."""
        return self.watched(range(len(self)))

    def watched(self, items: Sequence[Value]) -> Iterator[Value]:
        for done in range(0, len(items), ROWS_PER_REPORT):
            self._progress(done, len(items))
            yield from items[done : done + ROWS_PER_REPORT]

    def column(self, column: int) -> list[str]:
        if column not in self._texts:
            rows = map(self.sheet.rows.__getitem__, self._numbers)
            cells = [row[column] if column < len(row) else "" for row in rows]
            self._texts[column] = self._cleaned(cells, column)
        return self._texts[column]

    def texts(self, field: str, joint: str = ", ") -> list[str]:
        """Empty for a blank cell, and for each row if no column has the field."""
        columns = [self.column(column) for column in self.columns.get(field, ())]
        if len(columns) > 1:
            return [joint.join(filter(None, cells)) for cells in zip(*columns, strict=True)]
        return columns[0] if columns else [""] * len(self)

    def values(
        self, field: str | int, read: Callable[[str], Value], texts: Sequence[str] | None = None
    ) -> list[Value | None]:
        """None for a blank cell, and for one that `read` refuses, which becomes a problem."""
        if texts is None:
            texts = self.texts(field) if isinstance(field, str) else self.column(field)
        known: dict[str, Value | None] = dict.fromkeys(("", *self._errors))
        refused: dict[str, str] = {}
        first_rows = dict(zip(reversed(texts), reversed(range(len(texts))), strict=True))
        for done, text in enumerate(text for text in dict.fromkeys(texts) if text not in known):
            if done % ROWS_PER_REPORT == 0:
                self._progress(first_rows[text], len(texts))
            self._reading, known[text] = (first_rows[text], field), None
            try:
                known[text] = read(text)
            except RefusedError as refusal:
                refused[text] = f"{shown(text)}: {refusal}"
            except UnansweredError:
                pass
        for at, text in enumerate(texts) if refused else ():
            if text in refused:
                self.fault(at, field, refused[text])
        return [known[text] for text in texts]

    def names(self, field: str, longest: int = limits.NAME_LENGTH) -> list[str]:
        def checked(text: str) -> str:
            require_valid(partial(check_text, "It", longest=longest), text)
            return text

        self.values(field, checked)
        return self.texts(field)

    def full_names(self) -> list[str]:
        """Of resources, whose last names may have a column of their own."""
        pairs = zip(self.names("resource"), self.names("surname"), strict=True)
        return [name if name.endswith(surname) else f"{name} {surname}".strip() for name, surname in pairs]

    def numbers(self, field: str, least: float, most: float) -> list[float | None]:
        """A sign of money or percent is passed over."""
        texts = [re.sub(r"[€$£%]|EUR|,-$", "", text).strip() or text if text else "" for text in self.texts(field)]
        marks = {match[1] for text in set(texts) if (match := re.search(r"([.,])[0-9]{1,2}$", text))}
        decimal = self.sheet.decimal or (marks.pop() if len(marks) == 1 else "")
        return self.values(field, partial(typed.number, least=least, most=most, decimal=decimal), texts)

    def place(self, at: int, field: str | int) -> Place:
        column = next(iter(self.columns.get(field, ())), None) if isinstance(field, str) else field
        return Place(self.sheet.name, self._numbers[at], column, "" if column is None else self.headings[column])

    def fault(self, at: int, field: str | int, text: str) -> None:
        self.found.problems.append(Remark(self.place(at, field), text))

    def note(self, at: int, field: str | int, text: str) -> None:
        self.found.notes.append(Remark(self.place(at, field), text))

    @property
    def here(self) -> Place:
        """The cell that `values` is reading."""
        return self.place(*self._reading)

    def answer(self, topic: Topic, text: str, likely: str | None = None, meaning: Meaning | None = None) -> str:
        """To a question about the cell that `values` is reading."""
        if (answer := self.found.ask(topic, self.here, text, likely, meaning)) is None:
            raise UnansweredError
        return answer

    def _check_layout(self) -> bool:
        row = self.layout.header if self.layout.header >= 0 else None
        whole = Place(self.sheet.name, row)
        seen = ", ".join(shown(name) for name in self.headings[:15] if name) or "none"
        missing = " or ".join(f"“{field.label}”" for field in self.layout.missing)
        problems = [Remark(whole, f"No column was found for {missing}. The headings are: {seen}.")] * bool(missing)
        for field in FIELDS[self.layout.kind]:
            for column in () if field.several else self.columns.get(field.key, [])[1:]:
                place = whole._replace(column=column, heading=self.headings[column])
                problems.append(Remark(place, f"There is more than one column for “{field.label}”."))
        unused = [
            shown(name) for name, key in zip(self.headings, self.layout.columns, strict=False) if name and not key
        ]
        if unused and not problems:
            self.found.notes.append(Remark(whole, f"Columns left out: {', '.join(unused)}."))
        self.found.problems += problems
        return not problems

    def _data_rows(self) -> Iterator[int]:
        """Not the blank ones, the headings again or a total."""
        used = sorted(column for columns in self.columns.values() for column in columns)
        width = 1 + max(column for column, name in enumerate(self.headings) if name or column in used)
        again = self.sheet.rows[self.layout.header] if self.layout.header >= 0 else None
        first = used[0]
        for number in range(self.layout.header + 1, len(self.sheet.rows)):
            row = self.sheet.rows[number]
            lead = row[first].strip() if first < len(row) else ""
            lead = lead or next((text for column in used if column < len(row) and (text := row[column].strip())), "")
            if not lead or (again and lead.casefold() == self.headings[first].casefold() and self._repeats(row, used)):
                continue
            if _TOTAL.fullmatch(lead) and not any(_WORDS.match(cell) for cell in row if cell.strip() != lead):
                self.found.notes.append(Remark(Place(self.sheet.name, number), "Left out as a total."))
                continue
            if len(row) > width and again and not self.sheet.name and len(row) > len(again) and any(row[width:]):
                text = "The row has more cells than there are headings. Put a text with a separator in it in quotes."
                self.found.problems.append(Remark(Place(self.sheet.name, number, len(row) - 1), text))
            yield number

    def _repeats(self, row: Sequence[str], used: list[int]) -> bool:
        cells = ((row[c], self.sheet.rows[self.layout.header][c : c + 1]) for c in used if c < len(row))
        return all(spellings(cell) == spellings("".join(heading)) for cell, heading in cells)

    def _cleaned(self, cells: list[str], column: int) -> list[str]:
        is_name = self.layout.columns[column] in _NAMES
        tidy = {cell: clean(cell, is_name=is_name) for cell in set(cells)}
        errors = {cell for cell, text in tidy.items() if text == NOT_CALCULATED or _ERROR.fullmatch(text)}
        if errors:  # a name in the plan may look like one
            named = (*self.plan.jobs, *self.plan.task.values(), *self.plan.resources)
            errors -= {text for part in named for text in (part.id, part.name)}
        self._errors.update(tidy[cell] for cell in errors)
        for at, cell in enumerate(cells) if errors else ():
            if cell == NOT_CALCULATED:
                self.fault(at, column, "The formula has no result. Open the workbook in Excel, and save it again.")
            elif cell in errors:
                self.fault(at, column, f"The cell holds the error {tidy[cell]}.")
        return [tidy[cell] for cell in cells]


def clean(cell: str, *, is_name: bool) -> str:
    text = (cell if cell.isascii() else unicodedata.normalize("NFC", cell.translate(_INVISIBLE))).strip()
    if is_name:
        return " ".join(text.split())
    return "" if text.lower() in _NOTHING else text
