"""The grids of all blocks on paper. One that is too large goes on in further parts, each with its own headings."""

from collections.abc import Iterator
from functools import partial
from math import ceil

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QPageLayout

from planner.domain import dates
from planner.domain.plan import Plan
from planner.domain.upkeep.possessions import cost_of
from planner.domain.upkeep.weeks import Weeks, first_day
from planner.domain.upkeep.wording import amount
from planner.domain.wording import counted
from planner.ui.printing.booklet import Booklet, Head, joined
from planner.ui.printing.order import Order
from planner.ui.printing.paper import layout_of, room_on
from planner.ui.printing.paper_ink import PaperInk, Type
from planner.ui.printing.tables import strip_page
from planner.ui.printing.typesetting import Strip
from planner.ui.threads.errand import Progress
from planner.ui.upkeep.picture import FOOT, HEAD, NAMES, Frame, Picture, widest_cost

_TITLE, _GAP, _ROW = 26, 6, 18
_COLUMNS = 15, 44  # the least and most pixels
_KEY = "A box is a week of a work. Shaded weeks are closed, and ! marks more works than crews."


def compose_upkeep(plan: Plan, order: Order, progress: Progress, layout: QPageLayout | None) -> Booklet:
    size = room_on(layout := layout or layout_of(order.paper, upright=False))
    head = Head(plan.name or "Plan", f"Upkeep from {dates.date_text(first_day(plan, 0), year=True)}", [_KEY])
    room, ink = head.room_below(size), PaperInk()
    pages: list[list[Strip]] = [[]]
    for done, upkeep in enumerate(plan.upkeep):
        progress(done, len(plan.upkeep))
        for part in _parts(ink, plan, Weeks(upkeep), room):
            if pages[-1] and sum(strip.height for strip in (*pages[-1], part)) > room.height():
                pages.append([])
            pages[-1].append(part)
    return Booklet(head.title, order, layout, size, [strip_page(head, strips) for strips in pages])


def _parts(ink: PaperInk, plan: Plan, weeks: Weeks, room: QSizeF) -> Iterator[Strip]:
    upkeep, spare = weeks.upkeep, int(room.width()) - NAMES
    least = max(_COLUMNS[0], widest_cost(ink, weeks) + 2)
    across = ceil(upkeep.weeks / ceil(upkeep.weeks / max(1, spare // least)))
    down = max(1, int(room.height() - _TITLE - _GAP - HEAD - FOOT) // _ROW)
    column = max(least, min(_COLUMNS[1], spare // across))
    for week in range(0, upkeep.weeks, across):
        for row in range(0, len(upkeep.works) or 1, down):
            width = NAMES + column * min(across, upkeep.weeks - week) - 1
            height = HEAD + _ROW * min(down, len(upkeep.works) - row) + FOOT
            frame = Frame(width, height, column, _ROW, week * column, row * _ROW)
            yield Strip(_TITLE + height + _GAP, partial(_paint, plan, weeks, frame))


def _paint(plan: Plan, weeks: Weeks, frame: Frame, ink: PaperInk, top: float) -> None:
    title = plan.resource[weeks.upkeep.block].label + " (continued)" * any((frame.left, frame.top))
    sums = joined(counted(weeks.closures, "closure"), f"Cost {amount(cost_of(weeks.upkeep).total)}")
    ink.spread(QRectF(0, top, frame.width, _TITLE), title, Type.MEDIUM, sums, Type.PLAIN)
    with ink.on(ink.painter, QRectF(0, top + _TITLE, frame.width, frame.height)):
        Picture(ink, frame, plan, weeks).paint()
