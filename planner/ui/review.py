"""Keeps the conflicts and figures of the plan on the board up to date."""

from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from planner.domain.checker import check
from planner.domain.conflicts import Conflict
from planner.domain.figures import Figures, figures
from planner.domain.plan import Plan
from planner.ui.background import Background
from planner.ui.stage import Stage

_CHECKED_AT_ONCE = 400  # placements; so few take less than a frame or two


class Review(NamedTuple):
    plan: Plan
    conflicts: list[Conflict]
    figures: Figures


def review_of(plan: Plan) -> Review:
    return Review(plan, check(plan), figures(plan))


class Reviewer(QObject):
    """While a large plan is being checked, `latest` is about the plan before the edit, or None just after opening."""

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
        elif not self.background.doing:
            self.background.submit("Checking…", lambda: review_of(plan), self._take)

    def _take(self, review: Review) -> None:
        if review.plan is self._stage.plan:
            self.latest = review
            self.changed.emit()
        else:
            self._check()
