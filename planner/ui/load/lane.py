"""The Load pane."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from planner.ui.actions import Action

if TYPE_CHECKING:
    from planner.ui.window import Window


class LoadLane(QWidget):
    """The window keeps it as `load`."""

    def __init__(self, window: Window) -> None:
        super().__init__()
        self.hide()

    def shut_down(self) -> None:
        """For the window to call as it closes."""


ACTIONS: list[Action | None] = [
    Action(
        "load",
        "Load",
        lambda w: w.load.setVisible(w.load.isHidden()),
        ("Ctrl+5",),
        tip="Show or hide the load against capacity",
        checked=lambda w: not w.load.isHidden(),
    ),
]
