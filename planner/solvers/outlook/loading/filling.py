"""Crews that are added and moved an order at a time."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from datetime import date
from random import Random

from planner.domain.model import TaskId
from planner.domain.outlook.loading.book import Book, Crew, Crews, Order, Part
from planner.domain.outlook.loading.crews import open_days, untidiness
from planner.domain.outlook.loading.result import Ask, Goal
from planner.domain.outlook.loading.roster import Roster
from planner.solvers.outlook.loading.shaping import shape


class Filling:
    def __init__(self, book: Book, ask: Ask, crews: Crews, random: Random | None = None) -> None:
        self._book, self._ask, self._random = book, ask, random
        self.crews: dict[TaskId, Crew] = {}
        self._load: dict[date, Counter[str]] = defaultdict(Counter)
        self._rosters: dict[date, Roster] = {}
        self._add(crews)

    def take(self, order: Order, *, may_hire: bool, quickly: bool = False) -> None:
        """Load an order, if it fits or one may hire. Orders linked with others keep their earliest crews."""
        before = self.hired(order.days) if not may_hire else 0
        if quickly or order.job in self._book.linked or not self._place(order):
            self._add({part.task: self._book.earliest[part.task] for part in order.parts})
        if not may_hire and self.hired(order.days) > before:
            self.remove(order)

    def has(self, order: Order) -> bool:
        return order.parts[0].task in self.crews

    def move(self, orders: Sequence[Order]) -> bool:
        """Load some orders anew, in turn. Keep that if it needs fewer extra workers, or as many and is tidier."""
        before, old = self._cost(orders), [self.remove(order) for order in orders]
        if all(self._place(order) for order in orders) and self._cost(orders) < before:
            return True
        self._restore(orders, old)
        return False

    def shuffle(self, orders: Sequence[Order]) -> None:
        """Like `move`, but whatever is no worse is kept. For revenue, an order that finds no room is declined."""
        days = {day for order in orders for day in order.days}

        def cost() -> tuple[int, float, int]:
            lost = [order for order in orders if not self.has(order)]
            return self.hired(days), sum(order.revenue for order in lost), len(lost)

        before, old = cost(), [self.remove(order) for order in orders]
        for order in orders:
            self.take(order, may_hire=order.promised or self._ask.goal is Goal.EXTRA)
        if cost() > before:
            self._restore(orders, old)

    def lacks_workers(self, order: Order) -> bool:
        days = (day for part in order.parts for day in self.crews[part.task])
        return any(not order.skills.isdisjoint(self._roster(day).lacking) for day in days)

    def _restore(self, orders: Sequence[Order], old: Sequence[Crews]) -> None:
        for order, crews in zip(orders, old, strict=True):
            self.remove(order)
            self._add(crews)

    def may_gain(self, order: Order) -> bool:
        """Whether it works beside extra workers, or its crew changes more often than its work calls for."""
        if self.lacks_workers(order):
            return True
        return any(untidiness(part, self.crews[part.task]) > bool(part.work % part.fewest_days) for part in order.parts)

    def _cost(self, orders: Sequence[Order]) -> tuple[int, int]:
        changes = sum(untidiness(part, self.crews[part.task]) for order in orders for part in order.parts)
        return self.hired({day for order in orders for day in order.days}), changes

    def _place(self, order: Order) -> bool:
        used: Counter[date] = Counter()
        for part in order.parts:
            days = open_days(part, self._book.waits_of[part.task], self.crews, used, order)
            found = shape(part, days, {day: self._free(part, day) for day in days if day}, self._ask, self._random)
            if found is None:
                self.remove(order)
                return False
            self._add({part.task: found})
            used.update(dict.fromkeys(found, part.minutes))
        return True

    def _free(self, part: Part, day: date) -> int:
        """The largest crew there is room for, less one for each other worker who is lacking."""
        roster = self._roster(day)
        lacking = sum(max(0, count - roster.spare(skill) // part.minutes) for skill, count in part.others)
        free = min(part.most, roster.spare(part.skill) // part.minutes)
        return min(free, part.least) - lacking if lacking else free

    def hired(self, days: Iterable[date]) -> int:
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

    def remove(self, order: Order) -> Crews:
        crews = {part.task: self.crews.pop(part.task) for part in order.parts if part.task in self.crews}
        for day, load in self._book.load(crews).items():
            self._load[day].subtract(load)
            self._rosters.pop(day, None)
        return crews
