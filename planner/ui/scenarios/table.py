"""All scenarios side by side."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QHeaderView,
    QTableWidgetItem,
    QVBoxLayout,
)

from planner.domain.scenarios import LIVE, Key, Scenario
from planner.ui import text
from planner.ui.scenarios.comparing import Comparer, Standing
from planner.ui.scenarios.figure_table import FigureTable, cell
from planner.ui.scenarios.measures import MEASURES, needs_solving, title
from planner.ui.table_buttons import Listing, TableButtons

if TYPE_CHECKING:
    from planner.ui.window import Window

_COLUMN, _LIVE_COLUMN, _ROW = 250, 110, 26
_MOST_FACTS = 6
_BRACKETS = "Differences from the live plan are in brackets."


class ComparisonTable(QDialog):
    """It follows the plans while it is open. Choosing a column puts that plan on the board."""

    def __init__(self, window: Window, comparer: Comparer, switch: Callable[[Key], None]) -> None:
        super().__init__(window)
        self.setWindowTitle("Compare scenarios")
        document = window.document
        self._document, self._comparer, self._theme = document, comparer, window.theme
        self.paper = TableButtons(window, "scenarios", self._listing, upright=False, of_one_plan=False)
        self.table = table = FigureTable("Figures of each plan")
        table.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectColumns)
        table.setRowCount(len(MEASURES) + 1)
        table.verticalHeader().setDefaultSectionSize(_ROW)
        table.verticalHeader().setSectionResizeMode(len(MEASURES), QHeaderView.ResizeMode.ResizeToContents)
        table.verticalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignTop)
        table.horizontalHeader().setDefaultSectionSize(_COLUMN)
        table.horizontalHeader().setStretchLastSection(True)
        table.horizontalHeader().setTextElideMode(Qt.TextElideMode.ElideRight)
        table.currentCellChanged.connect(lambda _, column: switch(document.plans.keys[column]))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        foot = QHBoxLayout()
        foot.addWidget(text.label(f"{_BRACKETS} Click a plan to put it on the board.", role="muted", wrap=True), 1)
        foot.addWidget(self.paper)
        foot.addWidget(buttons)
        column = QVBoxLayout(self)
        column.addWidget(table)
        column.addLayout(foot)
        comparer.changed.connect(self._refresh)

    def present(self) -> None:
        if not self.isVisible():
            width = 2 * _LIVE_COLUMN + 60 + _COLUMN * max(len(self._document.plans.scenarios), 2)
            self.resize(min(width, self.screen().availableSize().width() - 80), 560)
        self.show()
        self.raise_()
        self.activateWindow()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._refresh()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        table, standings, plans = self.table, self._comparer.standings(), self._document.plans
        self.paper.setEnabled(len(standings) == len(plans.keys))
        with table.following(max(table.currentRow(), 0), plans.keys.index(self._document.key)):
            table.setVerticalHeaderLabels([*(title(measure, plans.live) for measure in MEASURES), "What differs"])
            table.setColumnCount(len(plans.keys))
            table.setColumnWidth(0, _LIVE_COLUMN)
            table.setHorizontalHeaderLabels(plans.names)
            for column, key in enumerate(plans.keys):
                scenario, standing = plans.scenario(key), standings.get(key)
                for row, measure in enumerate(MEASURES.values()):
                    table.setItem(row, column, cell(measure, standing, standings.get(LIVE), self._theme))
                facts = QTableWidgetItem("\n".join(_lines(scenario, standing)) if scenario and standing else "")
                facts.setTextAlignment(Qt.AlignmentFlag.AlignTop | Qt.AlignmentFlag.AlignLeft)
                table.setItem(len(MEASURES), column, facts)

    def _listing(self) -> Listing:
        """A row for each plan, as there may be more of them than fit across a page."""
        table, plans = self.table, self._document.plans
        rows = [
            [name, *(" ".join(item.text().split()) for row in range(table.rowCount()) if (item := table.item(row, at)))]
            for at, name in enumerate(plans.names)
        ]
        headings = ["Plan", *(title(measure, plans.live) for measure in MEASURES)]
        return Listing(headings, lambda: rows, [_BRACKETS], "What differs")


def _lines(scenario: Scenario, standing: Standing) -> list[str]:
    facts = [f"• {fact}" for fact in standing.facts[:_MOST_FACTS]] or ["The facts are the same."]
    more = len(standing.facts) - _MOST_FACTS
    return [*facts, *[f"And {more:,} more."] * (more > 0), *(f"\n{note}" for note in cautions(scenario, standing))]


def cautions(scenario: Scenario, standing: Standing) -> list[str]:
    unsolved = "It has conflicts or unplaced tasks, so its figures may flatter it. Mend or optimise it first."
    outdated = "The live plan has changed since this was branched."
    mixed = (
        "It was also replanned, which may gain on its own. "
        "To see what the change is worth, compare it with an unchanged scenario that was optimised too."
    )
    replanned = bool(standing.facts and standing.changes.moved) and not needs_solving(standing)
    return [unsolved] * needs_solving(standing) + [mixed] * replanned + [outdated] * scenario.outdated
