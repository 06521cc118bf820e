"""The orders on paper: the verdict, then for each run of days the load over the orders that are in."""

from collections.abc import Iterator, Sequence
from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPageLayout

from planner.domain import dates
from planner.domain.outlook.advice import Advice
from planner.domain.outlook.loading.result import Loading
from planner.domain.outlook.loading.wording import headline, proof_sentence
from planner.domain.outlook.orders import OrderLine, order_lines
from planner.domain.plan import Plan
from planner.ui.outlook.advice.paper import advice_tables
from planner.ui.outlook.load_chart import AXIS, LoadSeries, paint_load
from planner.ui.outlook.orders import picture, words
from planner.ui.outlook.orders.model import TITLES
from planner.ui.outlook.orders.picture import HEADING, ROW, Backdrop
from planner.ui.outlook.orders.ruler import DAYS, Ruler
from planner.ui.outlook.orders.series import backdrop_of, load_series
from planner.ui.printing.booklet import Booklet, Head
from planner.ui.printing.glyphs import font_warnings
from planner.ui.printing.order import Order
from planner.ui.printing.paper import layout_of, room_on
from planner.ui.printing.paper_ink import PaperInk
from planner.ui.printing.tables import strip_page, table_pages
from planner.ui.printing.typesetting import Bold, Group, Row, Strip, Table
from planner.ui.threads.errand import Progress

_NAME, _REVENUE, _LEFT = 170, 226, 310  # where the name and the revenue end, and the days begin
_CHART, _KEY = 130, 20


def compose_orders(
    plan: Plan,
    loading: Loading,
    step: int,
    skill: str | None,
    advice: Advice | None,
    order: Order,
    progress: Progress,
    layout: QPageLayout | None,
) -> Booklet:
    layout = layout or layout_of(order.paper, upright=False)
    size, name, today = room_on(layout), plan.name or "Plan", plan.clock.local(plan.now).date()
    said = [headline(loading), f"{words.terms(loading.ask)} {proof_sentence(loading)}"]
    head = Head(name, f"Orders from {dates.date_text(today, year=True)}", said)
    lines = sorted(order_lines(plan, loading), key=lambda line: (line.first, line.last or line.first))
    width, height = size.width() - _LEFT, head.room_below(size).height()
    whole, pages = Ruler.over(lines, today, step), []
    columns = whole.part(0, width).columns
    if step == DAYS and columns < whole.columns:
        columns -= columns % 7  # so that each page starts on the same day of the week
    for skipped in range(0, whole.columns, columns):
        progress(skipped, whole.columns)
        ruler = whole.part(skipped, width)._replace(columns=columns)
        backdrop, top = backdrop_of(loading, ruler), [_chart(ruler, load_series(plan, loading, ruler, skill))]
        rows = [_row(ruler, backdrop, line) for line in lines if _is_in(line, ruler, first=not skipped)]
        while rows:
            room = int((height - HEADING - _KEY - _CHART * len(top)) // ROW)
            heading, key = Strip(HEADING, partial(_paint_heading, ruler)), Strip(_KEY, partial(_paint_key, step))
            pages.append(strip_page(head, [*top, heading, *rows[:room], key]))
            rows, top = rows[room:], []
    if tables := list(_tables(plan, loading, advice)):
        pages += table_pages(PaperInk(), head, tables, size)
    return Booklet(name, order, layout, size, pages or [strip_page(head, [])], font_warnings(plan, order.version))


def _is_in(line: OrderLine, ruler: Ruler, *, first: bool) -> bool:
    """An order is on the pages on which it arrives or is worked on, and on the first if it is in already."""
    arrives = line.first < ruler.end and (first or line.first >= ruler.first)
    return arrives or any(ruler.first <= day < ruler.end for day in line.workers)


def _chart(ruler: Ruler, series: LoadSeries) -> Strip:
    def paint(ink: PaperInk, top: float) -> None:
        paint_load(ink, QRectF(_LEFT - AXIS, top, ruler.width + AXIS, _CHART), series, labelled=False)

    return Strip(_CHART, paint)


def _row(ruler: Ruler, backdrop: Backdrop, line: OrderLine) -> Strip:
    def paint(ink: PaperInk, top: float) -> None:
        _paint_cells(ink, top + ROW / 2, words.cells(line), ink.theme.text)
        ink.fill(QRectF(0, top, _LEFT + ruler.width, 0.5), ink.theme.grid)
        with ink.on(ink.painter, QRectF(_LEFT, top, ruler.width, ROW)):
            picture.paint_days(ink, ruler, backdrop, ROW)
            picture.paint_order(ink, ruler, line)

    return Strip(ROW, paint)


def _paint_heading(ruler: Ruler, ink: PaperInk, top: float) -> None:
    _paint_cells(ink, top + HEADING * 3 / 4, TITLES, ink.theme.muted)
    with ink.on(ink.painter, QRectF(_LEFT, top, ruler.width, HEADING)):
        picture.paint_heading(ink, ruler)


def _paint_cells(ink: PaperInk, middle: float, cells: Sequence[str], colour: str) -> None:
    name, revenue, standing, _ = cells
    ink.text(0, middle, ink.plain.elided(name, _NAME), colour)
    ink.text(_REVENUE - ink.plain.width(revenue), middle, revenue, colour)
    ink.text(_REVENUE + 12, middle, standing, colour)


def _paint_key(step: int, ink: PaperInk, top: float) -> None:
    ink.text(0, top + _KEY / 2 + 2, picture.key(step), ink.theme.muted)


def _tables(plan: Plan, loading: Loading, advice: Advice | None) -> Iterator[Table]:
    said = {topic.heading: [remark.sentence for remark in topic.remarks] for topic in words.topics(plan, loading)}
    groups = [
        Group("", "", [Row([[Bold(heading)] * (not number), [line]]) for number, line in enumerate(lines)], heading)
        for heading, lines in said.items()
    ]
    if groups:
        yield Table("", {"Findings": 0.22, "": 0.78}, groups)
    yield from advice_tables(advice)
