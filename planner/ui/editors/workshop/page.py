"""The page, with a section for each part of a workshop."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from planner.domain.model import ResourceId

if TYPE_CHECKING:
    from planner.ui.window import Window


class WorkshopPage(QWidget):
    def __init__(self, window: Window) -> None:
        super().__init__()
        self._window = window

    def reveal(self, resource: ResourceId) -> None:
        self._window.show_page(self)
