"""Asks the solving process about the open plan's risk, and keeps the answers for as long as they hold."""

from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from planner.domain.plan import Plan
from planner.solvers.risk import Assessment, Option, assess_question, obstacle, protect, worthwhile
from planner.ui.document import Document
from planner.ui.review import Reviewer
from planner.ui.threads.worker import Worker

ASSESSING, PROTECTING = "Assessing the risk…", "Looking for protection…"
_SETTLING_MS = 150  # so that a run of edits is assessed once


class Analyst(QObject):
    """While `wanted`, it assesses the plan after each edit, as soon as the worker is free."""

    changed = Signal()

    def __init__(self, document: Document, reviewer: Reviewer, worker: Worker) -> None:
        super().__init__(document)
        self._document, self._reviewer, self._worker = document, reviewer, worker
        self._wanted = False
        self._settling = QTimer(self, singleShot=True, interval=_SETTLING_MS)
        self._settling.timeout.connect(self._assess_if_due)
        self.plan = document.plan  # what all that follows is about
        self.assessment: Assessment | None = None
        self.obstacle: str | None = None
        self.failure: str | None = None
        self.options: list[Option] = []
        self.searched = False  # whether protection has tried every level
        self._checked = False
        for signal in (document.changed, reviewer.changed, worker.changed):
            signal.connect(self._follow)

    @property
    def doing(self) -> str | None:
        return self._worker.doing if self._worker.doing in (ASSESSING, PROTECTING) else None

    @property
    def can_protect(self) -> bool:
        return self._checked and self.obstacle is None and not self._worker.busy

    def want(self, wanted: bool) -> None:
        self._wanted = wanted
        self._follow()

    def retry(self) -> None:
        self.failure = None
        self._follow()

    def protect(self) -> None:
        plan, found = self.plan, list[Option]()

        def take(option: Option) -> None:
            found.append(option)
            if plan is self.plan:
                self.options = worthwhile(found)
                self.changed.emit()

        def finish(_: object) -> None:
            self.searched = not self._worker.stopped

        if self.can_protect:
            self.options, self.failure, self.searched = [], None, False
            failed = partial(self._fail, plan, stopped=None)  # what was found before Stop still stands
            self._worker.ask(PROTECTING, protect, plan, done=finish, failed=failed, watch=take)

    def _follow(self) -> None:
        if self.plan is not self._document.plan:
            self.plan, self._checked = self._document.plan, False
            self.assessment, self.obstacle, self.failure, self.options = None, None, None, []
            if self.doing == PROTECTING:
                self._worker.stop()
        review = self._reviewer.latest
        if review is not None and review.plan is self.plan:
            self._checked, self.obstacle = True, obstacle(self.plan, len(review.conflicts))
        self._settling.start()
        self.changed.emit()

    def _assess_if_due(self) -> None:
        plan = self.plan
        if self._wanted and self._checked and not (self.assessment or self.obstacle or self.failure):
            failed = partial(self._fail, plan, stopped="The assessment was stopped.")
            self._worker.ask(ASSESSING, assess_question, plan, done=partial(self._take, plan), failed=failed)

    def _take(self, plan: Plan, assessment: Assessment) -> None:
        if plan is self.plan:
            self.assessment = assessment

    def _fail(self, plan: Plan, error: Exception, stopped: str | None) -> None:
        if plan is self.plan:
            self.failure = stopped if self._worker.stopped else f"{error} Your plan is unchanged."
