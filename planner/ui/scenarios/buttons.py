"""Buttons for the commands of the What if menu."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton

from planner.ui import text
from planner.ui.scenarios.actions import ACTIONS

if TYPE_CHECKING:
    from planner.ui.window import Window


class CommandButton(QPushButton):
    def __init__(self, window: Window, id: str) -> None:
        self._window, self._action = window, next(action for action in ACTIONS if action and action.id == id)
        super().__init__(self._action.text.replace("&", ""))
        self.setObjectName(id)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setCheckable(self._action.checked is not None)
        if self._action.tip:
            self.setToolTip(text.tooltip([self.text().removesuffix("…"), self._action.tip]))
        self.clicked.connect(lambda: window.commands[id].trigger())
        window.document.plans_changed.connect(self._refresh)
        window.stage.changed.connect(self._refresh)
        window.follower.changed.connect(self._refresh)

    def _refresh(self) -> None:
        self.setEnabled(self._action.enabled(self._window) and not self._window.commands.refused(self._action.id))
        if self._action.checked:
            self.setChecked(self._action.checked(self._window))
