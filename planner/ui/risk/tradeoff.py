"""The plot of stability against turnaround, with a point for each option."""

from collections.abc import Sequence

from PySide6.QtCore import QPoint, QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent

import pyqtgraph as pg  # isort: skip  # it binds to whichever Qt is already loaded

from planner.domain.spans import HOUR
from planner.solvers.risk import Option
from planner.ui.fonts import font
from planner.ui.panels.small_plot import SmallPlot
from planner.ui.theme import Theme

_REACH = 24  # pixels from a point within which a click chooses it
_STEPS = {Qt.Key.Key_Left: -1, Qt.Key.Key_Up: -1, Qt.Key.Key_Right: 1, Qt.Key.Key_Down: 1}


class TradeOff(SmallPlot):
    chosen = Signal(int)

    def __init__(self, theme: Theme) -> None:
        super().__init__(theme, tick_size=11)
        self._chosen = 0
        self._points: list[QPointF] = []
        self.setAccessibleName("Stability against turnaround")
        self.setMinimumHeight(150)
        self.setMaximumHeight(320)
        self.getPlotItem().setContentsMargins(0, 8, 8, 0)  # room for a number at the very end of an axis
        for side in ("left", "bottom"):
            axis = self.getAxis(side)
            axis.setStyle(maxTickLevel=1, maxTextLevel=1)
            axis.enableAutoSIPrefix(False)
            axis.label.setFont(font(12))
        self._curve = self.plot(antialias=True, symbol="o")
        self._origin = pg.TextItem("Your plan", anchor=(-0.15, 0.1))
        self._origin.setFont(font(11))
        self.addItem(self._origin, ignoreBounds=True)
        self.recolour()

    def recolour(self) -> None:
        super().recolour()
        theme, chosen, indices = self.theme, self._chosen, range(len(self._points))
        self._origin.setColor(theme.muted)
        self._curve.setData(
            [point.x() for point in self._points],
            [point.y() for point in self._points],
            pen=pg.mkPen(theme.border, width=2),
            symbolSize=[13 if index == chosen else 9 for index in indices],
            symbolBrush=[pg.mkBrush(theme.accent if index == chosen else theme.paper) for index in indices],
            symbolPen=pg.mkPen(theme.accent, width=1.5),
        )

    def draw(self, options: Sequence[Option], chosen: int, objective: str) -> None:
        """The first option is the plan as it is."""
        first = options[0].forecast
        costs = [option.forecast.value - first.value for option in options]
        unit, minutes = ("h", HOUR) if max(map(abs, costs)) >= 3 * HOUR else ("min", 1)
        across, up = [cost / minutes for cost in costs], [100 * option.forecast.punctual for option in options]
        self._points, self._chosen = [QPointF(x, y) for x, y in zip(across, up, strict=True)], chosen
        self.recolour()
        self._origin.setPos(self._points[0])
        self.setLabel("bottom", f"Extra expected {objective}, {unit}")
        self.setLabel("left", "Tasks starting on plan, %")
        width = max(max(across) - min(across), 1)
        height = max(max(up) - min(up), 5)
        reach = (min(across) - width / 16, max(max(across) + width / 16, width / 3))
        self.setRange(xRange=reach, yRange=(min(up) - height / 6, max(up) + height / 8), padding=0)

    def place_of(self, index: int) -> QPoint:
        """Where an option is in the viewport."""
        return QPoint(self.mapFromScene(self.getPlotItem().vb.mapViewToScene(self._points[index])))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        at = event.position().toPoint()
        distances = [(self.place_of(index) - at).manhattanLength() for index in range(len(self._points))]
        if distances and min(distances) <= _REACH:
            self.chosen.emit(distances.index(min(distances)))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        index = self._chosen + _STEPS.get(Qt.Key(event.key()), 0)
        if index != self._chosen and 0 <= index < len(self._points):
            self.chosen.emit(index)
        else:
            event.ignore()
