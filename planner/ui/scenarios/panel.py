"""The What if page of the side panel: every plan in brief, and how the one on the board differs."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QHBoxLayout,
    QHeaderView,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from planner.domain import wording
from planner.domain.scenarios import LIVE, Scenario
from planner.ui import text
from planner.ui.panels.findings import Finding, Section, section
from planner.ui.panels.sentences import SentenceList
from planner.ui.scenarios.buttons import CommandButton
from planner.ui.scenarios.comparing import Standing, Standings
from planner.ui.scenarios.figure_table import FigureTable, cell
from planner.ui.scenarios.measures import MEASURES, needs_solving, title
from planner.ui.scenarios.strip import ScenarioStrip
from planner.ui.scenarios.table import cautions
from planner.ui.scenarios.what_if import WhatIf
from planner.ui.style import icon

if TYPE_CHECKING:
    from planner.ui.window import Window

_ROW, _MOST_ROWS = 26, 6
_QUESTIONS = "What if there were one more electrician on nights? What if the lathe came back a day later?"
_QUESTIONS_ON_A_LINE = "What if the block closed in the afternoon instead? What if a station had room for one more?"
_INVITATION = (
    "A scenario is a copy of the plan. Change anything in it, mend or optimise it, and compare. "
    "The live plan stays as it is until you adopt one."
)
_NEXT = "Drag, record a disruption or edit the workshop. Then mend or optimise, and compare here."
_BRIEFLY = ("Late jobs", "Turnaround")


class ScenarioPanel(QWidget):
    def __init__(self, window: Window) -> None:
        super().__init__()
        self._document, self._theme = window.document, window.theme
        self.what_if = WhatIf(window)
        self.strip = ScenarioStrip(window)
        self._invitation = text.label(role="muted", wrap=True)
        self._invitation.setContentsMargins(10, 0, 10, 0)
        self._invitation.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.plans = FigureTable("The live plan and its scenarios")
        self._set_up_table()
        self.differences = SentenceList("How the scenario differs", window.theme)
        self._tools = _row(window, "rename-scenario", "delete-scenario", "overlay", "adopt")
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        for widget in (_row(window, "branch", "compare-scenarios"), self.plans, self._tools):
            column.addWidget(widget)
        for widget in (self._invitation, self.differences):
            column.addWidget(widget, 1)
        self.what_if.comparer.changed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _set_up_table(self) -> None:
        table = self.plans
        table.setColumnCount(1 + len(_BRIEFLY))
        table.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        table.setShowGrid(False)
        table.setWordWrap(False)
        table.verticalHeader().hide()
        table.verticalHeader().setDefaultSectionSize(_ROW)
        table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        table.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        table.currentCellChanged.connect(lambda row: self.what_if.switch(self._document.plans.keys[row]))

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        any_scenarios, scenario = bool(self._document.plans.scenarios), self._document.scenario
        questions = _QUESTIONS_ON_A_LINE if self._document.plan.has_line else _QUESTIONS
        self._invitation.setText(f"{questions}\n\n{_INVITATION}")
        self._invitation.setVisible(not any_scenarios)
        for widget in (self.plans, self._tools, self.differences):
            widget.setVisible(any_scenarios)
        if any_scenarios:
            standings = self.what_if.comparer.standings()
            self._fill_table(standings)
            standing = standings.get(self._document.key)
            self.differences.show_sections(_sections(scenario, standing) if scenario and standing else [])

    def _fill_table(self, standings: Standings) -> None:
        table, plans = self.plans, self._document.plans
        with table.following(plans.keys.index(self._document.key), 0):
            table.setHorizontalHeaderLabels(["Plan", *(title(measure, plans.live) for measure in _BRIEFLY)])
            table.setRowCount(len(plans.keys))
            for row, (key, name) in enumerate(zip(plans.keys, plans.names, strict=True)):
                standing, item = standings.get(key), QTableWidgetItem(name)
                unsolved = standing is not None and needs_solving(standing)
                item.setToolTip(text.tooltip([name, *["It has conflicts or unplaced tasks"] * unsolved]))
                if unsolved:
                    item.setIcon(icon("caution", self._theme.late))
                table.setItem(row, 0, item)
                for column, measure in enumerate(_BRIEFLY, 1):
                    table.setItem(row, column, cell(MEASURES[measure], standing, standings.get(LIVE), self._theme))
            rows = min(len(plans.keys), _MOST_ROWS)
            table.setFixedHeight(table.horizontalHeader().sizeHint().height() + rows * _ROW + 2 * table.frameWidth())


def _row(window: Window, *commands: str) -> QWidget:
    holder = QWidget()
    row = QHBoxLayout(holder)
    row.setContentsMargins(10, 8, 10, 8)
    for id in commands:
        row.addWidget(button := CommandButton(window, id))
        button.setMinimumWidth(60)
    return holder


def _sections(scenario: Scenario, standing: Standing) -> Iterator[Section]:
    def sentences(concern: str, heading: str, lines: list[str]) -> Section:
        return section(concern, heading, (Finding(line, (), (0, 0)) for line in lines))

    if notes := cautions(scenario, standing):
        yield sentences("conflict", "Before you compare", notes)
    count, changed = len(standing.facts), standing.changes
    facts = f"{wording.counted(count, 'fact')} differ{'s' * (count == 1)} from the live plan"
    moves = [
        f"{wording.counted(number, 'task')} {verb}."
        for number, verb in ((changed.moved, "moved"), (changed.reassigned, "reassigned"))
        if number
    ]
    listed = sentences("change", facts if count else "The same facts as the live plan", standing.facts)
    if not count and not moves:
        moves = [_NEXT]
    yield listed._replace(remark=" ".join([listed.remark, *moves]).strip())
