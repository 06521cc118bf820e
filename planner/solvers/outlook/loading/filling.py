"""Loading one order at a time: a first answer, and tidier crews afterwards."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from datetime import date
from random import Random

from planner.domain.model import TaskId
from planner.domain.outlook.loading.book import Book, Crew, Crews, Order, Part
from planner.domain.outlook.loading.crews import open_days, untidiness
from planner.domain.outlook.loading.result import Ask, Goal, Loading
from planner.domain.outlook.loading.roster import Roster
from planner.solvers.budget import Budget
from planner.solvers.outlook.loading.shaping import shape


class Filling:
    def __init__(self, book: Book, ask: Ask, crews: Crews) -> None:
        self._book, self._ask = book, ask
        self.crews: dict[TaskId, Crew] = {}
        self._load: dict[date, Counter[str]] = defaultdict(Counter)
        self._rosters: dict[date, Roster] = {}
        self._add(crews)

    def take(self, order: Order, *, may_hire: bool, quickly: bool = False) -> None:
        """Load an order, if it fits or one may hire. Orders linked with others keep their earliest crews."""
        before = self._hired(order.days) if not may_hire else 0
        if quickly or order.job in self._book.linked or not self._place(order):
            self._add({part.task: self._book.earliest[part.task] for part in order.parts})
        if not may_hire and self._hired(order.days) > before:
            self._remove(order)

    def move(self, orders: Sequence[Order]) -> bool:
        """Load some orders anew, in turn. Keep that if it needs fewer extra workers, or as many and is tidier."""
        before, old = self._cost(orders), [self._remove(order) for order in orders]
        if all(self._place(order) for order in orders) and self._cost(orders) < before:
            return True
        for order, crews in zip(orders, old, strict=True):
            self._remove(order)
            self._add(crews)
        return False

    def may_gain(self, order: Order) -> bool:
        """Whether it works beside extra workers, or its crew changes more often than its work calls for."""
        if self._hired({day for part in order.parts for day in self.crews[part.task]}):
            return True
        return any(untidiness(part, self.crews[part.task]) > bool(part.work % part.fewest_days) for part in order.parts)

    def _cost(self, orders: Sequence[Order]) -> tuple[int, int]:
        changes = sum(untidiness(part, self.crews[part.task]) for order in orders for part in order.parts)
        return self._hired({day for order in orders for day in order.days}), changes

    def _place(self, order: Order) -> bool:
        used: Counter[date] = Counter()
        for part in order.parts:
            days = open_days(part, self._book.waits_of[part.task], self.crews, used, order)
            found = shape(part, days, {day: self._free(part, day) for day in days if day}, self._ask)
            if found is None:
                self._remove(order)
                return False
            self._add({part.task: found[1]})
            used.update(dict.fromkeys(found[1], part.minutes))
        return True

    def _free(self, part: Part, day: date) -> int:
        """The largest crew there is room for, less one for each other worker who is lacking."""
        roster = self._roster(day)
        lacking = sum(max(0, count - roster.spare(skill) // part.minutes) for skill, count in part.others)
        free = min(part.most, roster.spare(part.skill) // part.minutes)
        return min(free, part.least) - lacking if lacking else free

    def _hired(self, days: Iterable[date]) -> int:
        return sum(sum(self._roster(day).hired().values()) for day in days)

    def _roster(self, day: date) -> Roster:
        if day not in self._rosters:
            self._rosters[day] = Roster(self._book, day, self._load[day])
        return self._rosters[day]

    def _add(self, crews: Crews) -> None:
        self.crews.update(crews)
        for day, load in self._book.load(crews).items():
            self._load[day].update(load)
            for skill, minutes in load.items() if day in self._rosters else ():
                self._rosters[day].add(skill, minutes)

    def _remove(self, order: Order) -> Crews:
        crews = {part.task: self.crews.pop(part.task) for part in order.parts if part.task in self.crews}
        for day, load in self._book.load(crews).items():
            self._load[day].subtract(load)
            self._rosters.pop(day, None)
        return crews


def fill(book: Book, ask: Ask, budget: Budget, given: Crews | None = None) -> Crews:
    """Add to some crews: the most urgent orders first, or those that pay best for their hours."""
    filling = Filling(book, ask, given or {})
    waiting = [order for order in book.orders if order.parts and order.parts[0].task not in filling.crews]
    must = ask.goal is Goal.EXTRA
    for order in sorted(waiting, key=lambda order: _urgency(book, order) if must else -_pay(order)):
        if must or (order.revenue >= 0 and not budget.over()):
            filling.take(order, may_hire=must, quickly=budget.over())
    return filling.crews


def settle(loading: Loading, budget: Budget, tries: int = 0) -> Crews:
    """Move orders until none gains by it: each alone, and so many times with others that make way for it."""
    book, filling, random = loading.book, Filling(loading.book, loading.ask, loading.crews), Random(0)
    movable = [book.order[job] for job in loading.accepted if job not in book.linked and book.order[job].parts]

    def improve(order: Order) -> bool:
        if budget.over() or not filling.may_gain(order):
            return False
        if filling.move([order]):
            return True
        near = [other for other in movable if other is not order and _compete(order, other)] if tries else []
        groups = (random.sample(near, min(len(near), random.randint(1, 3))) for _ in range(tries * bool(near)))
        return any(filling.move([order, *others]) for others in groups if not budget.over())

    while sum(map(improve, movable)):
        pass
    return filling.crews


def _compete(one: Order, other: Order) -> bool:
    return one.days[0] <= other.days[-1] and other.days[0] <= one.days[-1] and not one.skills.isdisjoint(other.skills)


def _urgency(book: Book, order: Order) -> tuple[bool, date, int]:
    return order.job not in book.linked, order.days[-1], len(order.days)


def _pay(order: Order) -> float:
    minutes = sum(sum(part.least_load.values()) for part in order.parts)
    return (order.revenue or 1e-9) / minutes
