"""The resource profile of the intervals that have been swept, and the peak that one more would make."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from planner.solvers.schedule.esta.intervals import Interval, Part
from planner.solvers.schedule.pooled.problem import CLOSED, Cell, Problem, Share


class Peak(NamedTuple):
    pools: tuple[int, ...]
    cell: Cell


class Booking(NamedTuple):
    claim: int
    pool: int
    start: Cell
    end: Cell
    amounts: int | NDArray[np.int16]  # throughout, or by cell

    def covers(self, peak: Peak) -> bool:
        if self.pool not in peak.pools or not self.start <= peak.cell < self.end:
            return False
        return isinstance(self.amounts, int) or bool(self.amounts[peak.cell - self.start])

    def shares(self, stays: bool) -> Iterator[Share]:
        claim, pool, start, end, amounts = self
        if isinstance(amounts, int):
            yield Share(claim, pool, start, end, amounts)
        elif stays:
            yield Share(claim, pool, start, end, int(amounts[0]))
        else:
            edges = np.flatnonzero(np.diff(amounts, prepend=0, append=0)).tolist()
            yield from (
                Share(claim, pool, start + a, start + b, int(amounts[a])) for a, b in pairwise(edges) if amounts[a]
            )


class Profile:
    def __init__(self, problem: Problem) -> None:
        self._problem, self._free = problem, problem.capacity.copy()

    def book(self, interval: Interval, start: Cell, end: Cell) -> list[Booking] | Peak:
        """Take what an interval needs. If there is too little, take nothing and say where."""
        outcome = self._book(interval.parts, interval.calendar, start, end)
        if isinstance(outcome, Peak) and interval.fallback != interval.parts:
            return self._book(interval.fallback, interval.calendar, start, end)
        return outcome

    def release(self, bookings: list[Booking]) -> None:
        for _, pool, start, end, amounts in bookings:
            self._free[pool, start:end] += amounts

    def next_rise(self, peak: Peak) -> Cell | None:
        """The first cell after a peak in which one of its pools has more capacity."""
        ahead = (self._problem.capacity[pool, peak.cell :] for pool in peak.pools)
        rises = (int((capacity > max(0, capacity[0])).argmax()) for capacity in ahead)
        return min((peak.cell + rise for rise in rises if rise), default=None)

    def _book(self, parts: tuple[Part, ...], calendar: int | None, start: Cell, end: Cell) -> list[Booking] | Peak:
        bookings: list[Booking] = []
        for part in parts:
            take = self._take_throughout if part.claim.stays or len(part.claim.pools) == 1 else self._take_by_cell
            if (cell := take(part, calendar, start, end, bookings)) is not None:
                self.release(bookings)
                return Peak(part.claim.pools, cell)
        return bookings

    def _take_throughout(
        self, part: Part, calendar: int | None, start: Cell, end: Cell, bookings: list[Booking]
    ) -> Cell | None:
        """Take the same resources from start to end. Returns a cell in which there are too few, if there is one."""
        wanted = part.claim.amount
        for pool in part.claim.pools:
            free = self._free[pool, start:end]
            counts = None if calendar is None else self._counted(pool, calendar, start, end)
            room = free if counts is None else np.where(counts, free, wanted)
            tightest = int(room.argmin())
            if (amount := min(wanted, int(room[tightest]))) > 0:
                amounts = amount if counts is None else counts * np.int16(amount)
                free -= amounts
                bookings.append(Booking(part.number, pool, start, end, amounts))
                wanted -= amount
            if not wanted:
                return None
        return start + tightest

    def _take_by_cell(
        self, part: Part, calendar: int | None, start: Cell, end: Cell, bookings: list[Booking]
    ) -> Cell | None:
        """The same for mechanics who may hand over."""
        wanted = np.full(end - start, part.claim.amount, np.int16)
        if calendar is not None:
            wanted *= self._problem.working[calendar, start:end]
        for pool in part.claim.pools:
            free = self._free[pool, start:end]
            if (amounts := np.minimum(wanted, free)).any():
                free -= amounts
                bookings.append(Booking(part.number, pool, start, end, amounts))
                wanted -= amounts
                if not wanted.any():
                    return None
        return start + int(wanted.argmax())

    def _counted(self, pool: int, calendar: int, start: Cell, end: Cell) -> NDArray[np.bool_]:
        """The cells in which a task that may pause takes from a pool."""
        working = self._problem.working[calendar, start:end]
        if self._problem.pools[pool].holds:
            return working | (self._problem.capacity[pool, start:end] > CLOSED // 2)
        return working
