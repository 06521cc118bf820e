"""Keeps the conflicts and figures of the open plan up to date."""

from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from planner.domain.checker import check
from planner.domain.conflicts import Conflict
from planner.domain.figures import Figures, figures
from planner.domain.plan import Plan
from planner.ui.background import Background
from planner.ui.document import Document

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

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self.background = Background(self)
        self.latest: Review | None = None
        document.opened.connect(self._forget)
        document.changed.connect(self._check)

    def _forget(self) -> None:
        self.latest = None
        self.changed.emit()

    def _check(self) -> None:
        plan = self._document.plan
        if len(plan.schedule) <= _CHECKED_AT_ONCE:
            self._take(review_of(plan))
        elif not self.background.doing:
            self.background.submit("Checking…", lambda: review_of(plan), self._take)

    def _take(self, review: Review) -> None:
        if review.plan is self._document.plan:
            self.latest = review
            self.changed.emit()
        else:
            self._check()
