"""The symbols on the paths: arrivals, due times, lateness, pins and conflicts."""

from functools import lru_cache

import numpy as np
from PySide6.QtCore import QRectF

from planner.domain.conflicts import Conflict
from planner.domain.model import TaskId
from planner.ui.charts import symbols
from planner.ui.charts.frame import Trouble
from planner.ui.charts.ink import Ink, Symbol, grown, wash
from planner.ui.charts.rows import Array
from planner.ui.charts.sight import OVERHANG, boxes
from planner.ui.spacetime.frame import GraphFrame
from planner.ui.spacetime.graph import Graph
from planner.ui.spacetime.paths import Doing
from planner.ui.spacetime.strokes import InView, Strokes

_SYMBOL = 14  # pixels; of the symbols in one square of this size, only the first is painted
LEAST_MARKED_LANE = 8


def visits(ink: Ink, frame: GraphFrame) -> None:
    """In a depot, each train's lane in the yard has its arrival, its due time and how far it overstays that."""
    strokes, theme = frame.chart.traffic.strokes, ink.theme
    if not strokes.paths or not frame.chart.rows:
        return
    *minutes, last_levels = _visits(strokes)
    arrival, due, finish = np.clip((np.array(minutes) - frame.scale.left) * frame.scale.zoom, -99, frame.width + 99)
    late = minutes[2] > minutes[1]
    if frame.chart.on_line:
        return _stamp(ink, frame, symbols.late, finish[late] + 8, frame.y_of(last_levels[late]))
    y, ready = frame.y_of(strokes.yards), np.where(np.isnan(finish), arrival, finish)
    spare = np.column_stack([ready, y + 0.5, due, y + 0.5])[due > ready]
    ink.lines(spare, theme.disabled, dashed=True)
    ink.fills(boxes(due[late], y[late] + 2, (finish - due)[late], 3), theme.late)
    if frame.chart.yard_lane_height >= LEAST_MARKED_LANE:
        short = (np.fmax(minutes[1], minutes[2]) - minutes[0]) * frame.scale.zoom < 2 * _SYMBOL  # would be all symbols
        _stamp(ink, frame, symbols.arrival, arrival[~short], y[~short])
        _stamp(ink, frame, symbols.due, due[~short], y[~short] - 5)
        _stamp(ink, frame, departure, finish[~(late | short)], y[~(late | short)])
    _stamp(ink, frame, symbols.late, finish[late] + 3, y[late])


def departure(ink: Ink, area: QRectF) -> None:
    ink.disc(area.center().x(), area.center().y(), 3, ink.theme.muted, None)


def pins(ink: Ink, frame: GraphFrame) -> None:
    for tasks, symbol in zip(frame.chart.traffic.pinned, (symbols.pin, symbols.resource_pin), strict=True):
        if tasks:
            _stamp(ink, frame, symbol, *frame.seen.middles(frame.seen.among(tasks) & frame.seen.is_task))


def conflicts(ink: Ink, frame: GraphFrame) -> None:
    flag(ink, frame, frame.seen, frame.marks.trouble)


def flag(ink: Ink, frame: GraphFrame, seen: InView, trouble: Trouble) -> None:
    """A clash in a block or a station is boxed where and when it happens. Any other is marked on its tasks."""
    if not trouble:
        return
    (start, first, end, last), elsewhere = seen.strokes.recall(trouble, lambda: _located(frame.chart, trouble))
    near = (end >= frame.span[0]) & (start <= frame.span[1])
    left, right = np.rint(
        np.clip((np.array([start, end])[:, near] - frame.scale.left) * frame.scale.zoom, -OVERHANG, frame.width + 9)
    )
    top, bottom = frame.y_of(np.array([first, last])[:, near])
    in_station = 4 * (top == bottom)
    areas = grown(boxes(left, top - in_station, right - left, bottom - top + 2 * in_station + 1), 2, 0)
    ink.fills(areas, wash(ink.theme.conflict, 0.2))
    ink.outlines(areas, ink.theme.conflict)
    which = seen.among(elsewhere) & seen.is_task
    ink.outlines(seen.boxes(which), ink.theme.conflict)
    ink.lines(seen.lines(which), ink.theme.conflict, 2)
    xs, ys = seen.middles(which)
    _stamp(ink, frame, symbols.conflict, np.append(right + 10, xs), np.append((top + bottom) / 2, ys))


def _stamp(ink: Ink, frame: GraphFrame, symbol: Symbol, xs: Array, ys: Array) -> None:
    inside = (xs > -_SYMBOL) & (xs < frame.width + _SYMBOL) & (ys > -_SYMBOL) & (ys < frame.height + _SYMBOL)
    xs, ys = xs[inside], ys[inside]
    _, firsts = np.unique(xs // _SYMBOL * frame.height + ys // _SYMBOL, return_index=True)
    ink.stamps(symbol, xs[firsts], ys[firsts])


@lru_cache(1)
def _visits(strokes: Strokes) -> Array:
    """Each path's arrival, due time and finish, and the level where it ends. What it lacks is not a number."""
    rows = []
    for path in strokes.paths:
        last = path.strokes[-1] if path.strokes else None
        level = last and (last.destination - 0.5 * (last.doing is Doing.POSSESSION))
        rows.append((path.job.release, path.job.due, path.finish, level))
    return np.array(rows, float).T


def _located(graph: Graph, trouble: Trouble) -> tuple[Array, frozenset[TaskId]]:
    """The corners of the conflicts that have a place on the line, and the tasks of the others."""
    stations = {station.id: number for number, station in enumerate(graph.stations)}
    blocks = graph.traffic.levels if graph.on_line else {}
    corners, elsewhere = [], set[TaskId]()
    each: set[Conflict] = {conflict for conflicts in trouble.values() for conflict in conflicts}
    for conflict in each:
        start, end = conflict.span
        if conflict.station in stations:
            corners.append((start, stations[conflict.station], end - 1, stations[conflict.station]))
        elif conflict.resource and conflict.resource in blocks:
            corners.append((start, blocks[conflict.resource], end, blocks[conflict.resource] + 1))
        else:
            elsewhere.update(conflict.tasks)
    return np.reshape(corners, (-1, 4)).T, frozenset(elsewhere)
