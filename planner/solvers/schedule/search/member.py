"""The search as a member of a run: rounds that each start from the best plan known, and get longer."""

from collections.abc import Iterator
from time import monotonic

from planner.solvers.schedule.pooled.exchange import Exchange
from planner.solvers.schedule.search.searchers import searcher_for
from planner.solvers.schedule.search.tables import Facts, new_dice

NAME = "search"
_SLICE_SECONDS = 0.02  # between looks at the clock


class Search:
    def __init__(self, exchange: Exchange, facts: Facts, number: int) -> None:
        self._exchange, self._run = exchange, exchange.run
        self._searcher = searcher_for(exchange.problem, facts, new_dice(self._run.request.seed, number))
        self._steps = 1.0

    def repeatable(self, iterations: int) -> None:
        """One round of so many steps, whatever the clock says."""
        self._searcher.restart(self._exchange.best, iterations * 1e-5)
        done = 0
        while done < iterations and not self._run.over():
            steps = min(iterations - done, 200)
            self._searcher.advance(steps, done / iterations)
            done += steps
        self._hand_in()

    def for_seconds(self, seconds: float) -> None:
        """Short rounds first, so that there soon is something good to show and to stop on."""
        end = monotonic() + seconds
        for share in self._shares(seconds):
            self.round(min(self._run.left(), share * (end - monotonic())))

    def round(self, seconds: float) -> None:
        began = now = handed_in = monotonic()
        if seconds <= 0:
            return
        self._searcher.restart(self._exchange.best, seconds)
        while now - began < seconds and not self._run.over():
            self._searcher.advance(round(self._steps), (now - began) / seconds)
            took, now = monotonic() - now, monotonic()
            self._steps = max(1, self._steps * min(4, _SLICE_SECONDS / max(took, 1e-6)))
            if now - handed_in > max(0.1, 2 * self._run.offer_seconds):
                self._hand_in()
                handed_in = now = monotonic()
        self._hand_in()

    def _shares(self, seconds: float) -> Iterator[float]:
        if seconds > 3 and seconds * 0.05 > self._run.offer_seconds:
            yield 0.05
        yield 1

    def _hand_in(self) -> None:
        if timetable := self._searcher.improvement():
            self._exchange.hand_in(timetable, NAME)
        else:
            self._exchange.offer_if_due()
