"""The parts of a table, each measured and set as a strip as wide as the page."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from PySide6.QtCore import QLineF, QRectF

from planner.ui.printing.paper_ink import PaperInk, Type

_PADDING, _LINE, _TABLE_GAP, _HEADING = 3, 15, 12, 22
_BOX, _BOX_ROOM, _INDENT = 12, 19, 19
_HANDWRITING = 26
_MOST_REMARKS = 6  # lines
_MOST_LINES = 24  # in a cell, so that any row fits on a page


class Bold(str):
    """A line that stands out."""


Cell = Sequence[str]  # its lines, of which the empty ones are left out


class Row(NamedTuple):
    cells: Sequence[Cell]
    note: str = ""  # runs under all columns but the first
    box: bool = False  # to tick
    under: int | None = None  # the column under which it stands, if it is a step of the row above


class Group(NamedTuple):
    heading: str
    remark: str
    rows: list[Row]
    carried: str = ""  # what a group with no heading is called when it runs on to another page


class Table(NamedTuple):
    title: str
    columns: dict[str, float]  # each with its share of the width
    groups: list[Group]
    to_fill_in: bool = False  # the last column is ruled off, for handwriting


class Strip(NamedTuple):
    height: float
    paint: Callable[[PaperInk, float], None]  # at a height


class Setter:
    def __init__(self, ink: PaperInk, width: float) -> None:
        self._ink, self._width = ink, width

    def head(self, table: Table) -> Strip:
        columns, width = list(self._columns(table)), self._width
        height = _HEADING + (_TABLE_GAP + 18) * bool(table.title)

        def paint(ink: PaperInk, top: float) -> None:
            ink.text(0, top + _TABLE_GAP + 8, table.title, ink.theme.text, ink.type[Type.MEDIUM])
            for name, (left, _) in zip(table.columns, columns, strict=True):
                ink.text(left, top + height - 10, name, ink.theme.muted)
            ink.fill(QRectF(0, top + height - 1, width, 1), ink.theme.text)

        return Strip(height, paint)

    def heading(self, heading: str, remark: str) -> Strip:
        width = self._width

        def paint(ink: PaperInk, top: float) -> None:
            if heading:
                ink.fill(area := QRectF(0, top, width, _HEADING), ink.theme.grid)
                ink.spread(area.adjusted(_PADDING, 0, -_PADDING, 0), heading, Type.BOLD, remark, Type.PLAIN)

        return Strip(_HEADING * bool(heading), paint)

    def row(self, table: Table, row: Row) -> Strip:
        columns, width, step = list(self._columns(table)), self._width, row.under is not None
        indent = 0 if row.under is None else max(columns[row.under][0] - _PADDING, _INDENT)
        padding, inset = _PADDING + (table.to_fill_in and not step) * 2, indent + _BOX_ROOM * table.to_fill_in
        columns[0] = columns[0][0] + inset, columns[0][1] - inset
        lines: list[tuple[float, int, str, Type]] = []
        for cell, (left, room) in zip(row.cells, columns, strict=False):
            if len(row.cells) == 1:
                room = columns[-1][0] - left - 2 * _PADDING
            lines += [(left, number, *line) for number, line in enumerate(self._lines(cell, room))]
        count, left = max((number + 1 for _, number, _, _ in lines), default=1), columns[1][0]
        right = columns[-1][0] - 2 * _PADDING if table.to_fill_in else width - _PADDING
        notes = self._lines(row.note.splitlines(), right - left, Type.SMALL)
        lines += [(left, number, *line) for number, line in enumerate(notes, count)]
        height = (count + len(notes)) * _LINE + 2 * padding

        def paint(ink: PaperInk, top: float) -> None:
            for kind, run in groupby(lines, itemgetter(3)):  # in reading order, for those who search or copy
                colour = ink.theme.muted if kind is Type.SMALL else ink.theme.text
                entries = ((x, top + padding + (number + 0.5) * _LINE, words) for x, number, words, _ in run)
                ink.texts(entries, colour, ink.type[kind])
            if row.box:
                ink.box(QRectF(_PADDING + indent, top + padding + 1.5, _BOX, _BOX), None, ink.theme.text)
            if table.to_fill_in:
                ink.fill(QRectF(columns[-1][0] - _PADDING, top, 0.5, height), ink.theme.border)
            ink.fill(QRectF(indent, top, width - indent, 0.5), ink.theme.grid if step else ink.theme.border)

        return Strip(height, paint)

    def remarks(self, room: float) -> Strip:
        """Ruled lines, as many as there is room for."""
        count, width = max(min(int(room // _HANDWRITING) - 1, _MOST_REMARKS), 0), self._width

        def paint(ink: PaperInk, top: float) -> None:
            ink.fill(QRectF(0, top, width, 1), ink.theme.text)
            ink.text(_PADDING, top + _HANDWRITING - 6, "Remarks" * bool(count), ink.theme.muted)
            for y in (top + (line + 2) * _HANDWRITING for line in range(count)):
                ink.line(QLineF(0, y, width, y), ink.theme.border, 0.5)

        return Strip((count + 1) * _HANDWRITING if count else 0, paint)

    def sign_off(self, captions: Sequence[str]) -> Strip:
        each = (self._width + _INDENT) / len(captions)

        def paint(ink: PaperInk, top: float) -> None:
            for number, caption in enumerate(captions):
                ink.fill(QRectF(number * each, top + 42, each - _INDENT, 0.75), ink.theme.text)
                ink.text(number * each + _PADDING, top + 52, caption, ink.theme.muted)

        return Strip(62, paint)

    def _lines(self, cell: Cell, room: float, usual: Type = Type.PLAIN) -> list[tuple[str, Type]]:
        if not cell:
            return []
        kinds = ((words, Type.BOLD if isinstance(words, Bold) else usual) for words in cell if words)
        lines = [(line, kind) for words, kind in kinds for line in self._ink.type[kind].wrapped(str(words), room)]
        return lines if len(lines) <= _MOST_LINES else [*lines[: _MOST_LINES - 1], ("…", usual)]

    def _columns(self, table: Table) -> Iterator[tuple[float, float]]:
        left = 0.0
        for share in table.columns.values():
            yield left + _PADDING, share * self._width - 2 * _PADDING
            left += share * self._width
