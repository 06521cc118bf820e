"""The plans that were opened or saved last."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QSettings, Signal
from PySide6.QtWidgets import QMenu

from planner.ui.settings import recall, remember
from planner.ui.text import menu_text

if TYPE_CHECKING:
    from planner.ui.window import Window

KEY = "recent"
_MOST = 8


class Recent(QObject):
    """Files are not looked for until one is chosen: a network drive that is away would hold up the start."""

    changed = Signal()

    def __init__(self, settings: QSettings, parent: QObject) -> None:
        super().__init__(parent)
        self._settings = settings

    @property
    def paths(self) -> list[Path]:
        names: list[str] = recall(self._settings, KEY, list[str](), of=str)
        return [Path(name) for name in names if name and "\0" not in name][:_MOST]

    def add(self, path: Path) -> None:
        path = path.absolute()
        self._keep([path, *(other for other in self.paths if other != path)])

    def clear(self) -> None:
        self._keep([])

    def _keep(self, paths: list[Path]) -> None:
        remember(self._settings, KEY, [str(path) for path in paths[:_MOST]])
        self._settings.sync()  # a rescue copy must be listed even if the program does not last
        self.changed.emit()


def fill_menu(window: Window, menu: QMenu) -> None:
    menu.clear()
    paths = window.recent.paths
    for number, path in enumerate(paths, 1):
        name = menu_text(f"{path.name}  –  {path.parent}")
        entry = menu.addAction(f"&{number}  {name}", partial(window.filing.open, path))
        entry.setEnabled(not window.filing.background.doing)
    menu.addSeparator()
    menu.addAction("&Clear the list", window.recent.clear).setEnabled(bool(paths))
