"""What the pages of any kind of chart have in common: their room, their periods, their heads and their marks."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from PySide6.QtCore import QRectF, QSizeF

from planner.domain import dates, wording
from planner.domain.checker import check
from planner.domain.figures import figures
from planner.domain.plan import Plan
from planner.domain.spans import Span
from planner.ui.charts import margins
from planner.ui.charts.colours import colours_of
from planner.ui.charts.frame import Frame, Marks, trouble_in
from planner.ui.charts.ink import Ink
from planner.ui.charts.scale import extent
from planner.ui.charts.ticks import wall_minutes
from planner.ui.phrases import figure_entries
from planner.ui.printing.booklet import Head, joined
from planner.ui.printing.order import Order
from planner.ui.printing.pages import periods
from planner.ui.printing.paper_ink import PaperInk

F = TypeVar("F", bound=Frame)


class Setting:
    """`ink` is for measuring only. With `whole`, the period is not divided, as for a picture."""

    def __init__(self, plan: Plan, order: Order, size: QSizeF, *, whole: bool = False) -> None:
        self.plan, self.order, self.ink, self.whole = plan, order, PaperInk(), whole
        conflicts = check(plan)
        self.marks = Marks(trouble=trouble_in(conflicts), colours=colours_of(plan, order.colour_by))
        entries = figure_entries(plan, figures(plan), len(conflicts))
        some = "Only some of the rows are shown" * (order.rows is not None or order.outline.only is not None)
        self._summary = joined(*(f"{entry.value} {entry.caption}" for entry in entries), some)
        self._bounds = order.period or extent(plan)
        self.room = self.head(self._bounds).room_below(size)

    def periods(self, width: float) -> list[Span]:
        """One for each page, on which time is given so many pixels."""
        spans = periods(self.plan, self.order, width)
        if not self.whole:
            return spans
        return [(spans[0][0], next((end for _, end in spans if end >= self._bounds[1]), spans[-1][1]))]

    def head(self, period: Span) -> Head:
        return Head(self.plan.name or "Plan", self._period_text(period), [self._summary])

    def _period_text(self, period: Span) -> str:
        plan, (start, end) = self.plan, period
        if any(wall_minutes(plan, minute) for minute in period):
            if self.order.period or self.order.per_page:
                since = f"{dates.date_text(plan.clock.local(start), year=True)} {wording.clock_time(plan, start)}"
                return f"{since} – {wording.when(plan, end)}"
            start, end = self._bounds  # of a short plan, whose margins may reach into other days
        first, last = (plan.clock.local(minute).date() for minute in (start, end - 1))
        until = dates.date_text(last, year=True)
        return until if first == last else f"{dates.date_text(first, year=first.year != last.year)} – {until}"


def paint_section(
    ink: Ink,
    frame: F,
    names: int,
    top: float,
    paint_names: Callable[[Ink, F, float], None],
    layers: Iterable[Callable[[Ink, F], None]],
) -> None:
    """One chart in a box, with its headings above it and its names, so many pixels wide, beside it."""
    painter, heading = ink.painter, margins.HEADING_HEIGHT
    ink.fill(QRectF(0, top, names, heading), ink.theme.chrome)
    ink.text(8, top + heading / 2, frame.chart.view.capitalize(), ink.theme.text, ink.bold)
    with ink.on(painter, QRectF(names, top, frame.width, heading)):
        margins.paint_headings(ink, frame)
    with ink.on(painter, QRectF(0, top + heading, names, frame.height)):
        paint_names(ink, frame, names)
    with ink.on(painter, QRectF(names, top + heading, frame.width, frame.height)):
        for layer in layers:
            layer(ink, frame)
    ink.box(QRectF(0.5, top + 0.5, names + frame.width - 1, heading + frame.height - 1), None, ink.theme.border)
