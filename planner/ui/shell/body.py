"""The middle of the window: banners over the page, and the side panel beside the board."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QSplitter, QVBoxLayout, QWidget

if TYPE_CHECKING:
    from planner.ui.window import Window


class Body(QSplitter):
    """It also shows the bars that suit the page."""

    def __init__(self, window: Window) -> None:
        super().__init__(childrenCollapsible=False)
        self._window = window
        self._beside = column(window.side, stretching=window.side)  # so the panel stays on or off whatever the page
        self.addWidget(column(window.scenarios.strip, window.messages, window.pages, stretching=window.pages))
        self.addWidget(self._beside)
        self.setStretchFactor(0, 1)
        window.pages.changed.connect(self._follow_page)
        window.side.toggled.connect(self._show_side)

    def _follow_page(self) -> None:
        window = self._window
        if not window.on_board:
            window.board.end_preview()  # the other pages show the plan itself
        window.command_bar.setVisible(window.pages.current is not None)
        window.figure_bar.setVisible(window.on_board)
        window.status.follow_page(window.on_board)
        self._show_side()

    def _show_side(self) -> None:
        self._beside.setVisible(self._window.on_board and not self._window.side.isHidden())


def column(*widgets: QWidget, stretching: QWidget) -> QWidget:
    holder = QWidget()
    layout = QVBoxLayout(holder)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(0)
    for widget in widgets:
        layout.addWidget(widget, widget is stretching)
    return holder
