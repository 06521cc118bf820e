"""What the colours and marks on the charts mean."""

from __future__ import annotations

from math import ceil
from typing import TYPE_CHECKING

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from planner.ui.charts import symbols
from planner.ui.charts.ink import Ink

if TYPE_CHECKING:
    from planner.ui.window import Window

_PADDING = 6


class Legend(QWidget):
    """It goes at the foot of the side panel's Plan tab, and follows `window.board`."""

    def __init__(self, window: Window) -> None:
        super().__init__()
        self._ink = Ink(window.theme)
        self.setFixedHeight(ceil((len(symbols.LEGEND) + 1) / 2) * symbols.LEGEND_LINE + 2 * _PADDING)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter, self._ink.on(painter, QRectF(self.rect())):
            for index, entry in enumerate([("A colour for each job", symbols.jobs), *symbols.LEGEND.items()]):
                line, column = divmod(index, 2)
                x, y = _PADDING + column * self.width() // 2, _PADDING + line * symbols.LEGEND_LINE
                symbols.legend_entry(self._ink, x, y, *entry)
