"""The offer to take a closure on the train graph along, when its works have gone to another week."""

from __future__ import annotations

from typing import TYPE_CHECKING

from planner.domain import wording
from planner.domain.plan import Plan
from planner.domain.upkeep.closures import Served, Stray, followed, served, strays
from planner.ui.panels.banner import Banner

if TYPE_CHECKING:
    from planner.ui.window import Window


class Strays(Banner):
    """It only offers: the closure may have had another purpose, and trains may have been retimed around it."""

    def __init__(self, window: Window) -> None:
        super().__init__(window.theme)
        self._window, self._document = window, window.document
        self._served: Served = {}
        self._found: list[Stray] = []
        self._seen: Plan | None = None
        for signal in (self.dismissed, self._document.opened, self._document.switched):
            signal.connect(self._forget)
        self._document.changed.connect(self._refresh)
        self._refresh()

    def _forget(self) -> None:
        self._served, self._seen = {}, None
        self._refresh()

    def _refresh(self) -> None:
        plan, seen = self._document.plan, self._seen
        if seen and (seen.upkeep, seen.resources, seen.now) == (plan.upkeep, plan.resources, plan.now):
            return
        self._seen, self._served = plan, {**self._served, **served(plan)}
        self._found = [] if self._document.refusal else strays(plan, self._served)
        self.offer((self._step, self._follow))
        self.say(" ".join(_sentence(plan, stray) for stray in self._found[:2]) + _more(len(self._found) - 2))

    @property
    def _step(self) -> str:
        verb = "Move" if any(stray.moved for stray in self._found) else "Lift"
        return f"{verb} the closure{'s' * (len(self._found) > 1)}"

    def _follow(self) -> None:
        found = self._found
        self._document.apply(self._step, followed(self._document.plan, found))
        self._window.status.say("The closures are in the weeks of their works. The Board shows any trains in the way.")


def _sentence(plan: Plan, stray: Stray) -> str:
    closed = f"{plan.resource[stray.block].label} is still closed {wording.period(plan, stray.span)}"
    if stray.moved is None:
        return f"{closed}, but that week has no works now."
    return f"{closed}, but its works have moved. It can follow them to {wording.day(plan, stray.moved[0])}."


def _more(count: int) -> str:
    return f" So it is with {wording.counted(count, 'more closure')}." if count > 0 else ""
