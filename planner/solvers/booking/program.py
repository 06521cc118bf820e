"""Van Kempen's linear program for some repairs, solved once by HiGHS and then varied from its optimal basis.

It gives out as much work as it can. Where the thesis has a variable for each part, interval and group, this has one for
each part and interval, and one for each interval, group and skill: the same optimum from a much smaller program.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import highspy
import numpy as np

from planner.domain.booking.repairs import Part, Repair
from planner.domain.booking.workforce import Interval
from planner.domain.spans import Minute

TOLERANCE = 1e-3  # in minutes of work
_ENDLESS = highspy.kHighsInf


@dataclass
class _Block:
    """An interval's share of the program. All its limits are proportional to its length."""

    interval: Interval
    rows: range
    columns: range
    skill_rows: dict[str, int]
    work: dict[tuple[int, int], int]  # the column of each repair's part, by their indexes


@dataclass
class _Draft:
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

    def block(self, interval: Interval, repairs: Sequence[Repair], part_rows: list[list[int]]) -> _Block:
        rows, columns = self._next()
        skill_rows: dict[str, int] = {}
        for group in interval.supply:
            capacity = interval.capacity(group)
            group_row = self.row(capacity)
            for skill in group:
                if skill not in skill_rows:
                    skill_rows[skill] = self.row(0)
                self.column(0, capacity, (group_row, skill_rows[skill]), (1, -1))
        work = {
            (index, part): column
            for index, repair in enumerate(repairs)
            if repair.release <= interval.start and interval.end <= repair.due
            for part, column in self.work(repair, part_rows[index], interval.end - interval.start, skill_rows).items()
        }
        last_row, last_column = self._next()
        return _Block(interval, range(rows, last_row), range(columns, last_column), skill_rows, work)

    def add_to(self, highs: highspy.Highs) -> None:
        count = len(self.row_limits)
        highs.addRows(count, np.full(count, -_ENDLESS), self.row_limits, 0, np.zeros(count, np.int32), [], [])
        count, losses = len(self.limits), -np.array(self.gains)
        highs.addCols(count, losses, np.zeros(count), self.limits, len(self.rows), self.starts, self.rows, self.factors)

    def _next(self) -> tuple[int, int]:
        return self.first_row + len(self.row_limits), self.first_column + len(self.limits)


