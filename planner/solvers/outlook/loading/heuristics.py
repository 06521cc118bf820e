"""Good crews without CBC: a first answer, a random walk to better ones, and tidier crews at the end."""

from datetime import date
from functools import cache
from random import Random

from planner.domain.outlook.loading.book import Book, Crews, Order
from planner.domain.outlook.loading.result import Ask, Goal, Loading
from planner.solvers.budget import Budget
from planner.solvers.outlook.loading.filling import Filling


def fill(book: Book, ask: Ask, budget: Budget, given: Crews | None = None) -> Crews:
    """Add to some crews: the most urgent orders first, or those that pay best for their hours."""
    filling = Filling(book, ask, given or {})
    waiting = [order for order in book.orders if order.parts and not filling.has(order)]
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


def shed(loading: Loading) -> Crews:
    """Decline the orders that pay least for their hours, among those that need extra workers."""
    filling = Filling(loading.book, loading.ask, loading.crews)
    for order in sorted((order for order in loading.book.orders if order.parts and not order.promised), key=_pay):
        if order.revenue < 0 or filling.lacks_workers(order):
            filling.remove(order)
    return filling.crews


def wander(loading: Loading, budget: Budget, random: Random) -> Crews:
    """Load a few competing orders anew, again and again. Changes that gain nothing make room for those that do."""
    book, filling = loading.book, Filling(loading.book, loading.ask, loading.crews, random)
    movable = [order for order in book.orders if order.parts and order.job not in book.linked]
    movable = [order for order in movable if order.revenue >= 0 or filling.has(order)]
    rivals = cache(
        lambda index: [other for other in movable if other is not movable[index] and _compete(movable[index], other)]
    )
    while not budget.over():
        troubled = [
            index for index, order in enumerate(movable) if not filling.has(order) or filling.lacks_workers(order)
        ]
        if not troubled:
            break
        for index in random.sample(troubled, len(troubled)):
            if budget.over():
                break
            near = rivals(index)
            filling.shuffle(random.sample(near, min(len(near), random.randint(1, 3))))
            filling.shuffle([movable[index], *random.sample(near, min(len(near), random.randint(0, 3)))])
    return filling.crews


def _compete(one: Order, other: Order) -> bool:
    return one.days[0] <= other.days[-1] and other.days[0] <= one.days[-1] and not one.skills.isdisjoint(other.skills)


def _urgency(book: Book, order: Order) -> tuple[bool, date, int]:
    return order.job not in book.linked, order.days[-1], len(order.days)


def _pay(order: Order) -> float:
    minutes = sum(sum(part.least_load.values()) for part in order.parts)
    return (order.revenue or 1e-9) / minutes
