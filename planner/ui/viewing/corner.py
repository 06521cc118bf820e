"""Two buttons in the empty corner over the names of the rows, so that searching and grouping cost no height."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QMenu, QToolButton, QWidget

from planner.ui.actions import Action
from planner.ui.style import icon
from planner.ui.viewing.actions import COLOURS, FOLDS, GROUPS

if TYPE_CHECKING:
    from planner.ui.window import Window


class Corner(QWidget):
    def __init__(self, window: Window) -> None:
        super().__init__(window.board)
        self._window = window
        self.search = icon_button(window, "search", "Find and filter (Ctrl+F)")
        self.options = icon_button(window, "group", "Colour, group and fold")
        self.options.setText("View")
        self.options.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.search.clicked.connect(lambda: window.view_bar.open())
        self.options.clicked.connect(self._show_menu)
        line = QHBoxLayout(self)
        line.setContentsMargins(3, 3, 0, 0)
        line.setSpacing(0)
        line.addWidget(self.search)
        line.addWidget(self.options)
        self.adjustSize()
        window.board.arrangement.changed.connect(self._follow_charts)
        self._follow_charts()

    def _follow_charts(self) -> None:
        self.setVisible(bool(self._window.board.arrangement.shown))
        self.raise_()

    def _show_menu(self) -> None:
        menu, commands = QMenu(self), self._window.commands
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for choice in (COLOURS, *GROUPS):
            commands.fill(
                menu.addMenu(choice.text), (entry.id for entry in choice.entries if isinstance(entry, Action))
            )
        commands.fill(menu, (None, *(action.id for action in FOLDS)))
        menu.popup(self.options.mapToGlobal(self.options.rect().bottomLeft()))


def icon_button(window: Window, drawing: str, name: str) -> QToolButton:
    button = QToolButton()
    button.setAccessibleName(name)
    button.setToolTip(name)

    def paint() -> None:
        button.setIcon(icon(drawing, window.theme.text, window.theme.disabled))

    paint()
    window.rethemed.connect(paint)
    return button
