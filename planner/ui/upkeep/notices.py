"""Over the grid: the progress of Optimise, how it ended, and what is left to do."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QVBoxLayout, QWidget

from planner.domain.upkeep.wording import amount
from planner.domain.wording import counted
from planner.ui.panels.banner import Banner
from planner.ui.upkeep import words
from planner.ui.upkeep.planner import Run, UpkeepPlanner
from planner.ui.upkeep.strays import Strays

if TYPE_CHECKING:
    from planner.ui.window import Window


class Notices(QWidget):
    def __init__(self, window: Window, planner: UpkeepPlanner) -> None:
        super().__init__()
        self._window, self._planner = window, planner
        theme, commands = window.theme, window.commands
        self.progress = Banner(theme)
        self.progress.dismiss.hide()
        self.trouble = Banner(theme, role="warning")
        self.offer = Banner(theme, button=("Use the optimised upkeep", planner.take_offer))
        self.offer.dismissed.connect(planner.decline_offer)
        self.unplanned = Banner(theme, button=("Optimise", commands["optimise"].trigger))
        self.strays = Strays(window)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        for banner in (self.progress, self.trouble, self.offer, self.unplanned, self.strays):
            column.addWidget(banner)
        window.document.changed.connect(self.trouble.hide)
        window.document.changed.connect(self._refresh)
        planner.changed.connect(self._refresh)
        planner.ended.connect(self._report)
        self._refresh()

    def _refresh(self) -> None:
        offer, running = self._planner.offer, self._planner.running
        self.progress.say(words.progress(running) if running else "")
        if running:
            self.trouble.hide()
        late = "You edited the upkeep meanwhile, so the result (cost {}) was not applied. Using it replaces your edits."
        self.offer.say(late.format(amount(offer.best.cost)) if offer and offer.best else "")
        count = sum(work.first_week is None for upkeep in self._window.document.plan.upkeep for work in upkeep.works)
        advice = f"No week yet for {counted(count, 'work')}. Optimise lets works share closures, or drag along a row."
        free = not (running or self._window.document.refusal)
        self.unplanned.say(advice if count and free and self.trouble.isHidden() else "")

    def _report(self, run: Run) -> None:
        self.trouble.say(words.trouble(run))
        self._window.status.say(words.outcome(run) or words.trouble(run).partition("\n")[0])
