"""Where the hours are there but the crews do not fit: a set of orders from which none can be left out."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from random import Random

from planner.domain.model import JobId
from planner.domain.outlook.loading.result import Bottleneck, Goal, Loading
from planner.solvers.budget import Budget
from planner.solvers.engines.limit import Limit
from planner.solvers.outlook.loading import program
from planner.solvers.outlook.loading.best import Best
from planner.solvers.outlook.loading.heuristics import fill, wander

_WANDER_SECONDS = 0.02  # about what it takes to start CBC


def clash_in(loading: Loading, budget: Budget) -> Bottleneck:
    """For orders that are known not to fit. If time runs out, the set is still one that does not fit."""
    book = loading.book
    trouble = min(loading.extra) if loading.extra else _middle(book.order[loading.declined[0]].days)
    orders = [order for order in book.orders if order.parts]
    orders.sort(key=lambda order: (min(abs(day - trouble) for day in order.days), len(order.days)))
    jobs, size = [order.job for order in orders], 4
    while size < len(jobs) and _fit(loading, jobs[:size], budget) is not False:
        size += size // 2
    kept, minimal = jobs[:size], True
    for job in reversed(jobs[:size]):
        others = [other for other in kept if other != job]
        fits = _fit(loading, others, budget)
        kept, minimal = others if fits is False else kept, minimal and fits is not None
    small = book.only(kept)
    days = sorted({day for order in small.orders for day in order.days})
    return Bottleneck(tuple(small.order), tuple(days), small.skills, minimal=minimal)


def _fit(loading: Loading, jobs: Sequence[JobId], budget: Budget) -> bool | None:
    if budget.over():
        return None
    best = Best(loading.book.only(jobs), replace(loading.ask, goal=Goal.EXTRA))
    known = {task: crew for task, crew in loading.crews.items() if task in best.book.part}
    if not best.offer(fill(best.book, best.ask, budget, known)):
        best.offer(best.book.earliest)
    if not best.settled:
        best.offer(wander(best.loading, budget.part(most=_WANDER_SECONDS), Random(0)))
    if not best.settled:
        outcome = program.solve(best.loading, jobs, Limit(budget.left() / 2, budget.over))
        if outcome.found:
            best.offer(*outcome.found)
        best.prove(outcome.bound)
    return best.loading.fits


def _middle(days: Sequence[date]) -> date:
    return days[len(days) // 2]
