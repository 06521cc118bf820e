"""Van Kempen's linear program, which gives out as much work as it can: solved once, then varied from that solution."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import highspy
import numpy as np

from planner.domain.booking.repairs import Part, Repair
from planner.domain.booking.workforce import Interval
from planner.domain.spans import Minute
from planner.solvers.booking.draft import Block, Draft
from planner.solvers.booking.first_guess import first_guess
from planner.solvers.booking.network import Network, is_flow, strands
from planner.solvers.engines.highs import ENDLESS, new_highs, optimum

TOLERANCE = 1e-3  # in minutes of work

# Ties abound, and added work leaves the last solution feasible: the plain primal simplex is many times the fastest.
_OPTIONS = {
    "presolve": "off",
    "simplex_strategy": 4,
    "simplex_scale_strategy": 0,
    "primal_simplex_bound_perturbation_multiplier": 0.0,
}


class _Solved(NamedTuple):
    work: float
    blocks: list[Block]
    model: highspy.HighsLp
    basis: highspy.HighsBasis
    duals: list[float]


class Program:
    """`intervals` must have the repairs' times among their breakpoints. No question changes the program."""

    def __init__(self, intervals: Sequence[Interval], repairs: Sequence[Repair], flows: bool = True) -> None:
        self.intervals, self.repairs = intervals, repairs
        self._work = sum(repair.work for repair in repairs)
        self._is_flow = flows and is_flow(repairs)
        self._highs = new_highs(_OPTIONS)
        self._base = Draft()
        self._part_rows = [[self._base.row(part.work) for part in repair.parts] for repair in repairs]
        self.shortage = _cleaned(self._work - (self._network.most_work() if self._is_flow else self._solved.work))

    @cached_property
    def _network(self) -> Network:
        return Network(self.intervals, self.repairs)

    @cached_property
    def _solved(self) -> _Solved:
        blocks = [self._base.block(interval, self.repairs, self._part_rows) for interval in self.intervals]
        self._base.add_to(self._highs)
        if any(block.work for block in blocks):
            self._start(blocks)
        work, highs = self._solve(), self._highs
        return _Solved(work, blocks, highs.getLp(), highs.getBasis(), highs.getSolution().row_dual)

    def _start(self, blocks: list[Block]) -> None:
        guess = highspy.HighsSolution()
        guess.col_value = first_guess(blocks, self.repairs)
        self._highs.setSolution(guess)

    @cached_property
    def _prices(self) -> list[dict[str, float]]:
        duals = self._solved.duals
        return [{skill: -duals[row] for skill, row in block.skill_rows.items()} for block in self._solved.blocks]

    def added_at_least(self, repairs: Sequence[Repair]) -> float:
        """A quick bound on `added`, as if a repair's different skills could be worked on at once."""
        if self._is_flow:
            return self._increase(repairs, self._network.most_work(repairs))
        return _cleaned(sum(self._displaced(repair, part) for repair in repairs for part in strands(repair)))

    def added(self, repairs: Sequence[Repair]) -> float:
        """By how much more repairs would increase the shortage."""
        if self._is_flow and is_flow(repairs):
            return self.added_at_least(repairs)
        draft, blocks = self._split(time for repair in repairs for time in (repair.release, repair.due))
        for repair in repairs:
            part_rows = [draft.row(part.work) for part in repair.parts]
            for block in blocks:
                start, end, _ = block.interval
                if repair.release <= start and end <= repair.due:
                    draft.work(repair, part_rows, end - start, block.skill_rows)
        draft.add_to(self._highs)
        return self._increase(repairs, self._solve())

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
            repair = self.repairs[index]
            if repair.release < start or end < repair.due:
                self._highs.changeRowBounds(
                    self._part_rows[index][part], -ENDLESS, max(0, repair.parts[part].work - cut)
                )
        inside = (block.work for block in blocks if start <= block.interval.start < end)
        closed = [work[part] for work in inside for part in cuts if part in work]
        # Work that counts for nothing is as good as gone, and the solution stays feasible.
        self._highs.changeColsCost(len(closed), closed, np.zeros(len(closed)))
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
        self._highs.addRow(self._solved.work - 1e-6, ENDLESS, len(columns), columns, np.ones(len(columns)))
        # Counted back from the due time, so that what is left undone is of the repairs that are due last.
        ends = np.searchsorted(period_starts, [repair.due for repair in self.repairs])
        costs = [ends[index] - period - len(period_starts) - 1.0 for (index, _), _, period in work]
        self._highs.changeColsCost(len(columns), columns, costs)
        self._solve()
        values = self._highs.getSolution().col_value
        done: dict[tuple[int, int], dict[Minute, float]] = defaultdict(lambda: defaultdict(float))
        for part, column, period in work:
            if values[column] > TOLERANCE:
                done[part][period_starts[period]] += values[column]
        return done

    def _displaced(self, repair: Repair, part: Part) -> float:
        """The least work that a part pushes out or leaves undone: it takes the hours with the lowest dual prices."""
        hours = sorted(
            (prices[part.skill], min(end, repair.due) - max(start, repair.release))
            for (start, end, _), prices in zip(self.intervals, self._prices, strict=True)
            if start < repair.due and end > repair.release and part.skill in prices
        )
        left, displaced = part.work, 0.0
        for price, minutes in hours:
            done = min(left, part.crew * minutes)
            left, displaced = left - done, displaced + min(price, 1) * done
        return displaced + left

    def _increase(self, repairs: Sequence[Repair], done: float) -> float:
        return _cleaned(self._work + sum(repair.work for repair in repairs) - done - self.shortage)

    def _split(self, times: Iterable[Minute]) -> tuple[Draft, list[Block]]:
        """Go back to the solved program and add breakpoints: the longest piece of an interval keeps its block."""
        solved, highs, base, cuts = self._solved, self._highs, self._base, sorted(set(times))
        highs.passModel(solved.model)
        if solved.basis.valid:
            highs.setBasis(solved.basis)
        draft, blocks = Draft(len(base.row_limits), len(base.limits)), []
        for block in solved.blocks:
            start, end, supply = block.interval
            if inside := [time for time in cuts if start < time < end]:
                pieces = (Interval(*piece, supply) for piece in pairwise((start, *inside, end)))
                *others, longest = sorted(pieces, key=lambda piece: piece.end - piece.start)
                share, rows, columns = (longest.end - longest.start) / (end - start), block.rows, block.columns
                limits = share * np.array(base.row_limits[rows.start : rows.stop])
                highs.changeRowsBounds(len(rows), rows, np.full(len(rows), -ENDLESS), limits)
                limits = share * np.array(base.limits[columns.start : columns.stop])
                highs.changeColsBounds(len(columns), columns, np.zeros(len(columns)), limits)
                blocks += [draft.block(piece, self.repairs, self._part_rows) for piece in others]
                block = replace(block, interval=longest)
            blocks.append(block)
        return draft, blocks

    def _solve(self) -> float:
        return -optimum(self._highs)


class Joined(Program):
    """The programs of stretches that follow each other and share no repair. Their solutions together are its own."""

    def __init__(self, pieces: Sequence[Program]) -> None:
        self._pieces = pieces
        intervals = [interval for piece in pieces for interval in piece.intervals]
        super().__init__(intervals, [repair for piece in pieces for repair in piece.repairs])

    def _start(self, blocks: list[Block]) -> None:
        part_rows, block_rows, columns = (list[highspy.HighsBasisStatus]() for _ in range(3))
        for piece in self._pieces:
            own, parts = piece._solved.basis, sum(map(len, piece._part_rows))
            rows = own.row_status if piece.intervals else [highspy.HighsBasisStatus.kBasic] * parts
            part_rows += rows[:parts]
            block_rows += rows[parts:]
            columns += own.col_status
        basis = highspy.HighsBasis()
        basis.row_status, basis.col_status = part_rows + block_rows, columns
        self._highs.setBasis(basis)


def _cleaned(minutes: float) -> float:
    return minutes if minutes > TOLERANCE else 0.0
