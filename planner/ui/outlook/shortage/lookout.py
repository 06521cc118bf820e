"""The outlook of the plan on the board. Each run goes on from the last one for that plan."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from planner.domain.outlook.overage.result import Ask, Outlook
from planner.domain.plan import Plan
from planner.domain.scenarios import LIVE, Key
from planner.solvers.outlook.overage import look_ahead
from planner.ui.outlook.forecast import Forecast

if TYPE_CHECKING:
    from planner.ui.window import Window


class Lookout(Forecast[Outlook]):
    answer: Outlook | None

    def __init__(self, window: Window, holder: QWidget) -> None:
        super().__init__(window, holder, look_ahead, self._going_on, lambda new, old: new.overage > old.overage)
        self._latest: dict[Key, tuple[Plan, Outlook]] = {}  # so that a look at a scenario loses no optimising
        self._seed = 0
        self._document.opened.connect(self._latest.clear)
        self.answered.connect(self._remember)

    @property
    def live(self) -> Outlook | None:
        """To compare with, while the figures are about a scenario."""
        plan, outlook = self._latest.get(LIVE, (None, None))
        return outlook if self.current and self._document.scenario and plan is self._document.plans.live else None

    def _going_on(self, seconds: float, quick: bool) -> Ask:
        self._seed += not quick  # each Optimise searches another way
        _, earlier = self._latest.get(self._document.key, (None, self.answer))
        return Ask(seconds, self._seed, earlier.starts if earlier else None)

    def _remember(self) -> None:
        if self.plan and self.answer:
            plan, earlier = self._latest.get(self._document.key, (None, self.answer))
            if plan is self.plan:  # the bound of a long run outlasts a short one
                self.answer = replace(self.answer, bound=max(self.answer.bound, earlier.bound))
            self._latest[self._document.key] = self.plan, self.answer
