"""Planning the upkeep from start to end. Blocks do not affect each other, so they take turns."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from math import prod
from threading import Event

from planner.domain.model import ResourceId, Upkeep
from planner.domain.upkeep.possessions import Fault, check_upkeep, cost_of
from planner.solvers.budget import Budget
from planner.solvers.engines.limit import Limit
from planner.solvers.upkeep.choices import Choices, Picks
from planner.solvers.upkeep.result import BlockPlan, Clash, Possessions
from planner.solvers.upkeep.search import Search

_LEAST_FOR_BLAME = 3  # seconds, however short the limit: knowing why there is no plan is worth the wait
_BRIEFLY, _AT_LENGTH = 20, 1000  # shakes without a gain, for each work
_REPORT_SECONDS = 0.05


class Planning:
    """No weeks get into the answer without passing the checker."""

    def __init__(
        self,
        upkeep: Sequence[Upkeep],
        seconds: float,
        seed: int,
        report: Callable[[Possessions], None] | None,
        stop: Event,
    ) -> None:
        self._upkeep, self._seed, self._report = upkeep, seed, report
        self._budget = Budget(seconds, stop)
        self._best: dict[ResourceId, BlockPlan] = {}
        self._clashes: list[Clash] = []
        self._next_report, self._untold = 0.0, False

    def run(self, method: str) -> Possessions:
        searches = [found for choices in map(Choices, self._upkeep) if (found := self._first_plan(choices))]
        self._tell()
        searches.sort(key=lambda found: len(found[0].firsts))  # small blocks leave their time to the large ones
        for done, (choices, search) in enumerate(searches):
            budget = self._budget.part(1 / (len(searches) - done))
            if method == "search":
                self._search(choices, search, budget.over, _AT_LENGTH)
                continue
            if method == "auto":
                self._search(choices, search, budget.part(0.8, most=1).over, _BRIEFLY)
            if not (budget.over() or self._best[choices.upkeep.block].proved):
                self._with_cbc(choices, search, budget, searching=method == "auto")
        return self._answer()

    def _first_plan(self, choices: Choices) -> tuple[Choices, Search] | None:
        """None if the block has a clash."""
        upkeep = choices.upkeep
        pinned = {work.id for work in upkeep.works if work.pinned}
        for conflict in check_upkeep(upkeep):
            if conflict.fault is not Fault.UNPLANNED and pinned.issuperset(conflict.works):
                self._clashes.append(Clash(upkeep, conflict.works))
                return None
        search = Search(choices, self._seed, self._budget.over)
        while not self._offer(choices, search.best):
            if search.fruitless > _BRIEFLY * len(upkeep.works) or self._budget.over():
                return (choices, search) if self._untangled(choices, search) else None
            search.step()
        return choices, search

    def _untangled(self, choices: Choices, search: Search) -> bool:
        from planner.solvers.upkeep.apart import kept_apart  # OR-Tools is slow to import

        budget = Budget(max(_LEAST_FOR_BLAME, self._budget.left()), self._budget.stop)
        found = kept_apart(choices, search.best, budget)
        if found is None:
            together = (work for conflict in check_upkeep(choices.planned(search.best)) for work in conflict.works)
            found = Clash(choices.upkeep, tuple(dict.fromkeys(together)), proved=False, minimal=False)
        if isinstance(found, Clash):
            self._clashes.append(found)
            return False
        search.adopt(found)
        return self._offer(choices, found)

    def _search(self, choices: Choices, search: Search, over: Callable[[], bool], patience: float) -> None:
        most = patience * len(choices.firsts)
        while not (over() or search.fruitless > most or self._best[choices.upkeep.block].proved):
            if search.step():
                self._offer(choices, search.best)
            self._tell()

    def _with_cbc(self, choices: Choices, search: Search, budget: Budget, searching: bool) -> None:
        """CBC is a process of its own, so the search can go on meanwhile."""
        from planner.solvers.upkeep import program

        with ThreadPoolExecutor(1, "solver") as pool:
            running = pool.submit(program.solve, choices, search.best, Limit(budget.left(), budget.over, 1, self._seed))
            if searching:
                self._search(choices, search, running.done, _AT_LENGTH)
            outcome = running.result()
        valid = outcome.picks is not None and self._offer(choices, outcome.picks)
        best = self._best[choices.upkeep.block]
        bound = best.cost if outcome.optimal and valid else min(best.cost, max(best.bound, outcome.bound))
        self._best[choices.upkeep.block] = replace(best, bound=bound)
        if searching:
            self._search(choices, search, budget.over, _AT_LENGTH)

    def _offer(self, choices: Choices, picks: Picks) -> bool:
        """Keep the weeks if they are the cheapest so far. Returns whether they break no rule."""
        planned = choices.planned(picks)
        if check_upkeep(planned):
            return False
        cost, best = cost_of(planned).total, self._best.get(planned.block)
        if best is None or cost < best.cost:
            no_choice = prod(map(len, choices.firsts)) == 1
            self._best[planned.block] = BlockPlan(
                planned, cost, cost if no_choice else min(cost, best.bound if best else 0)
            )
            self._untold = True
        return True

    def _tell(self) -> None:
        if self._report and self._untold and self._budget.spent() >= self._next_report:
            self._report(self._answer())
            self._untold, self._next_report = False, self._budget.spent() + _REPORT_SECONDS

    def _answer(self) -> Possessions:
        blocks = tuple(self._best[upkeep.block] for upkeep in self._upkeep if upkeep.block in self._best)
        return Possessions(blocks, tuple(self._clashes), self._budget.spent())
