"""Which rows and which days go on which page."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from math import ceil
from sys import maxsize
from typing import NamedTuple

from planner.domain.model import Job
from planner.domain.plan import Plan
from planner.domain.spans import DAY, Span
from planner.ui.charts.layout import Chart
from planner.ui.charts.margins import HEADING_HEIGHT
from planner.ui.charts.rows import LANE_HEIGHT, ROW_PADDING, Row
from planner.ui.charts.scale import extent, typical_duration
from planner.ui.charts.ticks import wall_minutes
from planner.ui.printing.order import Order

SECTION_GAP = 10
_READABLE_BAR = 36
_LEAST_ROWS = 3  # of a chart on either side of a page break, unless fewer save a page


class Spread(NamedTuple):
    """Parts of charts, one under the other and each with its own headings, over one period."""

    period: Span
    sections: list[Chart]

    @property
    def height(self) -> int:
        return sum(HEADING_HEIGHT + chart.height + SECTION_GAP for chart in self.sections) - SECTION_GAP


def paginate(charts: Sequence[Chart], periods: Sequence[Span], height: float) -> Iterator[Spread]:
    """Pages on which nothing happens are left out, unless that leaves none."""
    found = False
    for period in periods:
        for sections in _flow(charts, period, height) if _busy(charts, period) else ():
            if _busy(sections, period):
                found = True
                yield Spread(period, sections)
    if not found:
        yield from (Spread(periods[0], sections) for sections in _flow(charts, periods[0], height))


def periods(plan: Plan, order: Order, width: float) -> list[Span]:
    """The time on each page. Left to itself: equal runs of days, in which a typical bar can carry a label."""
    start, end = order.period or extent(plan)
    if order.per_page is None and end - start <= DAY:
        margin = 0 if order.period else ceil((end - start) / 50)
        return [(start - margin, end + margin)]
    first, wall = plan.clock.local(start).date(), wall_minutes(plan, start) if order.period else 0
    length = (plan.clock.local(end - 1).date() - first).days * DAY + wall_minutes(plan, end - 1) + 1 - wall
    length = max(length, 1)  # the clocks may have gone back
    days = ceil(length / DAY)
    step = min(order.per_page or _readable_days(plan, days, width) * DAY, days * DAY)
    # By the clock on the wall, so that pages still begin at the same hour after the clocks have changed.
    cuts = [plan.clock.at(first, wall + passed) for passed in range(0, length + step, step)]
    if order.period:
        cuts = [start, *(cut for cut in cuts[1:] if start < cut < end), end]
    return list(pairwise(sorted(set(cuts))))


def _readable_days(plan: Plan, days: int, width: float) -> int:
    typical = typical_duration(plan)
    most = min(max(round(typical * width / _READABLE_BAR / DAY), 1), 28) if typical else 14
    return ceil(days / ceil(days / most))


def _busy(charts: Sequence[Chart], period: Span) -> bool:
    return any(row.busy_during(period) for chart in charts for row in chart.rows)


def _flow(charts: Sequence[Chart], period: Span, height: float) -> list[list[Chart]]:
    """The sections of each page. Of the ways to fill the fewest pages, the one that keeps most rows together."""
    most_lanes = int((height - HEADING_HEIGHT - 2 * ROW_PADDING) // LANE_HEIGHT)
    shown = [replace(chart, rows=list(_rows(chart, period, most_lanes))) for chart in charts]
    ways = (list(_fill(shown, height, together)) for together in (maxsize, *range(_LEAST_ROWS, 0, -1)))
    return min(ways, key=len)


def _fill(charts: Sequence[Chart], height: float, together: int) -> Iterator[list[Chart]]:
    sections: list[Chart] = []
    room = height
    for chart in charts:
        section: list[Row] | None = None
        for rows in _unbroken(chart.rows, together, height - HEADING_HEIGHT):
            if _height(rows) + HEADING_HEIGHT * (section is None) > room:
                yield sections
                sections, section, room = [], None, height
            if section is None:
                section = []
                sections.append(replace(chart, rows=section))
                room -= HEADING_HEIGHT
            section += rows
            room -= _height(rows)
        room -= SECTION_GAP if section else 0
    if sections:
        yield sections


def _unbroken(rows: Sequence[Row], together: int, room: float) -> list[Sequence[Row]]:
    """The runs that stay on one page: so many rows at either end, or fewer if a page cannot hold them."""
    runs = [rows] if rows else []
    if len(rows) >= 2 * together:
        runs = [rows[:together], *([row] for row in rows[together:-together]), rows[-together:]]
    if together > 1 and any(_height(run) > room for run in runs):
        return _unbroken(rows, min(together - 1, _LEAST_ROWS), room)
    return runs


def _height(rows: Sequence[Row]) -> int:
    return sum(row.height for row in rows)


def _rows(chart: Chart, period: Span, most_lanes: int) -> Iterator[Row]:
    """Every resource, and the jobs that are in. A row taller than a page goes on as a second row."""
    for row in chart.rows:
        if isinstance(row.subject, Job) and not row.busy_during(period):
            continue
        for first in range(0, len(row.lanes), most_lanes):
            yield row if len(row.lanes) <= most_lanes else replace(row, lanes=row.lanes[first : first + most_lanes])
