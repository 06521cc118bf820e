"""The start days of each task, and how one task's day limits another's."""

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush

import numpy as np

from planner.domain.outlook import limits
from planner.domain.outlook.overage.pace import Moments
from planner.domain.outlook.overage.plant import Precedence, Wait
from planner.domain.outlook.overage.windows import Window


class Ordering:
    """`starts` has, for each window, its first start on each day that leaves room for all the work after it."""

    def __init__(self, windows: Sequence[Window], waits: Sequence[Wait], midnights: Moments) -> None:
        self._windows, self._midnights = windows, midnights
        self._next: list[list[Wait]] = [[] for _ in windows]
        for wait in waits:
            self._next[wait.before].append(wait)
        self.starts: list[Moments] = [None] * len(windows)
        self.precedences: list[Precedence] = []
        self._days = self._pairs = self._orderings = 0

    def add(self, index: int) -> None:
        """Work out one window. Those after it must have been added."""
        starts = self._on_each_day(self._windows[index])
        tables = list(self._held_up(index, starts))
        count = min([len(starts), *(table.searchsorted(len(self.starts[after])) for after, table in tables)])
        self.starts[index] = starts[:count]
        binding = [(after, table[:count]) for after, table in tables if table[count - 1]]
        self.precedences += (Precedence(index, after, tuple(table.tolist())) for after, table in binding)
        self._days += count
        self._pairs += len(tables)
        self._orderings += count * len(tables)
        limits.keep_within(self._days, limits.START_DAYS, "possible start days of tasks")
        limits.keep_within(self._pairs, limits.PAIRS, "pairs of tasks of which one can hold up the other")
        limits.keep_within(self._orderings, limits.ORDERINGS, "start days of linked tasks")

    def _deadline(self, window: Window) -> int:
        return min(window.deadline, int(self._midnights[-1]))

    def _on_each_day(self, window: Window) -> Moments:
        if window.fixed or window.held:
            return np.array([window.start])
        later = self._midnights[(self._midnights > window.start) & (self._midnights <= self._deadline(window))]
        starts = np.unique(window.pace.start(np.append(later, window.start)))
        return starts[window.pace.end(starts) <= self._deadline(window)]

    def _held_up(self, first: int, starts: Moments) -> Iterator[tuple[int, Moments]]:
        """The tasks that wait for one, each with its earliest option for each of that one's starts.

        A task that may be put off within its day passes the delay on, so those that wait for it are among them too.
        """
        ready: dict[int, Moments] = {}
        queue: list[int] = []

        def pass_on(index: int, ends: Moments) -> None:
            for _, after, lag in self._next[index]:
                if after not in ready:
                    heappush(queue, after)
                ready[after] = np.maximum(ends + lag, ready.get(after, self._windows[after].start))

        pass_on(first, self._windows[first].pace.end(starts))
        while queue:
            index = heappop(queue)
            window, own = self._windows[index], self.starts[index]
            start = window.pace.start(ready[index])
            end = window.pace.end(start)
            midnight = self._midnights[self._midnights.searchsorted(start, "right") - 1]
            table = np.where(end > self._deadline(window), len(own), own.searchsorted(midnight))
            yield index, table
            if ((table < len(own)) & (start > own[np.minimum(table, len(own) - 1)])).any():
                pass_on(index, end)
