"""An answer that follows the open plan: briefly worked out after an edit, and at length on Optimise."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from time import monotonic
from typing import TYPE_CHECKING, Generic, TypeVar

from PySide6.QtCore import QEvent, QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from planner.domain.outlook.limits import TooLargeError
from planner.domain.plan import Plan
from planner.solvers.process import SolverDiedError
from planner.solvers.result import NoPlanError
from planner.ui.exporting import Exporter
from planner.ui.shell.own import Own

if TYPE_CHECKING:
    from planner.ui.window import Window

T = TypeVar("T")

_NO_ANSWER = NoPlanError | TooLargeError  # their words are for the planner
_QUICK_SECONDS = 3
_PATIENCE = 1  # seconds for which the old figures stay, so that a rough first answer does not flash by
_PAUSE = 120  # ms after an edit, in which another may follow


@dataclass
class _Run(Generic[T]):
    plan: Plan
    quick: bool
    began: float = field(default_factory=monotonic)
    wanted: bool = True
    held: T | None = None  # its latest answer, if that is not shown yet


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
        worse: Callable[[T, T], bool],
    ) -> None:
        """An answer that is `worse` than the one in hand, to the same question, is dropped."""
        super().__init__(holder)
        self._window, self._document, self._worker = window, window.document, window.worker
        self._holder, self._question, self._ask, self._worse = holder, question, ask, worse
        self.answer: T | None = None
        self.plan: Plan | None = None  # the one that the answer is about
        self.problem = ""  # why there is no answer for the open plan
        self.running: _Run[T] | None = None
        self._settled: Plan | None = None  # the plan for which a run has ended
        self._fresh = False
        self._thorough = False  # Optimise waits for the worker
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE)
        self._pause.timeout.connect(self._start)
        holder.installEventFilter(self)
        self._document.opened.connect(self.forget)
        self._document.changed.connect(self.ask_again)
        self._worker.changed.connect(self._pause.start)
        self._worker.ticked.connect(self._release)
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

    def commands(self, exporter: Exporter, can_export: Callable[[], bool]) -> Own:
        """The window's commands, for the half that holds it."""
        return Own(
            optimise=self.optimise,
            can_optimise=self.can_optimise,
            export=exporter.offer,
            print=exporter.print_out,
            can_export=can_export,
            subject=exporter.subject,
            shut_down=self.shut_down,
        )

    def can_optimise(self) -> bool:
        """A quick answer gives way."""
        free = self.running.quick and not self._thorough if self.running else not self._worker.busy
        return free and bool(self._document.plan.task)

    def optimise(self) -> None:
        self._thorough, self._settled = True, None
        self._give_up()
        self._start()

    def adopt(self, plan: Plan, answer: T) -> None:
        """An answer that was found elsewhere."""
        if self.plan is plan and self.current is not None and self._worse(self.current, answer):
            self._show(plan, answer)

    def beats(self, earlier: T) -> bool:
        return self.current is not None and self._worse(earlier, self.current)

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
        self._pause.blockSignals(True)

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
        self.running = run = _Run[T](plan, quick)
        asked = self._question, plan, self._ask(seconds, quick)
        end, fail, take = (partial(step, run) for step in (self._end, self._fail, self._hold))
        label = "Working out the outlook…" if quick else "Optimising the outlook…"
        self._worker.ask(label, *asked, done=end, failed=fail, watch=take, seconds=seconds)
        self.changed.emit()

    def _hold(self, run: _Run[T], answer: T) -> None:
        run.held = answer
        self._release()

    def _release(self) -> None:
        if (run := self.running) and (self.answer is None or monotonic() - run.began > _PATIENCE):
            self._take(run)

    def _take(self, run: _Run[T]) -> None:
        answer, run.held, old = run.held, None, self.current
        if run.wanted and answer is not None and not (old is not None and self._worse(answer, old)):
            self._show(run.plan, answer)

    def _show(self, plan: Plan, answer: T) -> None:
        self.answer, self.plan, self._fresh = answer, plan, True
        self.answered.emit()
        self.changed.emit()

    def _end(self, run: _Run[T], answer: T | None) -> None:
        self.running, run.held = None, run.held if answer is None else answer
        self._take(run)
        if run.wanted:
            self._settled = run.plan
            if not self._fresh and not self.problem:
                self.problem = "Stopped before there was an answer. Optimise tries again."
        self.changed.emit()

    def _fail(self, run: _Run[T], failure: Exception) -> None:
        if run.wanted and isinstance(failure, _NO_ANSWER):
            self.problem, self.answer, self.plan, run.held = str(failure), None, None, None
            self._fresh = False
            self.answered.emit()
        elif run.wanted and not self._worker.stopped:
            self.problem = "The solver stopped unexpectedly. Optimise tries again."
        self._end(run, None)
        if not isinstance(failure, SolverDiedError | _NO_ANSWER):
            raise failure