class Program:
    """`intervals` must have the repairs' times among their breakpoints. No question changes the program."""

    def __init__(self, intervals: Sequence[Interval], repairs: Sequence[Repair]) -> None:
        self.intervals, self.repairs = intervals, repairs
        self._work = sum(repair.work for repair in repairs)
        self._base = draft = _Draft()
        self._part_rows = [[draft.row(part.work) for part in repair.parts] for repair in repairs]
        self._blocks = [draft.block(interval, repairs, self._part_rows) for interval in intervals]
        self._highs = highs = highspy.Highs()
        for option, value in _OPTIONS.items():
            highs.setOptionValue(option, value)
        draft.add_to(highs)
        self.shortage = _cleaned(self._work - self._solve())
        self._model, self._basis = highs.getLp(), highs.getBasis()

    def added(self, repairs: Sequence[Repair]) -> float:
        """By how much more repairs would increase the shortage."""
        draft, blocks = self._split(time for repair in repairs for time in (repair.release, repair.due))
        for repair in repairs:
            part_rows = [draft.row(part.work) for part in repair.parts]
            for block in blocks:
                start, end, _ = block.interval
                if repair.release <= start and end <= repair.due:
                    draft.work(repair, part_rows, end - start, block.skill_rows)
        draft.add_to(self._highs)
        return _cleaned(self._work + sum(repair.work for repair in repairs) - self._solve() - self.shortage)

    def available(self, skill: str, start: Minute, end: Minute) -> float:
        """The most work of a skill that could still be taken between two times."""
        plenty = sum(interval.capacity(group) for interval in self.intervals for group in interval.supply) + 1
        return _cleaned(plenty - self.added([Repair("", start, end, (Part(skill, plenty, plenty),))]))

    def shortage_without(self, less: Callable[[Repair], dict[int, float]], start: Minute, end: Minute) -> float:
        """The shortage if some parts had less work, and none of it between two times.

        `less` gives, for a repair, the minutes to take off each such part by its index.
        """
        draft, blocks = self._split((start, end))
        draft.add_to(self._highs)
        cuts = {(index, part): cut for index, repair in enumerate(self.repairs) for part, cut in less(repair).items()}
        for (index, part), cut in cuts.items():
            left = max(0, self.repairs[index].parts[part].work - cut)
            self._highs.changeRowBounds(self._part_rows[index][part], -_ENDLESS, left)
        inside = (block.work for block in blocks if start <= block.interval.start < end)
        closed = [work[part] for work in inside for part in cuts if part in work]
        self._highs.changeColsBounds(len(closed), closed, np.zeros(len(closed)), np.zeros(len(closed)))
        return _cleaned(self._work - sum(cuts.values()) - self._solve())

    def latest(self, period_starts: Sequence[Minute]) -> dict[tuple[int, int], dict[Minute, float]]:
        """As much work as ever, in periods as late as can be: by repair and part, the minutes from each start on.

        The first start must be no later than the first interval.
        """
        draft, blocks = self._split(period_starts)
        draft.add_to(self._highs)
        periods = np.searchsorted(period_starts, [block.interval.start for block in blocks], "right") - 1
        work = [(*item, period) for block, period in zip(blocks, periods, strict=True) for item in block.work.items()]
        columns = [column for _, column, _ in work]
        self._highs.addRow(self._work - self.shortage - 1e-6, _ENDLESS, len(columns), columns, np.ones(len(columns)))
        self._highs.changeColsCost(len(columns), columns, [-1.0 - period for *_, period in work])
        self._solve()
        values = self._highs.getSolution().col_value
        done: dict[tuple[int, int], dict[Minute, float]] = defaultdict(lambda: defaultdict(float))
        for part, column, period in work:
            if values[column] > TOLERANCE:
                done[part][period_starts[period]] += values[column]
        return done

    def _split(self, times: Iterable[Minute]) -> tuple[_Draft, list[_Block]]:
        """Go back to the solved program and add breakpoints: the longest piece of an interval keeps its block."""
        highs, base, cuts = self._highs, self._base, sorted(set(times))
        highs.passModel(self._model)
        if self._basis.valid:
            highs.setBasis(self._basis)
        draft, blocks = _Draft(len(base.row_limits), len(base.limits)), []
        for block in self._blocks:
            start, end, supply = block.interval
            if inside := [time for time in cuts if start < time < end]:
                pieces = (Interval(*piece, supply) for piece in pairwise((start, *inside, end)))
                *others, longest = sorted(pieces, key=lambda piece: piece.end - piece.start)
                share, rows, columns = (longest.end - longest.start) / (end - start), block.rows, block.columns
                limits = share * np.array(base.row_limits[rows.start : rows.stop])
                highs.changeRowsBounds(len(rows), rows, np.full(len(rows), -_ENDLESS), limits)
                limits = share * np.array(base.limits[columns.start : columns.stop])
                highs.changeColsBounds(len(columns), columns, np.zeros(len(columns)), limits)
                blocks += [draft.block(piece, self.repairs, self._part_rows) for piece in others]
                block = _Block(longest, rows, columns, block.skill_rows, block.work)
            blocks.append(block)
        return draft, blocks

    def _solve(self) -> float:
        self._highs.run()
        status = self._highs.getModelStatus()
        if status not in (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kModelEmpty):
            raise RuntimeError(f"HiGHS did not solve the booking program: {status.name}")
        return -float(self._highs.getObjectiveValue())


_OPTIONS = {
    "output_flag": False,
    "presolve": "off",
    "simplex_scale_strategy": 0,
    "simplex_dual_edge_weight_strategy": 1,
}


def _cleaned(minutes: float) -> float:
    return minutes if minutes > TOLERANCE else 0.0
