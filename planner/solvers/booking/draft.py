"""The rows and columns of the booking program.

Where the thesis has a variable for each part, interval and group, this has one for each part and interval, and one for
each interval, group and skill: the same optimum from a smaller program.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import highspy
import numpy as np

from planner.domain.booking.repairs import Repair
from planner.domain.booking.workforce import Group, Interval
from planner.solvers.engines.highs import ENDLESS


@dataclass
class Block:
    """An interval's share of the program. All its limits are proportional to its length."""

    interval: Interval
    rows: range
    columns: range
    skill_rows: dict[str, int]
    lending: dict[str, list[tuple[Group, int]]]  # for each skill, its groups and their columns, the fewest skills first
    work: dict[tuple[int, int], int]  # the column of each repair's part, by their indexes


@dataclass
class Draft:
    """Rows and columns to add to a program that has some already. Every row and column has only an upper limit."""

    first_row: int = 0
    first_column: int = 0
    row_limits: list[float] = field(default_factory=list)
    limits: list[float] = field(default_factory=list)
    gains: list[float] = field(default_factory=list)
    starts: list[int] = field(default_factory=list)
    rows: list[int] = field(default_factory=list)
    factors: list[float] = field(default_factory=list)

    def row(self, limit: float) -> int:
        self.row_limits.append(limit)
        return self.first_row + len(self.row_limits) - 1

    def column(self, gain: float, limit: float, rows: Iterable[int], factors: Iterable[float]) -> int:
        self.gains.append(gain)
        self.limits.append(limit)
        self.starts.append(len(self.rows))
        self.rows += rows
        self.factors += factors
        return self.first_column + len(self.limits) - 1

    def work(self, repair: Repair, part_rows: list[int], minutes: int, skill_rows: dict[str, int]) -> dict[int, int]:
        """A repair's columns in one interval, by part. For a lone part the limit on speed needs no row."""
        able = [(index, part) for index, part in enumerate(repair.parts) if part.skill in skill_rows]
        speed = [self.row(minutes)] if len(able) > 1 else []
        return {
            index: self.column(
                1,
                part.crew * minutes,
                (part_rows[index], skill_rows[part.skill], *speed),
                (1, 1, 1 / part.crew) if speed else (1, 1),
            )
            for index, part in able
        }

    def block(self, interval: Interval, repairs: Sequence[Repair], part_rows: list[list[int]]) -> Block:
        rows, columns = self._next()
        skill_rows: dict[str, int] = {}
        lending: dict[str, list[tuple[Group, int]]] = {}
        for group in sorted(interval.supply, key=len):
            capacity = interval.capacity(group)
            group_row = self.row(capacity)
            for skill in group:
                if skill not in skill_rows:
                    skill_rows[skill], lending[skill] = self.row(0), []
                lending[skill].append((group, self.column(0, capacity, (group_row, skill_rows[skill]), (1, -1))))
        work = {
            (index, part): column
            for index, repair in enumerate(repairs)
            if repair.release <= interval.start and interval.end <= repair.due
            for part, column in self.work(repair, part_rows[index], interval.end - interval.start, skill_rows).items()
        }
        last_row, last_column = self._next()
        return Block(interval, range(rows, last_row), range(columns, last_column), skill_rows, lending, work)

    def add_to(self, highs: highspy.Highs) -> None:
        count = len(self.row_limits)
        highs.addRows(count, np.full(count, -ENDLESS), self.row_limits, 0, np.zeros(count, np.int32), [], [])
        count, losses = len(self.limits), -np.array(self.gains)
        highs.addCols(count, losses, np.zeros(count), self.limits, len(self.rows), self.starts, self.rows, self.factors)

    def _next(self) -> tuple[int, int]:
        return self.first_row + len(self.row_limits), self.first_column + len(self.limits)
