"""Light, dark, or whichever the system is."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QSettings, Qt
from PySide6.QtWidgets import QApplication, QWidget

from planner.ui.actions import Action
from planner.ui.panels.small_plot import SmallPlot
from planner.ui.settings import recall, remember
from planner.ui.style import dress
from planner.ui.theme import DARK, LIGHT, Theme

if TYPE_CHECKING:
    from planner.ui.window import Window

KEY = "theme"
_SCHEMES = {"system": Qt.ColorScheme.Unknown, "light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark}


def _choice(settings: QSettings) -> str:
    choice = recall(settings, KEY, "system")
    return choice if choice in _SCHEMES else "system"


def adopt_scheme(settings: QSettings) -> Theme:
    """The theme to wear. The system is told too, as it draws the title bar and the file dialogs."""
    QApplication.styleHints().setColorScheme(_SCHEMES[_choice(settings)])
    return _theme(settings)


def _theme(settings: QSettings) -> Theme:
    choice = _choice(settings)
    scheme = QApplication.styleHints().colorScheme() if choice == "system" else _SCHEMES[choice]
    return DARK if scheme == Qt.ColorScheme.Dark else LIGHT


class Appearance(QObject):
    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._window = window
        self.choice = _choice(window.settings)
        QApplication.styleHints().colorSchemeChanged.connect(self._follow_system)

    def choose(self, choice: str) -> None:
        self.choice = choice
        remember(self._window.settings, KEY, choice)
        self._wear(adopt_scheme(self._window.settings))

    def _follow_system(self) -> None:
        self._wear(_theme(self._window.settings))

    def _wear(self, theme: Theme) -> None:
        window, application = self._window, QApplication.instance()
        if theme != window.theme and isinstance(application, QApplication):
            window.theme.become(theme)
            dress(application, theme)
            window.rethemed.emit()
            for plot in window.findChildren(SmallPlot):
                plot.recolour()
            for widget in window.findChildren(QWidget):
                QWidget.update(widget)


def _action(choice: str, text: str) -> Action:
    return Action(
        f"theme-{choice}", text, lambda w: w.appearance.choose(choice), checked=lambda w: w.appearance.choice == choice
    )


ACTIONS: list[Action | None] = [
    _action("system", "Follow the &system"),
    _action("light", "&Light"),
    _action("dark", "&Dark"),
]
