"""The window comes back as it was left."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QSize, Qt

from planner.ui.panels.side import WIDTH
from planner.ui.settings import recall, remember
from planner.ui.shell import appearance
from planner.ui.welcome import recent

if TYPE_CHECKING:
    from planner.ui.window import Window

_ROOMY = QSize(1760, 1000)
_NO_LAYOUT = (appearance.KEY, recent.KEY)


class LayoutMemory:
    def __init__(self, window: Window) -> None:
        self._window, self._settings = window, window.settings

    def place(self) -> None:
        """Qt brings a window back onto the screens that there are today."""
        geometry = QByteArray.fromBase64(recall(self._settings, "layout/geometry", "").encode(errors="replace"))
        if not self._window.restoreGeometry(geometry):
            self._place_afresh()

    def restore(self) -> None:
        window, settings = self._window, self._settings
        window.side.setHidden(not recall(settings, "layout/panel", True))
        width = min(max(recall(settings, "layout/panel-width", WIDTH), WIDTH), 3 * WIDTH)
        window.halves.setSizes([4 * WIDTH, width])
        for key, box in window.command_bar.choices.items():
            box.setCurrentText(recall(settings, f"options/{key}", str(box.property("default"))))

    def save(self) -> None:
        window, settings = self._window, self._settings
        remember(settings, "layout/geometry", window.saveGeometry().toBase64().toStdString())
        remember(settings, "layout/panel", not window.side.isHidden())
        if width := window.halves.sizes()[1]:
            remember(settings, "layout/panel-width", width)
        for key, box in window.command_bar.choices.items():
            remember(settings, f"options/{key}", box.currentText())
        settings.sync()

    def reset(self) -> None:
        for key in self._settings.allKeys():
            if key not in _NO_LAYOUT:
                self._settings.remove(key)
        self._place_afresh()
        self.restore()
        self._window.layout_reset.emit()

    def _place_afresh(self) -> None:
        window = self._window
        size = window.screen().availableSize().boundedTo(_ROOMY)
        window.setWindowState(Qt.WindowState.WindowNoState if size == _ROOMY else Qt.WindowState.WindowMaximized)
        window.resize(size)
