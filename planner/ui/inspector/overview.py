"""The page for no selection: where to begin asking."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, Signal

from planner.domain.load import sentences
from planner.domain.plan import Plan
from planner.ui import text
from planner.ui.inspector.page import Page, button
from planner.ui.panels.findings import Finding, late_jobs, section, unplaced

if TYPE_CHECKING:
    from planner.ui.window import Window


class OverviewPage(Page):
    picked = Signal()  # a late job or unplaced work has been selected, to be explained

    def __init__(self, window: Window) -> None:
        super().__init__(window, "Work to ask about")
        self.title.setText("Nothing is selected")
        self.summary.setText("Click a task, or a job's name, to see and change its facts and to ask why it is there.")
        self._lead, self._evidence = text.label(role="strong", wrap=True), text.label(wrap=True)
        self.show_load = button("Show or hide the load", lambda: window.commands["load"].trigger())
        self.head.addSpacing(6)
        self.head.addWidget(self._lead)
        self.head.addWidget(self._evidence)
        self.add_row(self.show_load)
        self.sentences.chosen.connect(self._pick, Qt.ConnectionType.QueuedConnection)

    def show_plan(self, plan: Plan) -> None:
        lane = self._window.load
        lane.gauge.measure()
        lead, evidence = sentences.headline(lane.gauge.load)
        self._lead.setText(lead)
        self._evidence.setText(evidence)
        self.show_load.setVisible(bool(plan.task))
        found = (
            section("late", "Ask why a job is late", late_jobs(plan)),
            section("unplaced", "Ask why work is not placed", unplaced(plan, {})),
        )
        self.sentences.show_sections(part for part in found if part.findings)

    def _pick(self, finding: Finding) -> None:
        self._window.show_finding(finding)
        self.picked.emit()
