"""From a plan and an order to a booklet."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QPageLayout

from planner.domain.collector import seldom_collecting
from planner.domain.plan import Plan
from planner.ui.charts.layout import View
from planner.ui.printing.booklet import Booklet, Head, Page
from planner.ui.printing.chart_page import Setting
from planner.ui.printing.gantt import gantt_pages
from planner.ui.printing.glyphs import font_warnings
from planner.ui.printing.order import Order, Sheet
from planner.ui.printing.pages import periods
from planner.ui.printing.paper import layout_of, room_on, start_qt
from planner.ui.printing.paper_ink import PaperInk
from planner.ui.printing.sheets import day_sheets, job_cards
from planner.ui.printing.space_time import paced, space_time_pages
from planner.ui.threads.errand import Progress, quietly

# What makes the pages of each chart. Neighbours with the same maker share their pages.
CHARTS: dict[str, Callable[[Setting, Sequence[str]], Iterator[Page]]] = {
    view: space_time_pages if view is View.SPACE_TIME else gantt_pages for view in View
}

NOTHING = "There is nothing to print: the plan has no rows with work for this choice."
_WIDEST_PICTURE = 4  # pages
_ENDLESS = 1e9


def compose(plan: Plan, order: Order, progress: Progress = quietly, layout: QPageLayout | None = None) -> Booklet:
    """`layout` is that of a printer, whose paper comes before the order's."""
    start_qt()
    layout = layout or layout_of(order.paper, upright=order.sheet is not Sheet.CHARTS)
    size = room_on(layout)
    if order.sheet is Sheet.CHARTS:
        pages = _chart_pages(Setting(plan, _settled(plan, order, size.width()), size))
    else:
        pages = (job_cards if order.sheet is Sheet.JOB_CARDS else day_sheets)(plan, order, size)
    return _bound(plan, order, layout, size, pages, progress)


def compose_picture(plan: Plan, order: Order, progress: Progress = quietly) -> Booklet:
    """The charts on one page, as large as they need."""
    start_qt()
    layout = layout_of(order.paper, upright=False)
    width = room_on(layout).width()
    order = _settled(plan, order, width)
    size = QSizeF(width * min(len(periods(plan, order, width)), _WIDEST_PICTURE), _ENDLESS)
    booklet = _bound(plan, order, layout, size, _chart_pages(Setting(plan, order, size, whole=True)), progress)
    page = _stacked(booklet.pages)
    return replace(booklet, pages=[page], size=QSizeF(size.width(), page.full_height))


def _settled(plan: Plan, order: Order, width: float) -> Order:
    """A line's train graph comes first. A depot gets that chart only if it is asked for."""
    usual = (view for view in CHARTS if plan.has_line or view != View.SPACE_TIME)
    views = list(dict.fromkeys(usual if order.views is None else order.views))
    order = replace(order, views=tuple(sorted(views, key=lambda view: not plan.has_line or view != View.SPACE_TIME)))
    return paced(plan, order, width) if View.SPACE_TIME in views else order


def _chart_pages(setting: Setting) -> Iterator[Page]:
    for make, neighbours in groupby(setting.order.views or (), CHARTS.__getitem__):
        yield from make(setting, list(neighbours))


def _bound(
    plan: Plan, order: Order, layout: QPageLayout, size: QSizeF, coming: Iterator[Page], progress: Progress
) -> Booklet:
    pages, name = [], plan.name or "Plan"
    with seldom_collecting():
        for page in coming:
            progress(0, 0)
            pages.append(page)
    nothing = Page(Head(name, "", [NOTHING]), lambda ink: None, 0)
    return Booklet(name, order, layout, size, pages or [nothing], font_warnings(plan, order.version), not pages)


def _stacked(pages: Sequence[Page]) -> Page:
    def paint(ink: PaperInk) -> None:
        top = 0.0
        for page in pages:
            with ink.on(ink.painter, QRectF(0, top, ink.painter.clipBoundingRect().width(), page.height)):
                page.paint(ink)
            top += page.height

    return Page(pages[0].head, paint, sum(page.height for page in pages))
