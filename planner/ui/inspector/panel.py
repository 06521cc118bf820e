"""The Details tab."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

if TYPE_CHECKING:
    from planner.ui.window import Window


class Inspector(QWidget):
    """The window keeps it as `inspector`."""

    def __init__(self, window: Window) -> None:
        super().__init__()
        self._window = window

    def show_details(self) -> None:
        self._window.side.bring_up(self)

    def shut_down(self) -> None:
        """For the window to call as it closes."""
