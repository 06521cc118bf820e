"""Where bars lie, in pixels. Those in view are arrays: a frame is worked out and painted in batches."""

from collections.abc import Callable, Iterator, Mapping, Set
from functools import cached_property

import numpy as np
from PySide6.QtCore import QRectF

from planner.domain.model import TaskId
from planner.ui.charts.rows import LANE_HEIGHT, ROW_PADDING, Array, Bar, Row
from planner.ui.charts.scale import Scale

_ABOVE, _BELOW = 1, 2  # pixels of its lane that a bar leaves free
BAR_HEIGHT = LANE_HEIGHT - _ABOVE - _BELOW
OVERHANG = 10  # how far outside the frame a bar is cut off
_LEAST_APART = 3  # pixels; thinner bars run together
_MILESTONE_REACH = 6
_FAR = 20_000  # pixels; a painter is slow with points much further out


class Sight:
    """Each array has an entry for each bar, lane after lane. `which` is always a mask over them.

    Bars lie on whole pixels, for crisp edges, and are at least one wide. A milestone is as wide as its diamond.
    """

    def __init__(self, rows: list[tuple[Row, float]], scale: Scale, width: float, height: float) -> None:
        self.rows = [row for row, _ in rows]
        self._firsts = np.cumsum([0, *(len(row.bars) for row in self.rows)])
        columns = np.concatenate([np.empty((4, 0)), *(row.columns for row in self.rows)], axis=1)
        seen = np.flatnonzero((columns[1] >= scale.left) & (columns[0] <= scale.minute(width)))
        owner = np.repeat(np.arange(len(rows)), np.diff(seen.searchsorted(self._firsts)))
        top = np.array([top for _, top in rows], float)[owner] + columns[2][seen] * LANE_HEIGHT + (ROW_PADDING + _ABOVE)
        inside = (top > -LANE_HEIGHT) & (top < height)
        self._seen, self._owner, self.top = seen[inside], owner[inside], top[inside]
        start, end = columns[0][self._seen], columns[1][self._seen]
        self.paused, self.milestone = columns[3][self._seen] > 0, start == end
        self.left = np.rint(np.maximum((start - scale.left) * scale.zoom, -OVERHANG))
        self.right = np.maximum(np.rint(np.minimum((end - scale.left) * scale.zoom, width + OVERHANG)), self.left + 1)
        self.left[self.milestone] -= _MILESTONE_REACH
        self.right[self.milestone] += _MILESTONE_REACH - 1
        self.width = self.right - self.left

    @cached_property
    def everything(self) -> Array:
        return np.ones(len(self.top), bool)

    @cached_property
    def pinned(self) -> Array:
        return self.gather(lambda row: row.among(row.pinned))

    def gather(self, of_row: Callable[[Row], Array]) -> Array:
        every_bar: Array = np.concatenate([np.empty(0, bool), *map(of_row, self.rows)])
        return np.asarray(every_bar[self._seen])

    def among(self, tasks: Set[TaskId]) -> Array:
        return self.gather(lambda row: row.among(tasks)) if tasks else ~self.everything

    def looked_up(self, numbers: Mapping[TaskId, int]) -> Array:
        return self.gather(lambda row: row.looked_up(numbers)).astype(int, copy=False)

    def each(self, which: Array) -> Iterator[tuple[Row, Bar, float, float, float]]:
        """One at a time, with left, right and top."""
        if not which.any():
            return
        owners = self._owner[which]
        columns = owners, self._seen[which] - self._firsts[owners], self.left[which], self.right[which], self.top[which]
        for owner, index, left, right, top in zip(*(column.tolist() for column in columns), strict=True):
            row = self.rows[owner]
            yield row, row.bars[index], left, right, top

    def boxes(self, which: Array) -> Array:
        """Left, top, width and height."""
        return boxes(self.left[which], self.top[which], self.width[which], BAR_HEIGHT)

    def runs(self, which: Array) -> Array:
        """Like `boxes`, but those too thin to tell apart become one, so painting is bounded by pixels, not by tasks."""
        left, right, top, thin = self.left[which], self.right[which], self.top[which], self.width[which] < _LEAST_APART
        opens = np.ones(len(left) + 1, bool)
        opens[1:-1] = ~(thin[1:] & thin[:-1] & (top[1:] == top[:-1]) & (left[1:] <= right[:-1]))
        first, last = opens[:-1], opens[1:]
        return boxes(left[first], top[first], right[last] - left[first], BAR_HEIGHT)

    def spaced(self, which: Array, gap: int) -> Array:
        """Of some bars, only the first in each stretch of a lane: for symbols, which would hide each other."""
        found = np.flatnonzero(which)
        cell, top = self.left[found] // gap, self.top[found]
        kept = which.copy()
        kept[found[1:][(cell[1:] == cell[:-1]) & (top[1:] == top[:-1])]] = False
        return kept


def bar_area(scale: Scale, bar: Bar, lane_top: float, lane_height: float = LANE_HEIGHT) -> QRectF:
    """One bar where `Sight` would have it, but whole, and whether in view or not."""
    left, right = (round(min(max(scale.x(minute), -_FAR), _FAR)) for minute in (bar.start, bar.end))
    area = QRectF(left, lane_top + _ABOVE, max(right - left, 1), lane_height - _ABOVE - _BELOW)
    return area.adjusted(-_MILESTONE_REACH, 0, _MILESTONE_REACH - 1, 0) if bar.start == bar.end else area


def boxes(left: Array | float, top: Array | float, width: Array | float, height: Array | float) -> Array:
    made = np.empty((*np.broadcast(left, top, width, height).shape, 4))
    made[..., 0], made[..., 1], made[..., 2], made[..., 3] = left, top, width, height
    return made.reshape(-1, 4)
