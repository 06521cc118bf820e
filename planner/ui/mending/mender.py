"""Mending from the window: the options as they come in, the one chosen, and whether they still hold."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from planner.domain import wording
from planner.domain.model import TaskId
from planner.domain.plan import Plan
from planner.domain.scenarios import Key
from planner.solvers.process import SolverDiedError
from planner.solvers.repair import STRATEGIES
from planner.ui.mending.options import Deadlock, Option, find_options
from planner.ui.review import Review

if TYPE_CHECKING:
    from planner.ui.window import Window


@dataclass
class Mending:
    """One use of Mend."""

    given: Plan
    key: Key
    options: dict[str, Option] = field(default_factory=dict)
    trying: str | None = next(iter(STRATEGIES))  # None once it is over
    deadlock: Deadlock | None = None
    died: bool = False


class Mender(QObject):
    """Options hold for the very plan they were found for: an edit makes them stale, and undoing it revives them."""

    changed = Signal()

    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._document, self._worker, self._board = window.document, window.worker, window.board
        self._reviewer = window.reviewer
        self.mending: Mending | None = None
        self.damage = ""  # in words; nothing if there is nothing to mend
        self.broken = False  # there are conflicts, and not only work to place
        self.stranded: list[TaskId] = []  # beyond mending, and so no part of the damage
        self._applied: Option | None = None
        self._document.opened.connect(self._forget)
        self._document.changed.connect(self._follow_plan)
        for signal in (self._board.preview_changed, self._worker.changed):
            signal.connect(self.changed)
        self._reviewer.changed.connect(self._follow_review)

    @property
    def busy(self) -> bool:
        return self.mending is not None and self.mending.trying is not None

    @property
    def can_mend(self) -> bool:
        return bool(self.damage) and not self._worker.busy

    @property
    def idle(self) -> bool:
        """There is nothing to mend, and no option to look at."""
        return not (self.damage or self.stranded or self.busy or self.chosen)

    @property
    def current(self) -> bool:
        mending, document = self.mending, self._document
        return mending is not None and mending.key == document.key and mending.given is document.plan

    @property
    def previewed(self) -> Option | None:
        options = self.mending.options.values() if self.mending and self.current else ()
        return next((option for option in options if option.plan is self._board.previewed), None)

    @property
    def applied(self) -> Option | None:
        """It counts as applied while the tasks that it changed are where it put them, and nothing new is wrong."""
        option, document = self._applied, self._document
        if option is None or self.mending is None or self.mending.key != document.key or self.current:
            return None
        return option if option.plan is document.plan or (option.holds_in(document.plan) and not self.damage) else None

    @property
    def chosen(self) -> Option | None:
        return self.previewed or self.applied

    def resume(self) -> bool:
        """Go back to the options, if there are any that still hold."""
        options = self.mending.options if self.mending and self.current else {}
        if options and not self.previewed:
            self.choose(next(iter(options)))
        return bool(options)

    def mend(self, seconds: float) -> None:
        """Each strategy has `seconds`."""
        if self._worker.busy:
            return
        self._board.end_preview()
        self.mending = mending = Mending(self._document.plan, self._document.key)
        self._applied = None
        work = partial(find_options, mending.given, seconds, lambda: self._worker.stopped)
        end = partial(self._conclude, mending)
        self._worker.submit("Mending…", work, end, end, partial(self._note, mending), seconds * len(STRATEGIES))

    def choose(self, strategy: str) -> None:
        if self.mending is not None and self.current:
            option = self.mending.options[strategy]
            self._board.preview(option.plan, self.mending.given, title=f"“{option.name}”", button=("Apply", self.apply))
            self._bring_into_view(option)
        self.changed.emit()

    def apply(self) -> None:
        if option := self.previewed:
            self._applied = option
            self._board.end_preview()
            self._document.apply(f"Mend: {option.name.lower()}", option.plan)

    def release(self) -> bool:
        """Take the offer to release what clashes."""
        deadlock = self.mending.deadlock if self.mending and self.current else None
        if deadlock is None or deadlock.released is None:
            return False
        self._document.apply(deadlock.step, deadlock.released)
        return True

    def _bring_into_view(self, option: Option) -> None:
        """A preview with none of its new places in view shows only gaps: take in the first change, from old to new."""
        axis, placed = self._board.axis, [(c.old or c.new, c.new) for c in option.repair.changes if c.new]
        left, right = axis.scale.left, axis.scale.minute(axis.width)
        if placed and not any(new.start < right and new.end > left for _, new in placed):
            old, new = min(placed, key=lambda pair: pair[0].start)
            axis.take_in((min(old.start, new.start), max(old.end, new.end)))

    def _note(self, mending: Mending, news: Option | str) -> None:
        """The news is a finished option, or the strategy that is tried next."""
        if isinstance(news, str):
            mending.trying = news
        else:
            bettered = self.previewed is not None and self.previewed is mending.options.get(news.strategy)
            mending.options[news.strategy] = news
            undisturbed = self._board.previewed is None and not self._document.mid_gesture
            if bettered or (mending is self.mending and len(mending.options) == 1 and undisturbed):
                self.choose(news.strategy)
        self.changed.emit()

    def _conclude(self, mending: Mending, outcome: Deadlock | Exception | None) -> None:
        mending.trying = None
        if isinstance(outcome, Exception):
            mending.died = not self._worker.stopped
            if not isinstance(outcome, SolverDiedError):
                raise outcome
        elif not mending.options:
            mending.deadlock = outcome

    def _follow_plan(self) -> None:
        if self.busy and not self.current:
            self._worker.stop()
        self.changed.emit()

    def _follow_review(self) -> None:
        review = self._reviewer.latest
        if review is None or review.plan is self._document.plan:
            self.broken = bool(review and review.conflicts)
            self.stranded = review.stranded if review else []
            self.damage = _damage(review) if review and review.plan.schedule else ""
            self.changed.emit()

    def _forget(self) -> None:
        if self.busy:
            self._worker.stop()
        self.mending = self._applied = None


def _damage(review: Review) -> str:
    counts = {"conflict": len(review.conflicts), "unplaced task": review.figures.unplaced - len(review.stranded)}
    return " and ".join(wording.counted(count, noun) for noun, count in counts.items() if count)
