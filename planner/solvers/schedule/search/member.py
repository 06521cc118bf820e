"""The search as a member of a run: rounds that each start from the best plan known."""

from collections.abc import Callable, Iterator
from time import monotonic, sleep

from planner.domain.model import Objective
from planner.solvers.schedule.pooled.exchange import Exchange
from planner.solvers.schedule.search.searchers import Searcher, searcher_for
from planner.solvers.schedule.search.tables import Facts, new_dice

NAME = "search"
_SLICE_SECONDS = 0.02  # between looks at the clock
_MOST_STEPS = 1e7  # far more than any real work in a slice
_SECONDS_PER_STEP = 1e-5  # roughly; only for sizing a population when there is no clock
_SHORT_ROUND_PER_TASK = 0.004  # seconds
_MEETINGS = (0.55, 0.7, 0.85)  # when in a round those who lag take over the leader's plan


def slices(searcher: Searcher, seconds: float, over: Callable[[], bool], since: float = 0) -> Iterator[float]:
    """Advance a searcher for some seconds, from a progress to the end. Yields the progress between short slices."""
    began, steps = monotonic(), 1.0
    while (elapsed := monotonic() - began) < seconds and not over():
        progress = since + (1 - since) * elapsed / seconds
        searcher.advance(round(steps), progress)
        took = monotonic() - began - elapsed
        steps = max(1, steps * min(4, _SLICE_SECONDS / max(took, 1e-6)))
        yield progress
        if steps > _MOST_STEPS:  # it has nothing to do, as when it could not lay out the plan it began from
            sleep(_SLICE_SECONDS)  # the next round may begin from another
            return


class Search:
    def __init__(self, exchange: Exchange, facts: Facts, number: int) -> None:
        self._exchange, self._run = exchange, exchange.run
        self._searcher = searcher_for(exchange.problem, facts, new_dice(self._run.request.seed, number))
        self._own_cost = exchange.cost

    def repeatable(self, iterations: int) -> None:
        """One round of so many steps, whatever the clock says."""
        self._searcher.restart(self._exchange.best, iterations * _SECONDS_PER_STEP)
        for done in range(0, iterations, 100):
            if self._run.over():
                break
            self._searcher.advance(min(100, iterations - done), done / iterations)
            if done % 100_000 == 0:
                self._hand_in()
        self._hand_in()

    def to_the_end(self) -> None:
        """A short round first, so that there soon is something good to show and to stop on."""
        short = self._run.left() / 20
        if short > max(0.15, self._run.offer_seconds):
            self.round(short)
        self.rounds()

    def rounds(self, leave: float = 0) -> None:
        """One long round; but a week that is nearly optimal settles quickly, and gains more from many tries."""
        run, problem = self._run, self._exchange.problem
        while (seconds := run.left() - leave) > _SLICE_SECONDS:
            gap, short = run.result.gap, len(problem.activities) * _SHORT_ROUND_PER_TASK
            nearly_optimal = problem.objective is Objective.TURNAROUND and gap is not None and gap < 0.03
            self.round(short if nearly_optimal and seconds > 2 * short else seconds)

    def round(self, seconds: float, since: float = 0) -> None:
        if seconds <= 0:
            return
        exchange, handed_in = self._exchange, monotonic()
        self._own_cost = exchange.cost
        meetings = [meeting for meeting in _MEETINGS if meeting > since]
        self._searcher.restart(exchange.best, seconds)
        for progress in slices(self._searcher, seconds, self._run.over, since):
            if monotonic() - handed_in > max(0.1, 2 * self._run.offer_seconds):
                self._hand_in()
                handed_in = monotonic()
                if meetings and progress > meetings[0]:
                    del meetings[0]
                    if exchange.cost < self._own_cost:
                        self._searcher.follow(exchange.best)
        self._hand_in()

    def _hand_in(self) -> None:
        if timetable := self._searcher.improvement():
            self._own_cost = min(self._own_cost, self._exchange.cost_of(timetable))
            self._exchange.hand_in(timetable, NAME)
        else:
            self._exchange.offer_if_due()
