"""Tables of text on upright pages. A row is never cut, and a group that runs on repeats its heading."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QRectF

from planner.ui.charts.ink import Ink, Lettering
from planner.ui.printing.paper import pdf_file
from planner.ui.theme import LIGHT

_TITLE_HEIGHT = 52
_PADDING = 3
_TABLE_GAP = 18


class Bold(str):
    """A line that stands out."""


Cell = Sequence[str]  # its lines, of which the empty ones are left out


class Row(NamedTuple):
    cells: Sequence[Cell]
    note: str = ""  # runs under all columns but the first


class Group(NamedTuple):
    heading: str
    remark: str
    rows: list[Row]


class Table(NamedTuple):
    title: str
    columns: dict[str, float]  # each with its share of the width
    groups: list[Group]


class Title(NamedTuple):
    main: str
    aside: str
    lines: tuple[str, str]


class _Strip(NamedTuple):
    """Something as wide as the page, and how to paint it at a height."""

    height: float
    paint: Callable[[float], None]


def print_tables(title: Title, tables: Sequence[Table], path: Path, progress: Callable[[int, int], None]) -> None:
    with pdf_file(path, title.main, "A4", upright=True) as (writer, painter):
        setter = _Setter(writer.width())
        pages = list(_paginate(setter, tables, writer.height() - _TITLE_HEIGHT))
        for number, page in enumerate(pages, 1):
            if number > 1:
                writer.newPage()
            with setter.ink.on(painter, QRectF(0, 0, writer.width(), writer.height())):
                setter.paint_title(title, f"Page {number} of {len(pages)}")
                top = float(_TITLE_HEIGHT)
                for strip in page:
                    strip.paint(top)
                    top += strip.height
            progress(number, len(pages))


def _paginate(setter: "_Setter", tables: Sequence[Table], height: float) -> Iterator[list[_Strip]]:
    page: list[_Strip] = []
    for table in tables:
        due = [setter.head(table)]  # headings wait for their first row, so that none is left at the foot of a page
        for group in table.groups:
            due.append(setter.heading(group.heading, group.remark))
            rows = [setter.row(table, row) for row in group.rows]
            short = _height(rows) <= height / 4  # and so kept on one page
            for index, row in enumerate(rows):
                if page and _height([*page, *due, *(rows[index:] if short else [row])]) > height:
                    yield page
                    heading = group.heading + " (continued)" * (index > 0)
                    page, due = [], [setter.head(table), setter.heading(heading, group.remark)]
                page, due = [*page, *due, row], []
    yield page


def _height(strips: Sequence[_Strip]) -> float:
    return sum(strip.height for strip in strips)


class _Setter:
    def __init__(self, width: int) -> None:
        self._width = width
        self.ink = Ink(LIGHT)
        self._plain, self._bold = Lettering(12), Lettering(12, bold=True)
        self._medium, self._large = Lettering(14, bold=True), Lettering(19, bold=True)

    def paint_title(self, title: Title, page: str) -> None:
        self._line(11, title.main, self._large, title.aside, self._medium)
        self._line(32, title.lines[0], self._plain, page, self._plain)
        self._line(48, title.lines[1], self._plain, "", self._plain)

    def head(self, table: Table) -> _Strip:
        def paint(top: float) -> None:
            self.ink.text(0, top + _TABLE_GAP + 8, table.title, LIGHT.text, self._medium)
            for name, (left, _) in zip(table.columns, self._columns(table), strict=True):
                self.ink.text(left, top + _TABLE_GAP + 29, name, LIGHT.muted)
            self.ink.fill(QRectF(0, top + _TABLE_GAP + 39, self._width, 1), LIGHT.text)

        return _Strip(_TABLE_GAP + 40, paint)

    def heading(self, heading: str, remark: str) -> _Strip:
        def paint(top: float) -> None:
            self.ink.fill(QRectF(0, top, self._width, 22), LIGHT.grid)
            self._line(top + 11, heading, self._bold, remark, self._plain, _PADDING)

        return _Strip(22, paint)

    def row(self, table: Table, row: Row) -> _Strip:
        columns = list(self._columns(table))
        pieces: list[tuple[QRectF, str, Lettering]] = []
        for cell, (left, width) in zip(row.cells, columns, strict=True):
            y = float(_PADDING)
            for words in filter(None, cell):
                lettering = self._bold if isinstance(words, Bold) else self._plain
                area = QRectF(left, y, width, lettering.height(words, width))
                pieces.append((area, words, lettering))
                y = area.bottom()
        top_of_note, (left, _) = max(area.bottom() for area, _, _ in pieces), columns[1]
        note = QRectF(left, top_of_note + 1, self._width - left - _PADDING, 0)
        note.setHeight(self.ink.plain.height(row.note, note.width()) + 1 if row.note else 0)
        height = note.bottom() + _PADDING

        def paint(top: float) -> None:
            for area, words, lettering in pieces:
                self.ink.paragraph(area.translated(0, top), words, LIGHT.text, lettering)
            self.ink.paragraph(note.translated(0, top), row.note, LIGHT.muted, self.ink.plain)
            self.ink.fill(QRectF(0, top + height - 0.5, self._width, 0.5), LIGHT.border)

        return _Strip(height, paint)

    def _columns(self, table: Table) -> Iterator[tuple[float, float]]:
        left = 0.0
        for share in table.columns.values():
            yield left + _PADDING, share * self._width - 2 * _PADDING
            left += share * self._width

    def _line(self, y: float, left: str, first: Lettering, right: str, second: Lettering, margin: float = 0) -> None:
        x = self._width - margin - second.width(right) - 1
        self.ink.text(margin, y, first.elided(left, int(x - margin - 12)), LIGHT.text, first)
        self.ink.text(x, y, right, LIGHT.text, second)
