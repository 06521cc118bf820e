"""Optimising from the window: the run, and what becomes of its answer."""

from dataclasses import dataclass, field
from functools import partial
from time import monotonic
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from planner.domain.conflicts import Conflict, Reason
from planner.domain.model import TaskId
from planner.domain.plan import Plan
from planner.domain.scenarios import LIVE, Key
from planner.solvers.process import SolverDiedError, SolverProcess
from planner.solvers.result import NoPlanError, Request, Result
from planner.ui.document import Document
from planner.ui.optimising.reasons import standing_reasons
from planner.ui.review import Review, review_of
from planner.ui.threads.worker import Report, Worker


class Sample(NamedTuple):
    seconds: float
    value: float
    bound: float
    lateness: float
    lateness_bound: float


@dataclass
class Run:
    """One use of Optimise, from its start to how it ended."""

    given: Plan
    request: Request
    key: Key = LIVE  # which of the document's plans it is for
    began: float = field(default_factory=monotonic)
    before: Review | None = None  # of the given plan, once the run is over
    best: Result | None = None
    trace: list[Sample] = field(default_factory=list)
    seconds: float | None = None  # how long it took, once it is over
    stopped: bool = False
    died: bool = False
    clashes: tuple[Conflict, ...] | None = None  # why there is no plan, if there is none

    def note(self, result: Result) -> None:
        self.best, figures = result, result.figures
        value = figures.value(self.given.objective)
        self.trace.append(Sample(self.elapsed, value, result.bound, figures.lateness, result.lateness_bound))

    @property
    def elapsed(self) -> float:
        return monotonic() - self.began if self.seconds is None else self.seconds


class Optimiser(QObject):
    changed = Signal()  # a run began, advanced or ended, or the offer changed
    ended = Signal(object)  # the `Run`
    ended_elsewhere = Signal(object)  # instead, if its plan is not the one on the board

    def __init__(self, document: Document, worker: Worker) -> None:
        super().__init__(document)
        self._document, self._worker = document, worker
        self._wanted = True
        self.latest: Run | None = None
        self._offer: Run | None = None
        self._applied: dict[Key, Result] = {}
        worker.ticked.connect(self._tick)
        document.opened.connect(self._forget)

    @property
    def busy(self) -> bool:
        return self.latest is not None and self.latest.seconds is None

    @property
    def offer(self) -> Run | None:
        """A result for the plan on the board that came after an edit, for the planner to take or leave."""
        return self._offer if self._offer and self._offer.key == self._document.key else None

    def reasons(self, plan: Plan) -> dict[TaskId, Reason]:
        """Why tasks are unplaced in this version of the plan on the board, as far as Optimise has found out."""
        result = self._applied.get(self._document.key)
        return standing_reasons(result, plan) if result and result.unplaced else {}

    def optimise(self, request: Request) -> None:
        if not self._worker.busy:
            run = Run(self._document.plan, request, self._document.key)
            self.latest, self._offer, self._wanted = run, None, True
            end = self._conclude
            self._worker.submit("Optimising…", partial(_solve, run), end, end, run.note, request.seconds)
            self.changed.emit()

    def stop(self) -> None:
        if self.busy:
            self._worker.stop()

    def take_offer(self) -> None:
        run, self._offer = self.offer, None
        if run is not None:
            self._apply(run)
        self.changed.emit()

    def decline_offer(self) -> None:
        self._offer = None
        self.changed.emit()

    def _tick(self) -> None:
        """Progress is shown by the clock: a solver may find hundreds of plans a second."""
        if self.latest is not None and self.busy:
            self.latest.stopped = self._worker.stopped
            self.changed.emit()

    def _conclude(self, failure: Exception | None) -> None:
        run = self.latest
        assert run is not None
        run.seconds = run.elapsed
        if not self._wanted:
            self.latest = None
            return self.changed.emit()
        if isinstance(failure, NoPlanError):
            run.clashes = failure.conflicts
        elif failure is not None:
            run.died = not (run.stopped and isinstance(failure, SolverDiedError))
            if isinstance(failure, SolverDiedError) and failure.best is not None:
                run.note(failure.best)
        here = run.key == self._document.key
        if run.best is not None and run.clashes is None:
            if self._document.plans.plan(run.key) == run.given and not (here and self._document.mid_gesture):
                self._apply(run)
            elif run.best.plan != run.given:
                self._offer = run
        self.changed.emit()
        (self.ended if here else self.ended_elsewhere).emit(run)
        if failure is not None and not isinstance(failure, NoPlanError | SolverDiedError):
            raise failure

    def _apply(self, run: Run) -> None:
        assert run.best is not None
        self._applied[run.key] = run.best
        step = "Optimise" if run.request.tasks is None else "Optimise the selection"
        self._document.apply_to(run.key, step, run.best.plan)

    def _forget(self) -> None:
        """Another plan has been opened."""
        self.stop()
        self._wanted, self._offer, self._applied = False, None, {}
        self.latest = self.latest if self.busy else None
        self.changed.emit()


def _solve(run: Run, process: SolverProcess, report: Report) -> None:
    try:
        report(process.solve(run.given, run.request, report))
    finally:
        run.before = review_of(run.given)
