"""The steps from a plan to a loading."""

from collections.abc import Callable
from dataclasses import replace
from threading import Event

from planner.domain.outlook.limits import TooLargeError
from planner.domain.outlook.loading.book import Book
from planner.domain.outlook.loading.reading import read_book
from planner.domain.outlook.loading.result import Ask, Goal, Loading
from planner.domain.plan import Plan
from planner.solvers.budget import Budget
from planner.solvers.outlook.loading.best import Best
from planner.solvers.outlook.loading.clash import clash_in
from planner.solvers.outlook.loading.flow import Flow, flow_of
from planner.solvers.outlook.loading.heuristics import fill, settle, shed
from planner.solvers.outlook.loading.search import search

_SEARCH_SHARE = 0.85  # the rest is for tidying and explaining
_TIDY_SECONDS = 0.5
_TIDY_TRIES = 25
_CLASH_SECONDS = 2


def answer(plan: Plan, ask: Ask, report: Callable[[Loading], None] | None, stop: Event) -> Loading:
    budget = Budget(ask.seconds, stop)
    try:
        book = read_book(plan)
    except TooLargeError as error:
        return Loading(Book(), ask, refusal=str(error))
    if (book.orders or book.unfit) and not (book.part or book.teams or book.days):
        return Loading(Book(), ask, refusal="The plan has no mechanics with shifts, so there are no crews to work out.")
    flow = flow_of(book, stop.is_set)
    promised = None

    def complete(loading: Loading) -> Loading:
        if flow.causes or (promised and promised.fits is False):
            loading = replace(loading, fits=False, causes=flow.causes)
        if promised and not promised.proved:  # with other extra workers, other orders might fit
            loading = replace(loading, proved=False, bound=sum(max(0, order.revenue) for order in book.orders))
        return replace(loading, seconds=budget.spent())

    best = Best(book, ask, report and (lambda loading: report(complete(loading))))
    searching = budget.part(_SEARCH_SHARE if ask.explain else 1)
    if ask.goal is Goal.EXTRA:
        _hire_fewest(best, flow, searching)
    else:
        must = Best(book.only(order.job for order in book.orders if order.promised), replace(ask, goal=Goal.EXTRA))
        _hire_fewest(must, flow_of(must.book, stop.is_set), searching.part(0.5))
        promised = must.loading
        _earn_most(best, promised, flow, searching)
    if ask.explain and not budget.over():
        best.offer(settle(best.loading, budget.part(0.5, _TIDY_SECONDS), _TIDY_TRIES))
    loading = complete(best.loading)
    if ask.explain and loading.fits is False and not loading.causes:
        if report:
            report(loading)
        loading = replace(loading, causes=(clash_in(loading, budget.part(most=_CLASH_SECONDS)),))
    return replace(loading, seconds=budget.spent())


def _hire_fewest(best: Best, flow: Flow, budget: Budget) -> None:
    _guess(best, flow, budget)
    search(best, budget)


def _guess(best: Best, flow: Flow, budget: Budget) -> None:
    best.prove(flow.bound)
    best.offer(fill(best.book, best.ask, budget.part(0.5)))
    if not (best.settled or budget.over()):
        best.offer(flow.crews)
    if not (best.settled or budget.over()):
        best.offer(settle(best.loading, budget.part(0.5)))


def _earn_most(best: Best, promised: Loading, flow: Flow, budget: Budget) -> None:
    crews = fill(best.book, best.ask, budget.part(0.5), promised.crews)
    # The fill may fail where promised orders have left the earliest crews that those linked with them count on.
    if not best.offer(crews, promised.extra):
        best.offer(promised.crews, promised.extra)
    if not promised.extra:
        best.prove_loss(flow.causes)
    if not (best.settled or budget.over()):  # where nearly all fit, it is better to begin with all
        every = Best(best.book, promised.ask)
        _guess(every, flow, budget.part(0.3))
        best.offer(fill(best.book, best.ask, budget.part(0.3), shed(every.loading)))
    search(best, budget)
