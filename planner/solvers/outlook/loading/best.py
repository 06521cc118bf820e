"""The best loading so far and the bound on it. The only way in is through the checker."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from math import ceil
from threading import RLock

from planner.domain.outlook.loading.book import Book, Crews
from planner.domain.outlook.loading.checker import faults
from planner.domain.outlook.loading.result import Ask, Bottleneck, Extra, Goal, Loading
from planner.domain.outlook.loading.roster import extra_for
from planner.solvers.outlook.loading.units import Worth


class Best:
    """Costs are the extra worker-days, or minus the points of the orders that may be declined."""

    def __init__(self, book: Book, ask: Ask, report: Callable[[Loading], None] | None = None) -> None:
        self.book, self.ask, self._report = book, ask, report
        self._worth, self._lock = Worth(book), RLock()
        self._optional = {order.job for order in book.orders if order.parts and not order.promised}
        self._loading: Loading | None = None
        self._ideal = -self._worth.of(job for job in self._optional if book.order[job].revenue >= 0)
        self._bound = 0 if ask.goal is Goal.EXTRA else self._ideal

    @property
    def loading(self) -> Loading:
        with self._lock:
            assert self._loading is not None, "no valid loading has been offered"
            loading, bound = self._loading, self._bound
        fits = True if not (loading.extra or loading.declined) else None
        if self.ask.goal is Goal.EXTRA:
            return replace(loading, bound=bound, proved=self.settled, fits=False if bound else fits)
        if bound > self._ideal:
            fits = False
        proved = self.settled and (self._worth.exact or bound == self._ideal)
        most = self._worth.revenue(self._worth.of(self.book.order.keys() - self._optional) - bound)
        return replace(loading, bound=loading.revenue if proved else most, proved=proved, fits=fits)

    @property
    def settled(self) -> bool:
        """Whether more search is of no use."""
        return self._loading is not None and self._cost(self._loading) <= self._bound

    def offer(self, crews: Crews, extra: Extra | None = None) -> bool:
        """Keep crews that are valid and no worse. Returns whether they are better."""
        accepted = tuple(order.job for order in self.book.orders if not order.parts or order.parts[0].task in crews)
        hired = dict(extra_for(self.book, crews))
        for day, own in hired.items() if extra is not None else ():
            hired[day] = min(own, (extra or {}).get(day, {}), key=lambda counts: sum(counts.values()))
        in_order = {task: crews[task] for task in self.book.part if task in crews}
        new = Loading(self.book, self.ask, accepted, in_order, {day: own for day, own in hired.items() if own})
        with self._lock:
            old = self._loading
            if (old is not None and self._rank(new) > self._rank(old)) or any(faults(new)):
                return False
            self._loading = new
            better = old is None or self._rank(new) < self._rank(old)
            if better and self._report:
                self._report(self.loading)
            return better

    def prove(self, bound: int | None) -> None:
        with self._lock:
            if bound is not None and bound > self._bound:
                self._bound = bound

    def prove_loss(self, causes: Sequence[Bottleneck]) -> None:
        """Each overload must be shed, which costs at least what the orders that pay least for their hours bring."""
        losses = [self._loss(cause) for cause in causes]
        blamed = [job for cause in causes for job in cause.orders]
        loss = sum(losses) if len(blamed) == len(set(blamed)) else max(losses)
        self.prove(self._ideal + ceil(loss * (1 - 1e-9)))

    def _loss(self, cause: Bottleneck) -> float:
        offers = []
        for job in self._optional.intersection(cause.orders):
            loads = (part.least_load for part in self.book.order[job].parts)
            days = sum(load.get(skill, 0) for load in loads for skill in cause.skills) / self.book.worker_day
            offers.append((max(0, self._worth.points[job]) / days, days))
        loss, short = 0.0, cause.needed - cause.available
        for rate, days in sorted(offers):
            loss, short = loss + rate * min(days, short), max(0, short - days)
        return loss

    def _rank(self, loading: Loading) -> tuple[int, int]:
        return loading.extra_days, self._cost(loading)

    def _cost(self, loading: Loading) -> int:
        if self.ask.goal is Goal.EXTRA:
            return loading.extra_days
        return -self._worth.of(self._optional.intersection(loading.accepted))
