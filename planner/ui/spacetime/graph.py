"""The space-time chart as plain data: the traffic, spread over a height."""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate, pairwise

import numpy as np

from planner.domain.model import Placement, Station
from planner.domain.plan import Plan
from planner.ui.charts.layout import Chart, View
from planner.ui.charts.rows import LANE_HEIGHT, Array, Row
from planner.ui.spacetime.traffic import Traffic

_END_MARGIN = 22  # beyond the ends of a line, for the names of the trains
_LEAST_BLOCK = 14
_LEAST_TRACK, _MOST_TRACK = 23, 56
_LEAST_YARD_LANE, _YARD_LANE, _MOST_YARD_LANE = 4, 15, 30
_YARD_MARGIN = 8


@dataclass(frozen=True)
class Band(Row):
    """A row of any height."""

    depth: int = 0

    @property
    def height(self) -> int:
        return self.depth


@dataclass(frozen=True)
class Graph(Chart):
    """It has rows like any chart, so the same tools work on it."""

    traffic: Traffic = field(kw_only=True, compare=False)

    @property
    def on_line(self) -> bool:
        return self.traffic.on_line

    @property
    def stations(self) -> tuple[Station, ...]:
        """Each lies at the entry of `tops` with its index."""
        return self.plan.line.stations if self.plan.line and self.on_line else ()

    @cached_property
    def tops(self) -> list[int]:
        return list(accumulate((row.height for row in self.rows), initial=_END_MARGIN * self.on_line))

    @property
    def height(self) -> int:
        return self.tops[-1] + self.tops[0]

    @property
    def yard_lane_height(self) -> int:
        return (self.rows[0].height - _YARD_MARGIN) // len(self.rows[0].lanes)

    def y_of(self, levels: Array) -> Array:
        return np.asarray(np.interp(levels, *self._heights))

    def lane_extent(self, row: int, lane: int) -> tuple[float, float]:
        if self.on_line:
            return self.tops[row], self.rows[row].height
        return float(self.y_of(np.array(row - 1 if row else -1 - lane))) - LANE_HEIGHT // 2 + 1, LANE_HEIGHT

    def rows_of(self, placement: Placement) -> list[int]:
        in_yard = not self.on_line and self.rows and placement.task in self.rows[0].bars_of
        return [0] if in_yard else super().rows_of(placement)

    @cached_property
    def _heights(self) -> tuple[Array, Array]:
        """The whole levels, and how far down each lies. In a depot that leaves room for a label above."""
        if self.on_line or not self.rows:
            return np.arange(len(self.tops)), np.array(self.tops)
        lanes, step = len(self.rows[0].lanes), self.yard_lane_height
        yard = [self.tops[1] - _YARD_MARGIN + 1 - lane * step for lane in reversed(range(lanes))]
        tracks = [(top + bottom) // 2 + 5 for top, bottom in pairwise(self.tops[1:])]
        return np.arange(-lanes, len(tracks)), np.array(yard + tracks)


def graph_of(plan: Plan, height: int) -> Graph:
    return spread(Traffic(plan), height)


def spread(traffic: Traffic, height: int, blocks: range | None = None) -> Graph:
    """As high as asked, unless its names need more or a depot has no use for so much.

    On a line, all of that height may be given to some `blocks`.
    """
    rows, line = traffic.rows, traffic.plan.line
    if line and traffic.on_line:
        first, last = (blocks.start, blocks.stop) if blocks else (0, len(rows))
        depths = [_LEAST_BLOCK] * len(rows)
        depths[first:last] = _block_depths(line.stations[first : last + 1], height - 2 * _END_MARGIN)
    else:
        depths = _depot_depths(len(rows[0].lanes), len(rows) - 1, height) if rows else []
    bands: list[Row] = [
        Band(row.subject, row.placements, row.lanes, depth=depth) for row, depth in zip(rows, depths, strict=True)
    ]
    return Graph(traffic.plan, View.SPACE_TIME, bands, every_row=bands, traffic=traffic)


def _block_depths(stations: tuple[Station, ...], room: float) -> list[int]:
    """By the kilometre, except that the shortest blocks get enough for the names of their stations."""
    lengths = [abs(b.km - a.km) for a, b in pairwise(stations)]
    lengths = lengths if any(lengths) else [1.0] * len(lengths)
    rest = sum(lengths)
    for length in sorted(lengths)[:-1]:
        if length * room < _LEAST_BLOCK * rest:
            room, rest = room - _LEAST_BLOCK, rest - length
    edges = accumulate((max(length * max(room, 0) / rest, _LEAST_BLOCK) for length in lengths), initial=0.0)
    return [round(bottom) - round(top) for top, bottom in pairwise(edges)]


def _depot_depths(lanes: int, tracks: int, height: int) -> list[int]:
    """The yard gives way first, as the names of the trains are on the tracks too."""
    room = height - _YARD_MARGIN
    ample = room * _YARD_LANE // (lanes * _YARD_LANE + tracks * _LEAST_TRACK)
    lane = min(ample, (room - tracks * _LEAST_TRACK) // lanes)
    lane = min(max(lane, min(room // 3 // lanes, _YARD_LANE), _LEAST_YARD_LANE), _MOST_YARD_LANE)
    track = min(max((room - lanes * lane) // tracks, _LEAST_TRACK), _MOST_TRACK)
    return [lanes * lane + _YARD_MARGIN, *[track] * tracks]
