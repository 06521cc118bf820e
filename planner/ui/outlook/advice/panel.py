"""The tips, best first, and the way to try one."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from planner.domain.outlook.advice import Advice, Tip
from planner.domain.refusal import RefusedError
from planner.domain.scenarios import MOST_SCENARIOS
from planner.domain.wording import counted
from planner.ui import text
from planner.ui.inspector.page import button
from planner.ui.outlook.advice.adviser import Adviser
from planner.ui.outlook.forecast import Forecast
from planner.ui.panels.sentences import WrappingList, sentence_row

if TYPE_CHECKING:
    from planner.ui.window import Window

_INVITATION = (
    "Would training, hiring, a later due date or refusing an order help? Each is checked by solving again, "
    "and what is found is printed with the outlook."
)


class AdvicePanel(QWidget):
    """It runs `advise(plan, the forecast's answer, seconds, report, stop)` when asked to."""

    def __init__(self, window: Window, forecast: Forecast[Any], advise: Callable[..., Advice]) -> None:
        super().__init__()
        self._window, self._document, self._forecast = window, window.document, forecast
        self.adviser = Adviser(window, forecast, advise)
        self._tips: tuple[Tip, ...] = ()
        self.note, self.list = text.label(role="muted", wrap=True), WrappingList("Advice", window.theme)
        self.seek = button("Find advice", self.adviser.ask)
        self.try_out = button("Try as a scenario", self._try_out, tip="Make this change in a copy of the plan")
        row, column = QHBoxLayout(), QVBoxLayout(self)
        row.addWidget(text.label("Advice", role="strong"), 1)
        row.addWidget(self.seek)
        row.addWidget(self.try_out)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(4)
        column.addLayout(row)
        for part in (self.note, self.list):
            column.addWidget(part, 1000 * (part is self.list))
        column.addStretch(1)  # for while there is no list
        self.list.itemActivated.connect(self.try_out.click)
        self.adviser.changed.connect(self._refresh)
        self._refresh()

    @property
    def advice(self) -> Advice | None:
        """That on the open plan, if there is any: for an export."""
        return self.adviser.current

    def forget(self) -> None:
        """The question has changed."""
        self.adviser.forget()

    def _refresh(self) -> None:
        adviser = self.adviser
        advice = adviser.search.advice if adviser.search and not adviser.waiting else Advice()
        self._list(advice.tips)
        self.list.setEnabled(not adviser.outdated)
        self.note.setText(self._note())
        self.seek.setEnabled(not adviser.busy and self._forecast.current is not None)
        self.try_out.setEnabled(bool(advice.tips) and not adviser.outdated and not self._document.refusal)

    def _list(self, tips: tuple[Tip, ...]) -> None:
        """The best tip is chosen, unless the planner has picked another."""
        self.list.setVisible(bool(tips))
        if tips == self._tips:
            return
        row = self.list.currentRow()
        picked, self._tips = self._tips[row].remedy if row > 0 else None, tips
        with QSignalBlocker(self.list):
            self.list.clear()
            for tip in tips:
                self.list.addItem(sentence_row(tip.sentence, lead=tip.sentence.find(" ")))
            self.list.setCurrentRow(next((row for row, tip in enumerate(tips) if tip.remedy == picked), 0))

    def _note(self) -> str:
        adviser, search = self.adviser, self.adviser.search
        if adviser.waiting:
            return "Waiting for the figures…"
        if search is None:
            return _INVITATION
        advice = search.advice
        if search.running:
            checked = f"Checked {advice.tried} of {counted(advice.ideas, 'idea')} by solving again…"
            return checked if advice.ideas else "Looking for ideas…"
        if adviser.outdated:
            return "The plan has changed, so this advice is outdated." if advice.tips else _INVITATION
        if adviser.current is None:
            scenario = self._document.plans.scenario(search.key)
            about = f"This advice is about {f'“{scenario.name}”' if scenario else 'the live plan'}."
            return about if advice.tips else _INVITATION
        if advice.tips and self._forecast.beats(search.base):
            return "The figures have improved since, so these gains may be smaller now. Find advice checks again."
        return f"{search.trouble} {advice.summary}".strip()

    def _try_out(self) -> None:
        search, plans, say = self.adviser.search, self._document.plans, self._window.status.say
        if search is None:
            return
        tip = self._tips[max(0, self.list.currentRow())]
        try:
            changed = tip.applied_to(search.plan)
        except RefusedError as refusal:
            return say(str(refusal))
        if tried := next((scenario for scenario in plans.scenarios if scenario.plan == changed), None):
            return self._document.switch(tried.key)
        if len(plans.scenarios) >= MOST_SCENARIOS:
            return say(f"A document holds {MOST_SCENARIOS} scenarios at most. Delete one first.")
        name = plans.free_name(re.sub("[“”]", "", tip.title))  # a scenario's name is itself shown in quotes
        plans = plans.branch(search.key, name)
        key = plans.scenarios[-1].key
        self._document.rearrange(f"Try “{name}”", plans.with_plan(key, changed), key)
        say(f"This is the scenario “{name}”. The live plan changes only if you adopt it.")
