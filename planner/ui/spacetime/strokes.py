"""The strokes of many paths as arrays, so that they are worked out and painted in batches."""

from collections.abc import Callable, Iterable, Mapping, Set
from functools import cached_property
from itertools import repeat

import numpy as np

from planner.domain.model import JobId, TaskId
from planner.ui.charts.rows import Array, Recalling
from planner.ui.charts.scale import Scale
from planner.ui.charts.sight import OVERHANG, boxes
from planner.ui.spacetime.paths import YARD, Doing, Path, Stroke

WORK_HEIGHT = 9


class Strokes(Recalling):
    """In minutes and levels. Each lane of the yard has a level of its own, counting down from `YARD`."""

    def __init__(self, paths: Iterable[Path], lanes: Mapping[JobId, int]) -> None:
        self.paths = list(paths)
        self.each: list[Stroke] = [stroke for path in self.paths for stroke in path.strokes]
        self.owner = np.repeat(np.arange(len(self.paths)), [len(path.strokes) for path in self.paths])
        self.yards = np.array([YARD - lanes.get(path.job.id, 0) for path in self.paths])
        table = np.concatenate([np.empty((0, 5)), *(path.table for path in self.paths)]).T
        self.start, self.end, self.doing = table[0], table[2], table[4].astype(int)
        self.levels = np.where(table[1:4:2] == YARD, self.yards[self.owner], table[1:4:2])
        self._tasks = [stroke.task for stroke in self.each]

    def among(self, tasks: Set[TaskId]) -> Array:
        return self.recall(tasks, lambda: np.fromiter(map(tasks.__contains__, self._tasks), bool))

    def looked_up(self, numbers: Mapping[TaskId, int]) -> Array:
        return self.recall(numbers, lambda: np.fromiter(map(numbers.get, self._tasks, repeat(-1)), int))

    def whole_paths(self, which: Array) -> Array:
        """All the strokes of the paths that have one of these."""
        return np.asarray(np.bincount(self.owner[which], minlength=len(self.paths))[self.owner] > 0)


class InView:
    """The strokes that a frame shows, in pixels and cut off just outside it. `which` is always a mask over them."""

    def __init__(self, strokes: Strokes, y_of: Callable[[Array], Array], scale: Scale, width: float) -> None:
        self.strokes = strokes
        self.index = np.flatnonzero((strokes.end >= scale.left) & (strokes.start <= scale.minute(width)))
        self.doing, self.owner = strokes.doing[self.index], strokes.owner[self.index]
        left, right = ((minutes[self.index] - scale.left) * scale.zoom for minutes in (strokes.start, strokes.end))
        first, last = y_of(strokes.levels[:, self.index])
        self.x0, self.x1 = np.maximum(left, -OVERHANG), np.minimum(right, width + OVERHANG)
        slope = (last - first) / np.maximum(right - left, 1e-9) * (self.doing == Doing.RUN)
        self.y0, self.y1 = first + slope * (self.x0 - left), last - slope * (right - self.x1)
        self.is_task = self.doing <= Doing.POSSESSION
        self.is_box = (self.doing == Doing.WORK) | (self.doing == Doing.POSSESSION)
        self.everything = np.ones(len(self.index), bool)

    def stroke(self, at: int) -> Stroke:
        return self.strokes.each[int(self.index[at])]

    def path(self, at: int) -> Path:
        return self.strokes.paths[int(self.owner[at])]

    def among(self, tasks: Set[TaskId]) -> Array:
        return np.asarray(self.strokes.among(tasks)[self.index]) if tasks else ~self.everything

    def on_paths_with(self, tasks: Set[TaskId]) -> Array:
        return (
            np.asarray(self.strokes.whole_paths(self.strokes.among(tasks))[self.index]) if tasks else ~self.everything
        )

    def lines(self, which: Array) -> Array:
        """The two ends. Level and upright ones lie on whole pixels, for crisp edges."""
        return self._ends.compress(which & ~self.is_box, axis=0)

    @cached_property
    def _ends(self) -> Array:
        ends, upright = np.column_stack([self.x0, self.y0, self.x1, self.y1]), self.doing == Doing.SHUNT
        ends[upright] = np.rint(ends[upright])
        return np.asarray(ends + 0.5)

    def boxes(self, which: Array) -> Array:
        """Left, top, width and height."""
        which = which & self.is_box
        left, spread = np.rint(self.x0[which]), np.where(self.doing[which] == Doing.WORK, WORK_HEIGHT // 2, -1)
        top, bottom = self.y0[which] - spread, self.y1[which] + spread + 1
        return boxes(left, top, np.maximum(np.rint(self.x1[which]) - left, 1), bottom - top)

    def middles(self, which: Array) -> tuple[Array, Array]:
        return (self.x0[which] + self.x1[which]) / 2, (self.y0[which] + self.y1[which]) / 2

    def distances(self, x: float, y: float) -> Array:
        """From a point to each stroke; nothing from inside a box."""
        across, down = self.x1 - self.x0, self.y1 - self.y0
        along = np.clip(((x - self.x0) * across + (y - self.y0) * down) / np.maximum(across**2 + down**2, 1e-9), 0, 1)
        found: Array = np.hypot(self.x0 + along * across - x, self.y0 + along * down - y)
        left, top, width, height = self.boxes(self.everything).T
        beside, beyond = np.maximum(left - x, x - left - width), np.maximum(top - y, y - top - height)
        found[self.is_box] = np.hypot(np.maximum(beside, 0), np.maximum(beyond, 0))
        return found
