"""Tables of text on upright pages. A row is never cut, and a group that runs on repeats its heading."""

from collections.abc import Iterator, Sequence
from functools import partial

from PySide6.QtCore import QSizeF

from planner.ui.printing.booklet import Head, Page, joined
from planner.ui.printing.paper_ink import PaperInk
from planner.ui.printing.typesetting import Setter, Strip, Table

_SHORT = 0.25  # of a page; such a group is kept in one piece


def table_pages(
    ink: PaperInk, head: Head, tables: Sequence[Table], size: QSizeF, sign_off: Sequence[str] = ()
) -> Iterator[Page]:
    """`sign_off` names the lines to fill in at the end, which come after room for remarks."""
    room = head.room_below(size)
    setter = Setter(ink, room.width())
    ending = [setter.sign_off(sign_off)] if sign_off else []
    pages = list(_paginate(setter, tables, room.height(), _height(ending)))
    if ending:
        pages[-1] += [setter.remarks(room.height() - _height([*pages[-1], *ending])), *ending]
    for number, strips in enumerate(pages, 1):
        part = f"sheet {number} of {len(pages)}" * (bool(sign_off) and len(pages) > 1)
        yield strip_page(head._replace(aside=joined(head.aside, part)), strips)


def strip_page(head: Head, strips: Sequence[Strip]) -> Page:
    return Page(head, partial(_paint, strips), _height(strips))


def _paginate(setter: Setter, tables: Sequence[Table], height: float, ending: float) -> Iterator[list[Strip]]:
    """The last row leaves room for the ending, which would otherwise be alone on a page."""
    page: list[Strip] = []
    for table in tables:
        due = [setter.head(table)]  # headings wait for their first row, so that none is left at the foot of a page
        for group in table.groups:
            due.append(setter.heading(group.heading, group.remark))
            rows = [setter.row(table, row) for row in group.rows]
            short = _height(rows) <= height * _SHORT
            last = table is tables[-1] and group is table.groups[-1]
            for index, row in enumerate(rows):
                needed = _height([*page, *due, *(rows[index:] if short else [row])])
                if page and needed + ending * (last and (short or row is rows[-1])) > height:
                    yield page
                    heading = group.heading or group.carried * (index > 0)
                    heading += " (continued)" * (index > 0 and bool(heading))
                    page, due = [], [setter.head(table), setter.heading(heading, group.remark)]
                page, due = [*page, *due, row], []
    yield page


def _height(strips: Sequence[Strip]) -> float:
    return sum(strip.height for strip in strips)


def _paint(strips: Sequence[Strip], ink: PaperInk) -> None:
    top = 0.0
    for strip in strips:
        strip.paint(ink, top)
        top += strip.height
