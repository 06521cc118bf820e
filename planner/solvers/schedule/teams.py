"""Who does what in each solver. A team is a list of members, and each member gets a thread."""

import logging
import sys
from collections.abc import Callable
from functools import cached_property, partial
from threading import Thread
from time import monotonic

import psutil

from planner.solvers.engines import native
from planner.solvers.schedule.esta.member import Esta
from planner.solvers.schedule.exact.driver import Driver
from planner.solvers.schedule.named import listing
from planner.solvers.schedule.named.board import Board
from planner.solvers.schedule.pooled.exchange import Exchange
from planner.solvers.schedule.run import Run
from planner.solvers.schedule.search import tables
from planner.solvers.schedule.search.compiled import SEARCH
from planner.solvers.schedule.search.member import Search
from planner.solvers.schedule.search.splitting import search_stretches, stretches

Member = Callable[[], None]

_log = logging.getLogger(__name__)
_GRACE_SECONDS = 0.1  # for members to hand in what they have once the run is over
_MOST_FOR_CP_SAT = 1000  # tasks; with more it only finds its way in a neighbourhood


def work_together(run: Run, board: Board) -> bool:
    """Run the requested solver's team to the end. False if there is no pooled problem, or no time for it."""
    exchange = Exchange.open(run, board.schedule)
    if exchange is None or run.overdue():
        return False
    failures: list[Exception] = []

    def guarded(member: Member) -> None:
        try:
            member()
        except Exception as error:
            failures.append(error)

    team = _Teams(exchange, board).members()
    threads = [Thread(target=guarded, args=(member,), name="solver") for member in team]
    for thread in threads:
        thread.start()
    for thread in threads:
        while thread.is_alive() and not run.over():
            thread.join(0.01)
    leave_at = monotonic() + _GRACE_SECONDS + (0 if run.stopped else run.offer_seconds / 2)
    for thread in threads:
        thread.join(max(0, leave_at - monotonic()) if run.timed else None)
    if failures:
        raise failures[0]
    exchange.offer()
    return True


def _cores() -> int:
    try:
        return len(psutil.Process().cpu_affinity())
    except AttributeError:  # macOS
        return psutil.cpu_count() or 1


