"""The window comes back as it was left."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QSize, Qt
from PySide6.QtWidgets import QSplitter

from planner.ui.charts.arrangement import Arrangement
from planner.ui.charts.layout import View
from planner.ui.panels.side import WIDTH
from planner.ui.settings import recall, remember
from planner.ui.shell import appearance
from planner.ui.welcome import recent

if TYPE_CHECKING:
    from planner.ui.window import Window

_ROOMY = QSize(1760, 1000)
_MOST_PIXELS = 100_000
_NO_LAYOUT = (appearance.KEY, recent.KEY)


class LayoutMemory:
    def __init__(self, window: Window) -> None:
        self._window, self._settings = window, window.settings
        self._first_sizes: dict[QSplitter, list[int]] = {}  # from before the planner's, for a reset
        window.pages.changed.connect(self._adopt_splitters)
        window.body.splitterMoved.connect(lambda: remember(self._settings, "layout/panel-width", window.side.width()))

    def place(self) -> None:
        """Qt brings a window back onto the screens that there are today."""
        geometry = QByteArray.fromBase64(recall(self._settings, "layout/geometry", "").encode(errors="replace"))
        if not self._window.restoreGeometry(geometry):
            self._place_afresh()

    def restore(self) -> None:
        window, settings = self._window, self._settings
        window.side.setHidden(not recall(settings, "layout/panel", True))
        width = min(max(recall(settings, "layout/panel-width", WIDTH), WIDTH), 3 * WIDTH)
        window.body.setSizes([max(window.body.width() - window.body.handleWidth() - width, WIDTH), width])
        for key, box in window.command_bar.choices.items():
            box.setCurrentText(recall(settings, f"options/{key}", str(box.property("default"))))
        charts = window.board.arrangement
        shown = recall(settings, "layout/charts", dict[str, bool](), of=bool)
        heights = recall(settings, "layout/chart-heights", dict[str, int](), of=int)
        charts.chosen = {view: shown[view] for view in View if view in shown}
        charts.heights = {view: heights[view] for view in View if 0 < heights.get(view, 0) < _MOST_PIXELS}
        charts.side_by_side = recall(settings, "layout/side-by-side", False)
        charts.rearrange()

    def save(self) -> None:
        window, settings = self._window, self._settings
        remember(settings, "layout/geometry", window.saveGeometry().toBase64().toStdString())
        remember(settings, "layout/panel", not window.side.isHidden())
        for key, box in window.command_bar.choices.items():
            remember(settings, f"options/{key}", box.currentText())
        charts = window.board.arrangement
        remember(settings, "layout/charts", charts.chosen)
        remember(settings, "layout/chart-heights", charts.heights)
        remember(settings, "layout/side-by-side", charts.side_by_side)
        settings.sync()

    def reset(self) -> None:
        for key in self._settings.allKeys():
            if key not in _NO_LAYOUT:
                self._settings.remove(key)
        self._place_afresh()
        self.restore()
        for splitter, sizes in self._first_sizes.items():
            splitter.setSizes(sizes)
        self._window.layout_reset.emit()

    def _adopt_splitters(self) -> None:
        """Pages are built on first use, so theirs are restored then. The charts share out their own room."""
        page = self._window.pages.shown
        for number, splitter in enumerate(page.findChildren(QSplitter) if page else ()):
            charts = isinstance(splitter, Arrangement) or isinstance(splitter.parent(), Arrangement)
            if splitter not in self._first_sizes and not charts:
                key = f"layout/{type(page).__name__}-{number}"
                self._first_sizes[splitter] = splitter.sizes()
                sizes = recall(self._settings, key, list[int](), of=int)
                if len(sizes) == splitter.count() and all(0 <= size < _MOST_PIXELS for size in sizes):
                    splitter.setSizes(sizes)
                splitter.splitterMoved.connect(partial(self._keep, key, splitter))

    def _keep(self, key: str, splitter: QSplitter, *_: int) -> None:
        remember(self._settings, key, splitter.sizes())

    def _place_afresh(self) -> None:
        window = self._window
        size = window.screen().availableSize().boundedTo(_ROOMY)
        window.setWindowState(Qt.WindowState.WindowNoState if size == _ROOMY else Qt.WindowState.WindowMaximized)
        window.resize(size)
