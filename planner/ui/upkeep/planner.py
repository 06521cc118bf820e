"""Optimising the upkeep from the window: the run, and what becomes of its answer."""

from dataclasses import dataclass

from PySide6.QtCore import QObject, Signal

from planner.domain.plan import Plan
from planner.domain.scenarios import Key
from planner.solvers.process import SolverDiedError
from planner.solvers.upkeep import Possessions, plan_possessions
from planner.ui.document import Document
from planner.ui.threads.worker import Worker


@dataclass
class Run:
    given: Plan
    key: Key
    best: Possessions | None = None
    died: bool = False
    applied: bool = False


class UpkeepPlanner(QObject):
    """An answer that comes after an edit of the upkeep is offered, and not applied."""

    changed = Signal()
    ended = Signal(object)  # the `Run`

    def __init__(self, document: Document, worker: Worker, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._worker = document, worker
        self.running: Run | None = None
        self._offer: Run | None = None
        document.opened.connect(self._forget)

    @property
    def offer(self) -> Run | None:
        return self._offer if self._offer and self._offer.key == self._document.key else None

    def optimise(self, method: str, seconds: float) -> None:
        if self._worker.busy:
            return
        run = Run(self._document.plan, self._document.key)
        self.running, self._offer = run, None
        asked = plan_possessions, run.given, method, seconds, 0
        self._worker.ask(
            "Optimising the upkeep…", *asked, done=self._conclude, failed=self._fail, watch=self._note, seconds=seconds
        )
        self.changed.emit()

    def take_offer(self) -> None:
        """Each block that was planned goes back to the works that it had then."""
        run, plan = self.offer, self._document.plan
        self.decline_offer()
        if run and run.best:
            self._document.apply("Optimise the upkeep", run.best.applied_to(plan))

    def decline_offer(self) -> None:
        self._offer = None
        self.changed.emit()

    def _note(self, found: Possessions) -> None:
        if self.running:
            self.running.best = found
            self.changed.emit()

    def _conclude(self, found: Possessions | None) -> None:
        run, self.running, document = self.running, None, self._document
        if run is not None:
            run.best = found or run.best
            plan = document.plans.plan(run.key)
            if run.best and run.best.blocks and plan:
                run.applied = plan.upkeep == run.given.upkeep and not document.mid_gesture
                if run.applied:
                    document.apply_to(run.key, "Optimise the upkeep", run.best.applied_to(plan))
                else:
                    self._offer = run
            self.ended.emit(run)
        self.changed.emit()

    def _fail(self, failure: Exception) -> None:
        if self.running:
            self.running.died = not self._worker.stopped
        self._conclude(None)
        if not isinstance(failure, SolverDiedError):
            raise failure

    def _forget(self) -> None:
        if self.running:
            self._worker.stop()
        self.running = None
        self.decline_offer()
