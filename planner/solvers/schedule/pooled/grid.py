"""Minutes as cells."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from planner.domain.spans import Minute, Span
from planner.solvers.schedule.pooled.problem import Cell


class Grid(NamedTuple):
    origin: Minute
    end: Minute
    unit: int

    @property
    def cells(self) -> int:
        return (self.end - self.origin) // self.unit

    def cell(self, minute: Minute) -> Cell:
        """Everything before the grid is cell -1, and everything after it the cell past the last."""
        return max(-1, min(self.cells, (minute - self.origin) // self.unit))

    def profiles(self, timelines: Sequence[Sequence[Span]]) -> NDArray[np.int16]:
        """For each list of spans within the grid, how many of them cover each cell."""
        profiles = np.zeros((len(timelines), self.cells), np.int16)
        for profile, spans in zip(profiles, timelines, strict=True):
            steps = np.zeros(self.cells + 1, np.int16)
            for start, end in spans:
                steps[(start - self.origin) // self.unit] += 1
                steps[(end - self.origin) // self.unit] -= 1
            steps[:-1].cumsum(out=profile)
        return profiles
