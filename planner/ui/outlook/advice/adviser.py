"""The search for advice, and which plan its answer is about."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject, Signal

from planner.domain.outlook.advice import Advice
from planner.domain.plan import Plan
from planner.domain.scenarios import Key
from planner.solvers.process import SolverDiedError
from planner.solvers.result import NoPlanError
from planner.ui.outlook.forecast import Forecast

if TYPE_CHECKING:
    from planner.ui.window import Window

_LEAST_SECONDS = 30  # every idea is solved again, so a limit that suits Optimise would check too few


@dataclass
class Search:
    plan: Plan
    key: Key
    base: object  # the answer that its gains count from
    advice: Advice = field(default_factory=Advice)
    running: bool = True
    trouble: str = ""  # why it ended early


class Adviser(QObject):
    """Advice outlasts a look at another scenario, so that one tip after another can be tried."""

    changed = Signal()

    def __init__(self, window: Window, forecast: Forecast[Any], advise: Callable[..., Advice]) -> None:
        super().__init__(forecast)
        self._window, self._document, self._worker = window, window.document, window.worker
        self._forecast, self._advise = forecast, advise
        self.search: Search | None = None
        self.waiting = False  # for the worker, or for the figures to be advised on
        self._document.opened.connect(self.forget)
        self._document.plans_changed.connect(self._follow_plans)
        self._worker.changed.connect(self._start)
        forecast.changed.connect(self._start)

    @property
    def busy(self) -> bool:
        return self.waiting or (self.search is not None and self.search.running)

    @property
    def outdated(self) -> bool:
        """The plan that it is about has been edited or is gone."""
        return self.search is not None and self._document.plans.plan(self.search.key) is not self.search.plan

    @property
    def current(self) -> Advice | None:
        """If it is about the plan on the board."""
        search = self.search
        return search.advice if search and search.plan is self._document.plan else None

    def ask(self) -> None:
        self.waiting = True
        self._start()

    def _stop(self) -> None:
        self.waiting = False
        if self.busy:
            self._worker.stop()
        self.changed.emit()

    def forget(self) -> None:
        self._stop()
        self.search = None
        self.changed.emit()

    def _follow_plans(self) -> None:
        if self.search and self.search.running and self.search.plan is not self._document.plan:
            self._stop()  # the figures of the new plan need the worker
        self.changed.emit()

    def _start(self) -> None:
        answer = self._forecast.current
        self.waiting &= answer is not None or self._forecast.pending
        if self.waiting and answer is not None and not self._worker.busy:
            self.waiting, self.search = False, (search := Search(self._document.plan, self._document.key, answer))
            seconds = max(_LEAST_SECONDS, self._window.command_bar.seconds.currentData())
            end, fail, take = (partial(step, search) for step in (self._end, self._fail, self._take))
            asked = self._advise, search.plan, answer, seconds
            self._worker.ask("Looking for advice…", *asked, done=end, failed=fail, watch=take, seconds=seconds)
        self.changed.emit()

    def _take(self, search: Search, advice: Advice) -> None:
        search.advice = advice
        if advice.base is not None:  # so that the headline and the tips speak of the same figure
            search.base = advice.base
            if search is self.search:
                self._forecast.adopt(search.plan, advice.base)
        self.changed.emit()

    def _end(self, search: Search, advice: Advice) -> None:
        search.running = False
        if self._worker.stopped:
            search.trouble = "Stopped."
        self._take(search, advice)

    def _fail(self, search: Search, failure: Exception) -> None:
        search.trouble = str(failure) if isinstance(failure, NoPlanError) else "The solver stopped unexpectedly."
        self._end(search, search.advice)
        if not isinstance(failure, SolverDiedError | NoPlanError):
            raise failure
