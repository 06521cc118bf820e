"""An answer that follows the open plan: briefly worked out after an edit, and at length on Optimise."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from time import monotonic
from typing import TYPE_CHECKING, Generic, TypeVar

from PySide6.QtCore import QEvent, QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from planner.domain.plan import Plan
from planner.solvers.process import SolverDiedError
from planner.solvers.result import NoPlanError

if TYPE_CHECKING:
    from planner.ui.window import Window

T = TypeVar("T")

_QUICK_SECONDS = 3
_PAUSE = 120  # ms after an edit, in which another may follow


@dataclass
class Run:
    plan: Plan
    seconds: float
    quick: bool
    began: float = field(default_factory=monotonic)
    wanted: bool = True


class Forecast(QObject, Generic[T]):
    """It runs `question(plan, ask(seconds, quick), report, stop)` on the window's worker while `holder` is in sight."""

    changed = Signal()  # anything, the run included
    answered = Signal()  # `answer` is another one, or None

    def __init__(
        self,
        window: Window,
        holder: QWidget,
        question: Callable[..., T],
        ask: Callable[[float, bool], object],
    ) -> None:
        super().__init__(holder)
        self._window, self._document, self._worker = window, window.document, window.worker
        self._holder, self._question, self._ask = holder, question, ask
        self.answer: T | None = None
        self.plan: Plan | None = None  # the one that the answer is about
        self.problem = ""  # why there is no answer for the open plan
        self.running: Run | None = None
        self._settled: Plan | None = None  # the plan for which a run has ended
        self._fresh = False
        self._thorough = False  # Optimise waits for the worker
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE)
        self._pause.timeout.connect(self._start)
        holder.installEventFilter(self)
        self._document.opened.connect(self.forget)
        self._document.changed.connect(self.ask_again)
        self._worker.changed.connect(self._pause.start)
        self.changed.connect(window.commands.refresh)

    @property
    def current(self) -> T | None:
        """The answer, unless it is outdated."""
        return self.answer if self._fresh else None

    @property
    def outdated(self) -> bool:
        return self.answer is not None and not self._fresh

    @property
    def pending(self) -> bool:
        return self.running is not None or self._settled is not self._document.plan

    def can_optimise(self) -> bool:
        """A quick answer gives way."""
        free = self.running.quick and not self._thorough if self.running else not self._worker.busy
        return free and bool(self._document.plan.task)

    def optimise(self) -> None:
        self._thorough, self._settled = True, None
        self._give_up()
        self._start()

    def ask_again(self) -> None:
        """The plan or the question has changed."""
        self._fresh, self._thorough, self._settled, self.problem = False, False, None, ""
        self._give_up()
        self._pause.start()
        self.changed.emit()

    def forget(self) -> None:
        self.answer = self.plan = None
        self.ask_again()
        self.answered.emit()

    def shut_down(self) -> None:
        self._pause.timeout.disconnect(self._start)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Show:
            self._pause.start()
        elif event.type() == QEvent.Type.Hide and self.running and self.running.quick and not self._thorough:
            self._give_up()  # other pages need the worker
        return False

    def _give_up(self) -> None:
        if self.running and self.running.wanted:
            self.running.wanted = False
            self._worker.stop()

    def _start(self) -> None:
        plan = self._document.plan
        if self._worker.busy or self._settled is plan or not (self._thorough or self._holder.isVisible()):
            return
        quick, self._thorough, self.problem = not self._thorough, False, ""
        seconds = _QUICK_SECONDS if quick else self._window.command_bar.seconds.currentData()
        self.running = run = Run(plan, seconds, quick)
        asked = self._question, plan, self._ask(seconds, quick)
        end, fail, take = (partial(step, run) for step in (self._end, self._fail, self._take))
        self._worker.ask("Working out the outlook…", *asked, done=end, failed=fail, watch=take)
        self.changed.emit()

    def _take(self, run: Run, answer: T | None) -> None:
        if run.wanted and answer is not None:
            self.answer, self.plan, self._fresh = answer, run.plan, True
            self.answered.emit()
            self.changed.emit()

    def _end(self, run: Run, answer: T | None) -> None:
        self.running = None
        self._take(run, answer)
        if run.wanted:
            self._settled = run.plan
            if not self._fresh and not self.problem:
                self.problem = "Stopped before there was an answer. Optimise tries again."
        self.changed.emit()

    def _fail(self, run: Run, failure: Exception) -> None:
        if run.wanted and isinstance(failure, NoPlanError):
            self.problem, self.answer, self.plan, self._fresh = str(failure), None, None, False
            self.answered.emit()
        elif run.wanted and not self._worker.stopped:
            self.problem = "The solver stopped unexpectedly. Optimise tries again."
        self._end(run, None)
        if not isinstance(failure, SolverDiedError | NoPlanError):
            raise failure