class _Teams:
    def __init__(self, exchange: Exchange, board: Board) -> None:
        self.exchange, self.run, self.board = exchange, exchange.run, board
        self.size = len(exchange.problem.activities)
        # Each searcher has its own copy of the capacities.
        copies = 300_000_000 // max(1, exchange.problem.capacity.nbytes)
        self.cores = min(_cores(), max(1, copies)) if self.run.timed else 1

    def members(self) -> list[Member]:
        searches: list[Member] = [partial(self.search, number) for number in range(self.cores)]
        match self.run.request.solver:
            case "cbc":
                return [self.cbc]
            case "cp-sat":
                return [self.cp_sat]
            case "esta":
                return [Esta(self.exchange).work]
            case _ if self.run.timed and self.size > _MOST_FOR_CP_SAT and native.load(SEARCH) and self._is_long():
                return [self.search_in_stretches]
            case "search":
                return searches
            case _:
                return [*searches[: max(1, self.cores - 1)], self.all_rounder] if self.run.timed else searches

    def search(self, number: int) -> None:
        run = self.run
        if not self._compiled(number):
            return
        search = Search(self.exchange, self._facts, number)
        if run.request.iterations is None:
            search.to_the_end()
        else:
            search.repeatable(run.request.iterations)

    def search_in_stretches(self) -> None:
        """No work crosses a cut, so a quick round over the whole plan goes before, and a cool one mends the seams."""
        run, whole = self.run, Search(self.exchange, self._facts, 0)
        whole.round(max(run.left() / 8, min(run.left(), 4 * run.offer_seconds)), since=0.4)
        if run.left() > 4 * run.offer_seconds:
            search_stretches(self.exchange, self.cores, 0.8 * run.left())
        whole.round(run.left(), since=0.6)

    def cbc(self) -> None:
        from planner.solvers.schedule.exact import cbc

        driver = self._driver("cbc")
        # CBC does far better from a good start, and the better the start, the narrower the windows.
        self._improve_list(min(0.5, self.run.left() / 10))
        self._exact(driver, lambda: cbc.size(driver.whole_problem()[0]) <= cbc.MOST_STARTS, workers=1)

    def cp_sat(self) -> None:
        self._exact(self._driver("cp-sat"), lambda: self.size <= _MOST_FOR_CP_SAT, workers=self.cores)

    def all_rounder(self) -> None:
        """Try for a proof or a bound, then search like the others, then polish the best plan with exact steps."""
        run, total = self.run, self.run.left()
        search = Search(self.exchange, self._facts, self.cores) if native.load(SEARCH) else None
        if search:
            search.round(min(0.15, total / 10))
        # Loading OR-Tools takes over half a second, which a short run is better off searching.
        with_cp_sat = search is None or total > 1.5 or "ortools.sat.python.cp_model" in sys.modules
        if self.size <= _MOST_FOR_CP_SAT and not run.over():
            from planner.solvers.schedule.exact import cbc

            driver = self._driver("cbc")
            if cbc.size(driver.whole_problem()[0]) <= cbc.MOST_STARTS / 4:
                driver.whole(min(1, total / 2))
            if with_cp_sat and not run.over():
                self._driver("cp-sat").whole(total * (0.2 if self.cores < 4 else 0.8))
        polish = total / 10 if with_cp_sat and total > 3 and self.size <= _MOST_FOR_CP_SAT else 0
        if search:
            search.rounds(leave=polish)
        if not run.over() and (polish or search is None):
            drivers = [self._driver("cp-sat")] * 3 + [self._driver("cbc")]
            for step in run.steps():
                drivers[step % len(drivers)].step()

    def _is_long(self) -> bool:
        return len(stretches(self.exchange.problem, self.exchange.best, self.cores)) > 1

    @cached_property
    def _facts(self) -> tables.Facts:
        return tables.facts_of(self.exchange.problem)

    def _compiled(self, number: int) -> bool:
        """Wait for the search to be compiled, if this is its first use. Meanwhile list scheduling stands in."""
        if native.load(SEARCH):
            return True
        compiler = Thread(target=native.ensure_compiled, args=(SEARCH, self.run.over), name="solver")
        compiler.start()
        if number == 0 and self.run.timed:
            seconds = self.run.left() if self.run.request.solver == "search" else 1
            self._improve_list(seconds, partial(native.is_compiled, SEARCH))
        compiler.join()
        if native.load(SEARCH):
            return True
        if number == 0 and not self.run.over():
            _log.warning("The search could not be compiled on this machine; list scheduling takes its place.")
            listing.improve(self.run, self.board)
        return False

    def _improve_list(self, seconds: float, enough: Callable[[], bool] = lambda: False) -> None:
        until = monotonic() + seconds
        if self.run.timed and self.board.schedule.keys() == self.run.result.plan.schedule.keys():
            listing.improve(self.run, self.board, lambda: monotonic() > until or enough())
            self.exchange.catch_up()

    def _driver(self, name: str) -> Driver:
        if name == "cbc":
            from planner.solvers.schedule.exact.cbc import solve
        else:
            from planner.solvers.schedule.exact.cp_sat import solve
        return Driver(self.exchange, solve, name)

    def _exact(self, driver: Driver, fits: Callable[[], bool], workers: int) -> None:
        """The whole plan if it fits, and neighbourhoods if not. A better plan has narrower windows, so try again."""
        run, tried_from, step_until = self.run, None, 0.0
        for _ in run.steps():
            if tried_from != self.exchange.cost and (monotonic() > step_until or not run.timed) and fits():
                tried_from, began = self.exchange.cost, monotonic()
                driver.whole(run.left() / 2 if run.timed else 4, workers)
                step_until = monotonic() + (monotonic() - began) / 2
            else:
                driver.step()
