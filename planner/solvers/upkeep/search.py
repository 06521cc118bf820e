"""Variable neighbourhood search, after Macedo and others: shake some works, then move one or two at a time."""

from collections.abc import Callable, Iterable
from math import inf
from random import Random

import numpy as np
from numpy.typing import NDArray

from planner.solvers.upkeep.choices import Choices, Picks

Vector = NDArray[np.float64]

_RESTART = 25  # shakes without a gain
_PROMISING = 1.03  # times the current cost; a shake that ends above this is not worth a descent


class Search:
    """Works that are together against the rules cost more than any plan without that, so `best` may have some."""

    def __init__(self, choices: Choices, seed: int, over: Callable[[], bool]) -> None:
        upkeep = choices.upkeep
        self._choices, self._random, self._over = choices, Random(seed), over
        self._closure, self._overload = np.array(upkeep.closure_cost, float), np.array(upkeep.overload_cost, float)
        self._crews, count = upkeep.crews, len(upkeep.works)
        most = float(self._closure.sum() + self._overload.sum() * count)
        self._penalty, self._rounding = most + 1, most * 1e-13
        self._options = _option_tables(choices)
        self._apart: list[list[int]] = [[] for _ in range(count)]
        for one, other in choices.pairs:
            self._apart[one].append(other)
            self._apart[other].append(one)
        self._free = [work for work in range(count) if len(choices.firsts[work]) > 1]
        self._picks = [0] * count
        self._rows: list[Vector] = [np.zeros(upkeep.weeks)] * count
        self._load = np.zeros(upkeep.weeks)

        given = choices.given()
        for work, pick in enumerate(given):
            if pick is not None:
                self._put(work, pick)
        self._insert(self._largest_first(work for work, pick in enumerate(given) if pick is None))
        self._descend()
        self.best = list(self._picks)
        self._least = self._cost()
        self._current, self._current_cost = self.best, self._least
        self.fruitless = self._stale = 0

    def step(self) -> bool:
        """One shake and the descent from it. Returns whether `best` has improved."""
        self.fruitless += 1
        self._stale += 1
        if not self._free:
            return False
        if self._stale == _RESTART and self._current_cost <= self._least:
            self._move_pairs()  # too slow for any but the best plans
        elif self._stale > _RESTART:
            self._shake(self._free)
            self._current_cost = inf
        else:
            works = self._neighbourhood(2 + self._stale % min(12, len(self._free)))
            (self._slide if self._random.random() < 0.3 else self._shake)(works)
        if (cost := self._cost()) < self._current_cost * _PROMISING and self._picks != self._current:
            self._descend()
            cost = self._cost()
        if cost < self._current_cost - self._rounding:
            self._stale = 0
        if cost <= self._current_cost:
            self._current, self._current_cost = list(self._picks), cost
        else:
            self._go_to(self._current)
        if cost >= self._least - self._rounding:
            return False
        self.best, self._least, self.fruitless = self._current, cost, 0
        return True

    def adopt(self, picks: Picks) -> None:
        """Go on from a plan that another method found, if it is better."""
        self._go_to(picks)
        if (cost := self._cost()) < self._least:
            self.best, self._least = self._current, self._current_cost = list(picks), cost
        self._go_to(self._current)

    def _neighbourhood(self, size: int) -> list[int]:
        """Any works, or one with those that share most of their weeks with it: they only gain by moving together."""
        random = self._random
        if random.random() < 0.3:
            return random.sample(self._free, min(size, len(self._free)))
        weeks = self._rows[random.choice(self._free)]
        shares = {work: self._rows[work] @ weeks / (1 + self._rows[work].sum()) for work in self._free}
        return sorted(self._free, key=lambda work: -shares[work] - 0.3 * random.random())[:size]

    def _shake(self, works: list[int]) -> None:
        """Take the works out. A large one or two go anywhere, and the others where they then cost least."""
        order = self._largest_first(works)
        for work in order:
            self._lift(work)
        anywhere = self._random.choice((1, 1, 2))
        for work in order[:anywhere]:
            self._put(work, self._random.randrange(len(self._options[work])))
        self._insert(order[anywhere:])

    def _slide(self, works: list[int]) -> None:
        """Move the works, or at times all, by the same few weeks: they go on sharing closures, but other ones."""
        random = self._random
        works, weeks = self._free if random.random() < 0.3 else works, random.choice((-1, 1)) * random.randint(1, 6)
        for work in works:
            self._put(work, (self._picks[work] + weeks) % len(self._options[work]))
        for work in works:
            self._lift(work)
            self._insert([work])

    def _largest_first(self, works: Iterable[int]) -> list[int]:
        return sorted(works, key=lambda work: -self._options[work][0].sum() * self._random.uniform(0.5, 1.5))

    def _insert(self, works: list[int]) -> None:
        for work in works:
            self._put(work, int((self._options[work] @ self._prices(work, self._load)).argmin()))

    def _descend(self) -> None:
        """Move single works until none gains."""
        works, calm, turn = self._random.sample(self._free, len(self._free)), 0, 0
        while calm < len(works) and (turn % 64 or not self._over()):
            work = works[turn % len(works)]
            costs = self._options[work] @ self._prices(work, self._load - self._rows[work])
            pick = int(costs.argmin())
            if costs[pick] < costs[self._picks[work]] * (1 - 1e-12):
                self._put(work, pick)
                calm = 0
            calm, turn = calm + 1, turn + 1

    def _move_pairs(self) -> None:
        """Give each two works the best two weeks that they can have together."""
        for index, one in enumerate(self._free):
            if self._over():
                return
            for other in self._free[:index]:
                old = self._picks[one], self._picks[other]
                self._lift(one)
                self._lift(other)
                first, second, load = self._options[one], self._options[other], self._load
                shared = self._overload * (load == self._crews - 1) - self._closure * (load == 0)
                if other in self._apart[one]:
                    shared += self._penalty
                costs = (first * shared) @ second.T + second @ self._prices(other, load)
                costs += (first @ self._prices(one, load))[:, None]
                new = divmod(int(costs.argmin()), len(second))
                better = costs[new] < costs[old] * (1 - 1e-12) - self._rounding
                for work, pick in zip((one, other), new if better else old, strict=True):
                    self._put(work, pick)

    def _prices(self, work: int, load: Vector) -> Vector:
        """What each week would cost a work, on top of a load that it is not in."""
        prices: Vector = self._closure * (load == 0) + self._overload * (load >= self._crews)
        for other in self._apart[work]:
            prices += self._penalty * self._rows[other]
        return prices

    def _cost(self) -> float:
        together = sum(self._rows[one] @ self._rows[other] for one, other in self._choices.pairs)
        weeks = self._closure @ (self._load > 0) + self._overload @ np.maximum(self._load - self._crews, 0)
        return float(weeks + self._penalty * together)

    def _go_to(self, picks: Picks) -> None:
        for work, pick in enumerate(picks):
            if pick != self._picks[work]:
                self._put(work, pick)

    def _put(self, work: int, pick: int) -> None:
        row = self._options[work][pick]
        self._load += row - self._rows[work]
        self._picks[work], self._rows[work] = pick, row

    def _lift(self, work: int) -> None:
        self._load -= self._rows[work]
        self._rows[work] = np.zeros(len(self._load))


def _option_tables(choices: Choices) -> list[Vector]:
    """For each work a row for each choice, with ones in the weeks that it takes. Works of one shape share theirs."""
    tables: dict[tuple[range, ...], Vector] = {}
    shapes = [tuple(choices.weeks(work)) for work in range(len(choices.firsts))]
    for shape in set(shapes):
        tables[shape] = np.zeros((len(shape), choices.upkeep.weeks))
        for row, weeks in zip(tables[shape], shape, strict=True):
            row[weeks.start : weeks.stop : weeks.step] = 1
    return [tables[shape] for shape in shapes]
