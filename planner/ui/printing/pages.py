"""Which rows and which days go on which page."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import timedelta
from itertools import pairwise
from math import ceil
from typing import NamedTuple

from planner.domain.model import Job
from planner.domain.plan import Plan
from planner.domain.spans import DAY, Span
from planner.ui.charts.layout import LANE_HEIGHT, ROW_PADDING, Chart, Row
from planner.ui.charts.margins import HEADING_HEIGHT
from planner.ui.charts.scale import extent, typical_duration

SECTION_GAP = 10
_READABLE_BAR = 36
_LEAST_ROWS = 3  # a chart does not begin at the foot of a page with room for fewer


class Page(NamedTuple):
    """Parts of charts, one under the other and each with its own headings, over one period."""

    period: Span
    sections: list[Chart]


def paginate(plan: Plan, charts: Sequence[Chart], width: float, height: float) -> list[Page]:
    """Pages on which nothing happens are left out, unless that leaves none."""
    pages = [Page(span, sections) for span in periods(plan, width) for sections in _flow(charts, span, height)]
    busy = [page for page in pages if any(row.busy_during(page.period) for part in page.sections for row in part.rows)]
    first = [page for page in pages if page.period == pages[0].period]
    return busy or first or [Page(extent(plan), [])]


def periods(plan: Plan, width: float) -> list[Span]:
    """Equal runs of whole local days, short enough for a typical bar to carry a label."""
    start, end = extent(plan)
    if end - start <= DAY:
        margin = ceil((end - start) / 50)
        return [(start - margin, end + margin)]
    first, typical = plan.clock.local(start).date(), typical_duration(plan)
    days = (plan.clock.local(end - 1).date() - first).days + 1
    most = min(max(round(typical * width / _READABLE_BAR / DAY), 1), 28) if typical else 14
    each = ceil(days / ceil(days / most))
    return list(pairwise(plan.clock.at(first + timedelta(days=day)) for day in range(0, days + each, each)))


def _flow(charts: Sequence[Chart], period: Span, height: float) -> Iterator[list[Chart]]:
    most_lanes = int((height - HEADING_HEIGHT - 2 * ROW_PADDING) // LANE_HEIGHT)
    sections: list[Chart] = []
    room = height
    for chart in charts:
        section: list[Row] | None = None
        for row in _rows(chart, period, most_lanes):
            needed = row.height if section else HEADING_HEIGHT + max(row.height, _LEAST_ROWS * LANE_HEIGHT)
            if needed > room:
                yield sections
                sections, section, room = [], None, height
            if section is None:
                section = []
                sections.append(replace(chart, rows=section))
                room -= HEADING_HEIGHT
            section.append(row)
            room -= row.height
        room -= SECTION_GAP if section else 0
    if sections:
        yield sections


def _rows(chart: Chart, period: Span, most_lanes: int) -> Iterator[Row]:
    """Every resource, and the jobs that are in. A row taller than a page goes on as a second row."""
    for row in chart.rows:
        if isinstance(row.subject, Job) and not row.busy_during(period):
            continue
        for first in range(0, len(row.lanes), most_lanes):
            yield row if len(row.lanes) <= most_lanes else replace(row, lanes=row.lanes[first : first + most_lanes])
