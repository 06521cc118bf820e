"""Keeps the conflicts and figures of the plan on the board up to date."""

from collections.abc import Iterator
from time import monotonic, sleep
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from planner.domain.checker import check
from planner.domain.conflicts import Conflict
from planner.domain.figures import Figures, figures
from planner.domain.model import Placement, TaskId
from planner.domain.occupancy import Occupancy
from planner.domain.plan import Plan, Schedule
from planner.domain.setup.unmet import stranded
from planner.ui.stage import Stage
from planner.ui.threads.background import Background

_CHECKED_AT_ONCE = 400  # placements; so few take less than a frame or two
_READS_AT_A_STRETCH = 32
_LULL = 0.03  # seconds without a frame, after which the check goes on


class Review(NamedTuple):
    plan: Plan
    conflicts: list[Conflict]
    figures: Figures
    stranded: list[TaskId]  # unplaced work that no solver can place


def review_of(plan: Plan) -> Review:
    return Review(plan, check(plan), figures(plan), stranded(plan))


def _review_aside(plan: Plan, copy: Plan) -> Review:
    """A train touches every block and station, so the first step of a drag would have to index the whole line."""
    review = review_of(copy)._replace(plan=plan)
    if plan.has_line:
        Occupancy.of(plan).gather()
    return review


class _OvertakenError(Exception):
    """Another plan is on the board by now."""


class _Courteous(Schedule):
    """The schedule on the board, for a thread that must not make the charts stutter.

    Python runs one thread at a time, and a frame that has to share takes many times as long. Every rule reads the
    schedule all the while, so that is where the check waits for a lull, and finds out if it is still wanted.
    """

    def __init__(self, stage: Stage) -> None:
        self._stage, self._plan, self._schedule = stage, stage.plan, stage.plan.schedule
        self._reads = 0

    def __getitem__(self, task: TaskId) -> Placement:
        self._reads += 1
        if self._reads % _READS_AT_A_STRETCH == 1:
            while monotonic() - self._stage.last_frame < _LULL:
                sleep(_LULL)
            if self._stage.plan is not self._plan:
                raise _OvertakenError
        return self._schedule[task]

    def __iter__(self) -> Iterator[TaskId]:
        return iter(self._schedule)

    def __len__(self) -> int:
        return len(self._schedule)


class Reviewer(QObject):
    """While a large plan is being checked, `latest` is about the plan before the edit, or None just after opening.

    Unlike `Latest`, it gives an outdated check up halfway, and waits while the charts are being painted.
    """

    changed = Signal()

    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        self._stage = stage
        self.background = Background(self)
        self.latest: Review | None = None
        stage.document.opened.connect(self._forget)
        stage.changed.connect(self._check)

    def _forget(self) -> None:
        self.latest = None
        self.changed.emit()

    def _check(self) -> None:
        plan = self._stage.plan
        if len(plan.schedule) <= _CHECKED_AT_ONCE:
            self._take(review_of(plan))
            return
        self._stage.expect_frame()
        if not self.background.doing:
            copy = plan.with_schedule(_Courteous(self._stage))
            self.background.submit("Checking…", lambda: _review_aside(plan, copy), self._take, self._retry)

    def _retry(self, error: Exception) -> None:
        if not isinstance(error, _OvertakenError):
            raise error
        self._check()

    def _take(self, review: Review) -> None:
        if review.plan is self._stage.plan:
            self.latest = review
            self.changed.emit()
        else:
            self._check()
