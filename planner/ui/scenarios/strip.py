"""The strip over the charts that says which plan they show."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QFrame, QHBoxLayout, QTabBar

from planner.domain.scenarios import LIVE
from planner.ui import text
from planner.ui.scenarios.buttons import CommandButton
from planner.ui.style import restyle

if TYPE_CHECKING:
    from planner.ui.window import Window


class ScenarioStrip(QFrame):
    """A tab for each plan. It is there whenever there is a scenario, and coloured while one is on the board."""

    def __init__(self, window: Window) -> None:
        super().__init__()
        self._document = document = window.document
        self.tabs = QTabBar(expanding=False, drawBase=False, elideMode=Qt.TextElideMode.ElideNone)
        self.tabs.setAccessibleName("The plan on the board")
        self.tabs.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.tabs.currentChanged.connect(lambda index: window.scenarios.what_if.switch(document.plans.keys[index]))
        self._reminder = text.label("Scenario, not the live plan")
        self._buttons = [CommandButton(window, id) for id in ("overlay", "adopt")]
        row = QHBoxLayout(self)
        row.setContentsMargins(6, 0, 6, 0)
        row.addWidget(self.tabs, 1, Qt.AlignmentFlag.AlignBottom)
        for widget in (self._reminder, *self._buttons):
            row.addWidget(widget)
        self.hide()
        document.plans_changed.connect(self._refresh)

    def _refresh(self) -> None:
        plans, key, tabs = self._document.plans, self._document.key, self.tabs
        names = plans.names
        with QSignalBlocker(tabs):
            while tabs.count() > len(names):
                tabs.removeTab(tabs.count() - 1)
            while tabs.count() < len(names):
                tabs.addTab("")
            for index, name in enumerate(names):
                tabs.setTabText(index, text.menu_text(name))
            tabs.setCurrentIndex(plans.keys.index(key))
        for widget in (self._reminder, *self._buttons):
            widget.setVisible(key is not LIVE)
        for widget in (self, tabs):
            restyle(widget, "" if key is LIVE else "scenario")
        self.setVisible(bool(plans.scenarios))
