"""Keeps each scenario's figures, and its differences from the live plan, up to date."""

from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from planner.domain.figures import Changes, changes
from planner.domain.plan import Plan
from planner.domain.scenarios import LIVE, Key, Plans
from planner.ui.document import Document
from planner.ui.review import Review, review_of
from planner.ui.scenarios.facts import differing_facts
from planner.ui.threads.background import Background


class Standing(NamedTuple):
    """How a plan stands against the live one, which may be itself."""

    review: Review
    live: Plan
    changes: Changes
    facts: list[str]


Standings = dict[Key, Standing]


class Comparer(QObject):
    """Works in the background, and only when asked: edits cost nothing while no comparison is in view."""

    changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self._known: Standings = {}
        self.background = Background(self)
        document.plans_changed.connect(self.changed)

    def standings(self) -> Standings:
        """Those that hold for the plans as they are now. If any is missing, `changed` follows when it is known."""
        plans, known = self._document.plans, self._known
        current = {key: known[key] for key in plans.keys if _holds(known.get(key), plans, key)}
        if len(current) <= len(plans.scenarios) and not self.background.doing:
            self.background.submit("Comparing…", lambda: _standings(plans, known), self._take)
        return current if LIVE in current else {}

    def _take(self, standings: Standings) -> None:
        self._known = standings
        self.changed.emit()


def _holds(standing: Standing | None, plans: Plans, key: Key) -> bool:
    return standing is not None and standing.live is plans.live and standing.review.plan is plans.plan(key)


def _standings(plans: Plans, known: Standings) -> Standings:
    def standing(key: Key, plan: Plan) -> Standing:
        if _holds(known.get(key), plans, key):
            return known[key]
        review = next((old.review for old in known.values() if old.review.plan is plan), None) or review_of(plan)
        return Standing(review, plans.live, changes(plans.live, plan), differing_facts(plans.live, plan))

    return {LIVE: standing(LIVE, plans.live)} | {s.key: standing(s.key, s.plan) for s in plans.scenarios}
