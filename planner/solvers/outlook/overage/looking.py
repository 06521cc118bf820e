"""The outlook from start to end: a first answer, then the search, with the bound on a second core."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace
from math import ceil, inf
from threading import Event

from planner.domain.outlook.overage.checker import outlook_of
from planner.domain.outlook.overage.plant import Plant, Starts
from planner.domain.outlook.overage.reading import Reading
from planner.domain.outlook.overage.result import Ask, Outlook
from planner.domain.outlook.overage.timing import starts_near
from planner.domain.plan import Plan
from planner.solvers.budget import Budget
from planner.solvers.outlook.overage.annealer import compile_kernels
from planner.solvers.outlook.overage.search import Search

_ALPHAS = (0.5, 0.4, 0.6, 0.3, 0.7)
_BOUND_SHARE = 0.9  # of the time: a relaxation that is cut short still has to be turned into a bound
_COMPILE_AFTER = 0.3  # seconds; many plants are done by then
_REPORT_SECONDS, _REPORT_SHARE = 0.25, 0.1


class Looking:
    """No starts get into an answer without passing the checker, and its figures come from the domain."""

    def __init__(self, plan: Plan, ask: Ask, report: Callable[[Outlook], None] | None, stop: Event) -> None:
        self._plan, self._ask, self._report = plan, ask, report
        self._budget = Budget(ask.seconds if ask.moves is None else inf, stop)
        self._done = Event()
        self._bound = self._next_report = 0.0
        self._exact: Starts | None = None
        self._proved = False
        self._reading = Reading(plan)
        plant = self._reading.at_earliest()
        self._outlook = outlook_of(plan, plant, plant.earliest)

    def run(self, disposable: bool) -> Outlook:
        if not self._outlook.overage:
            return self._answer()
        warm = self._ask.starts
        if not warm:
            self._tell()
        # However short the time, an answer is no worse than the starts that it was given.
        give_up = self._budget.stop.is_set if disposable else lambda: False
        plant = self._reading.plant(give_up if warm else self._budget.over)
        if plant is None:
            return self._answer()
        starts = starts_near(plant, warm or {})
        if warm:
            self._offer(plant, starts)
            self._tell()
        if all(len(activity.options) == 1 for activity in plant.activities):
            self._bound = self._outlook.overage
        elif not self._budget.over():
            self._search(plant, Search(plant, starts, self._ask, self._budget))
        return self._answer()

    def _search(self, plant: Plant, search: Search) -> None:
        with ThreadPoolExecutor(2, "solver") as pool:
            compiling: Future[bool] | None = None
            bounding = pool.submit(self._find_bound, plant, search) if self._ask.bound else None
            try:
                while not self._budget.over() and search.least > self._bound and not self._proved:
                    waiting = bounding is not None and not bounding.done()
                    if not search.step():
                        if not waiting:
                            break
                        self._budget.stop.wait(0.01)
                    if not (compiling or search.compiled) and self._budget.spent() > _COMPILE_AFTER:
                        compiling = pool.submit(compile_kernels, self._done.is_set)
                    if self._report and self._budget.spent() >= self._next_report:
                        self._tell_news(plant, search)
            finally:
                self._done.set()
        if bounding:
            bounding.result()
        if search.least < self._outlook.overage:
            self._offer(plant, search.best)
        if self._exact is not None:
            self._offer(plant, self._exact)

    def _find_bound(self, plant: Plant, search: Search) -> None:
        from planner.solvers.outlook.overage import pantex  # HiGHS and OR-Tools are slow to import

        def note(relaxation: pantex.Relaxation) -> None:
            self._bound = ceil(relaxation.bound)
            search.guide([pantex.alpha_points(plant, relaxation, alpha) for alpha in _ALPHAS])

        budget = Budget(_BOUND_SHARE * min(self._budget.left(), self._ask.seconds), self._done)
        pantex.relax(plant, budget, note)
        if not budget.over():
            exact = pantex.solve_exactly(plant, budget, search.best)
            self._exact, self._bound, self._proved = exact.starts, max(self._bound, exact.bound), exact.proved

    def _offer(self, plant: Plant, starts: Starts) -> None:
        found = outlook_of(self._plan, plant, starts, self._outlook.earliest_overage)
        if found.overage <= self._outlook.overage:
            self._outlook = found

    def _tell_news(self, plant: Plant, search: Search) -> None:
        began, better = self._budget.spent(), search.least < self._outlook.overage
        if better:
            self._offer(plant, search.best)
        if better or self._bound > self._outlook.bound:
            self._tell()
            self._next_report = began + max(_REPORT_SECONDS, (self._budget.spent() - began) / _REPORT_SHARE)

    def _tell(self) -> None:
        if self._report:
            self._report(self._answer())

    def _answer(self) -> Outlook:
        bound = min(self._bound, self._outlook.overage)
        self._outlook = replace(self._outlook, bound=bound, seconds=self._budget.spent())
        return self._outlook
