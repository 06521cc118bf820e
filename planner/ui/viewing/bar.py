"""The search bar over the charts."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QFrame

if TYPE_CHECKING:
    from planner.ui.window import Window


class ViewBar(QFrame):
    """It goes just above the board, which must exist already, and hides itself until there is a search."""

    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self.hide()
