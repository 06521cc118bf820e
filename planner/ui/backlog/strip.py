"""The strip."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QFrame, QHBoxLayout

from planner.ui import text

if TYPE_CHECKING:
    from planner.ui.window import Window


class Backlog(QFrame):
    def __init__(self, window: Window) -> None:
        super().__init__()
        self._stage, self._title = window.stage, text.label(role="strong")
        QHBoxLayout(self).addWidget(self._title)
        window.stage.changed.connect(self._show_plan)

    def _show_plan(self) -> None:
        plan = self._stage.plan
        self._title.setText(f"Backlog {len(plan.task) - len(plan.schedule):,}")
