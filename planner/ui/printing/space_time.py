"""Pages of the space-time chart, painted by the same layers as the screen."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from PySide6.QtCore import QSizeF

from planner.domain.plan import Plan
from planner.domain.search import Matches
from planner.domain.spans import HOUR, Span
from planner.ui.charts.frame import Marks
from planner.ui.charts.ink import Ink, Symbol
from planner.ui.charts.key import mark_entries
from planner.ui.charts.layout import View
from planner.ui.charts.margins import HEADING_HEIGHT
from planner.ui.charts.scale import Scale, extent, typical_duration
from planner.ui.printing import legend
from planner.ui.printing.booklet import Page
from planner.ui.printing.chart_page import Setting, paint_section
from planner.ui.printing.order import Order
from planner.ui.printing.pages import SECTION_GAP
from planner.ui.spacetime import key, names
from planner.ui.spacetime.frame import GraphFrame
from planner.ui.spacetime.graph import Graph, spread
from planner.ui.spacetime.layers import LAYERS
from planner.ui.spacetime.traffic import Traffic

_PICTURE_HEIGHT = 720
_MOST_BLOCK = 220  # pixels, or the few trains of a short line would stand upright
_BEYOND_STATION = 7  # where a line is cut: room for the name of that station, and for none of the next
_READABLE_RUN = 10  # pixels across
_HOURS_ON_A_PAGE = (24, 12, 8, 4, 2)
_ONLY_ON_BARS = ("Paused", "Milestone")
_ONLY_IN_A_DEPOT = ("Arrives", "Due")

Cut = tuple[int, int]  # the top and the bottom of what one page shows of a graph


def paced(plan: Plan, order: Order, width: float) -> Order:
    """Runs take minutes, so a page of a busy line holds hours and not days, unless the order says how many."""
    typical, (start, end) = typical_duration(plan), order.period or extent(plan)
    if order.per_page or not (plan.has_line and typical):
        return order
    most = typical * width / _READABLE_RUN
    hours = next((hours for hours in _HOURS_ON_A_PAGE if hours * HOUR <= most), _HOURS_ON_A_PAGE[-1])
    return replace(order, per_page=hours * HOUR) if hours < 24 and end - start > most else order


def space_time_pages(setting: Setting, _views: Sequence[str]) -> Iterator[Page]:
    plan, order, width = setting.plan, setting.order, setting.room.width()
    traffic = Traffic(plan, only=_trains_asked_for(plan, order))
    if not traffic.rows or (traffic.only is not None and not traffic.paths):
        return
    key_height = legend.height(setting.ink, _entries(plan), width)
    room = int(setting.room.height() - key_height - HEADING_HEIGHT)
    graph, (top, bottom) = _fitted(traffic, _rows_asked_for(traffic, order), _PICTURE_HEIGHT if setting.whole else room)
    beside = names.names_width(setting.ink, graph)
    periods = setting.periods(width - beside)
    for period in [period for period in periods if _is_busy(graph, period)] or periods[:1]:
        for cut in _cuts(graph, top, bottom, room):
            size = QSizeF(width, HEADING_HEIGHT + cut[1] - cut[0])
            paint = partial(_paint, graph, period, cut, setting.marks, beside, size)
            yield Page(setting.head(period), paint, size.height() + key_height + SECTION_GAP * setting.whole)


def _trains_asked_for(plan: Plan, order: Order) -> Matches | None:
    """The chosen jobs, or else those with work for the chosen resources."""
    if order.rows is None:
        return order.outline.only
    jobs = {name for view, name in order.rows if view == View.JOBS}
    resources = {name for view, name in order.rows if view != View.JOBS}
    tasks = {task.id for job in plan.jobs if job.id in jobs for task in job.tasks}
    tasks = tasks or {task for task, placement in plan.schedule.items() if placement.resources & resources}
    return Matches(frozenset(tasks & order.outline.only.tasks if order.outline.only else tasks), frozenset())


def _rows_asked_for(traffic: Traffic, order: Order) -> range:
    """On a line, from the first of the chosen blocks to the last. A path through a depot needs every track."""
    chosen = [level for block, level in traffic.levels.items() if (View.TRACKS, block) in (order.rows or ())]
    return range(min(chosen), max(chosen) + 1) if chosen and traffic.on_line else range(len(traffic.rows))


def _fitted(traffic: Traffic, rows: range, height: int) -> tuple[Graph, Cut]:
    """The graph in which these rows fill a height, and where they are in it."""
    graph = spread(traffic, min(height, _MOST_BLOCK * (len(rows) + 1)) if traffic.on_line else height, rows)
    top = graph.tops[rows.start] - _BEYOND_STATION if rows.start else 0
    return graph, (top, graph.tops[rows.stop] + _BEYOND_STATION if rows.stop < len(graph.rows) else graph.height)


def _cuts(graph: Graph, top: int, bottom: int, room: int) -> Iterator[Cut]:
    """Between two tracks, or at a station, which is then on both pages. Only a row taller than a page is divided."""
    overlap = _BEYOND_STATION * graph.on_line
    while bottom - top > room:
        fitting = (edge for edge in graph.tops[1:-1] if top + overlap < edge <= top + room - overlap)
        edge = max(fitting, default=top + room - overlap)
        yield top, edge + overlap
        top = edge - overlap
    yield top, bottom


def _is_busy(graph: Graph, period: Span) -> bool:
    strokes = graph.traffic.strokes
    return bool(np.any((strokes.start < period[1]) & (strokes.end > period[0])))


def _entries(plan: Plan) -> dict[str, Symbol]:
    absent = _ONLY_ON_BARS + _ONLY_IN_A_DEPOT * plan.has_line
    return key.path_entries(plan) | {label: mark for label, mark in mark_entries(plan).items() if label not in absent}


def _paint(graph: Graph, period: Span, cut: Cut, marks: Marks, beside: int, size: QSizeF, ink: Ink) -> None:
    plan, width = graph.plan, size.width() - beside
    frame = GraphFrame(graph, Scale.fitting(*period, width), width, cut[1] - cut[0], cut[0], marks)
    paint_section(ink, frame, beside, 0, names.paint_names, LAYERS)
    seen = frame.seen
    jobs, boxed = ({seen.strokes.paths[n].job.id for n in set(of)} for of in (seen.owner, seen.owner[seen.is_box]))
    colours = legend.colours_shown(ink, plan, marks.colours, jobs, as_lines=jobs - boxed)
    legend.paint(ink, _entries(plan), colours, size.height(), size.width())
