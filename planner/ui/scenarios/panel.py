"""The What if page of the side panel."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QVBoxLayout, QWidget

from planner.ui import text

if TYPE_CHECKING:
    from planner.ui.window import Window


class ScenarioPanel(QWidget):
    def __init__(self, window: Window) -> None:
        super().__init__()
        shown = text.label(wrap=True)
        QVBoxLayout(self).addWidget(shown)
        window.document.plans_changed.connect(lambda: shown.setText(window.document.title))
