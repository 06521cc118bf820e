"""Heat maps on paper. One that is too large goes on in further blocks, each with its own headings."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from math import ceil

from PySide6.QtCore import QRectF, QSizeF

from planner.ui.heat_map import PADDING, ROW, WIDEST_CELL, HeatTable, Key, paint_cell, paint_legend, paint_name
from planner.ui.printing.booklet import Head, Page
from planner.ui.printing.paper_ink import PaperInk, Type
from planner.ui.printing.tables import strip_page
from planner.ui.printing.typesetting import Strip

_TITLE, _LINE, _MARGIN = 34, 15, 4


def heat_pages(
    head: Head, tables: Mapping[str, HeatTable], keys: Sequence[Key], size: QSizeF, after: Sequence[Strip] = ()
) -> Iterator[Page]:
    """`tables` go by their titles. Small ones share a page, and every page with one has the legend."""
    ink, room = PaperInk(), head.room_below(size) - QSizeF(0, ROW)
    pages: list[list[Strip]] = [[]]
    blocks = [block for title, table in tables.items() for block in _blocks(ink, title, table, room)]
    for block in (*blocks, *after):
        if pages[-1] and sum(strip.height for strip in (*pages[-1], block)) > room.height():
            pages.append([])
        pages[-1].append(block)
    legend = Strip(ROW, partial(paint_legend, keys=keys))
    for strips in pages:
        yield strip_page(head, [legend, *strips] if strips and strips[0] in blocks else strips)


def _blocks(ink: PaperInk, title: str, table: HeatTable, room: QSizeF) -> Iterator[Strip]:
    names = table.names_width(ink.type[Type.PLAIN], ink.type[Type.BOLD])
    spare, least = room.width() - names, table.least_width(ink.type[Type.BOLD], _MARGIN)
    runs = _runs(len(table.columns), max(1, int(spare / least)))
    width = min(spare / len(runs[0]), max(WIDEST_CELL, least))
    head = _TITLE + _LINE * max(column.count("\n") + 1 for column in table.columns) + 4
    down = int((room.height() - head) // ROW)

    def paint(rows: range, columns: range, ink: PaperInk, top: float) -> None:
        theme, plain, bold = ink.theme, ink.type[Type.PLAIN], ink.type[Type.BOLD]
        ink.text(0, top + _TITLE - 12, title + " (continued)" * any((rows.start, columns.start)), theme.text, bold)
        for place, column in enumerate(columns):
            for number, line in enumerate(table.columns[column].splitlines()):
                left = names + (place + 0.5) * width - plain.width(line) / 2
                ink.text(left, top + _TITLE + (number + 0.5) * _LINE, line, theme.muted, plain)
        for number, row in enumerate(rows):
            y = top + head + number * ROW
            ink.fill(QRectF(0, y - 1, names + len(columns) * width, 0.5), theme.border)
            paint_name(ink, QRectF(0, y, names - PADDING, ROW), table, row, plain, bold)
            for place, column in enumerate(columns):
                paint_cell(ink, QRectF(names + place * width, y, width, ROW), table.cells[row][column], plain, bold)

    for columns in runs:
        for rows in _runs(len(table.rows), down):
            yield Strip(head + ROW * len(rows), partial(paint, rows, columns))


def _runs(count: int, most: int) -> list[range]:
    """As few as can be, and about equally long."""
    most = ceil(count / ceil(count / most)) if count else most
    return [range(first, min(first + most, count)) for first in range(0, count, most)]
