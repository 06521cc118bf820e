"""The plans that were opened or saved last."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QSettings, Signal
from PySide6.QtWidgets import QMenu

from planner.persistence.errors import FileError
from planner.persistence.places import Place, place_of
from planner.ui.keeping.words import whereabouts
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
    def places(self) -> list[Place]:
        names: list[str] = recall(self._settings, KEY, list[str](), of=str)
        return [place for name in names[:_MOST] if (place := _place(name))]

    def add(self, place: Place) -> None:
        place = place.absolute() if isinstance(place, Path) else place
        self._keep([place, *(other for other in self.places if other != place)])

    def clear(self) -> None:
        self._keep([])

    def _keep(self, places: list[Place]) -> None:
        remember(self._settings, KEY, [str(place) for place in places[:_MOST]])  # as text, an address has no password
        self._settings.sync()
        self.changed.emit()


def _place(name: str) -> Place | None:
    try:
        return place_of(name) if name and "\0" not in name else None
    except FileError:
        return None


def fill_menu(window: Window, menu: QMenu) -> None:
    menu.clear()
    places = window.recent.places
    for number, place in enumerate(places, 1):
        name = menu_text(f"{place.name}  –  {whereabouts(place)}")
        entry = menu.addAction(f"&{number}  {name}", partial(window.filing.open, place))
        entry.setEnabled(window.filing.idle)
    menu.addSeparator()
    menu.addAction("&Clear the list", window.recent.clear).setEnabled(bool(places))
