"""The picture of one chart. It shows and scrolls; `Plot` adds the pointer and the keys."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QPixmap, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QScrollBar, QWidget

import pyqtgraph as pg  # isort: skip  # it binds to whichever Qt is already loaded

from planner.ui.charts import margins, tips
from planner.ui.charts.axis import TimeAxis
from planner.ui.charts.frame import Frame, Marks
from planner.ui.charts.ink import Ink
from planner.ui.charts.layers import LAYERS, Layer
from planner.ui.charts.layers.marks import ghosts
from planner.ui.charts.layout import Chart, View, lay_out
from planner.ui.charts.outline import Outline
from planner.ui.charts.rows import LANE_HEIGHT
from planner.ui.stage import Stage


class Canvas(pg.GraphicsView):  # type: ignore[misc]
    """Scene coordinates are pixels: the layers do their own scaling, so text and marks keep their size.

    The picture of the schedule is kept, so a step of a drag costs only what is painted over it.
    """

    reframed = Signal()

    layers: tuple[Callable[[Ink, Any], None], ...] = LAYERS  # for the kind of frame that the chart has
    ghost_layer: Callable[[Ink, Any], None] = staticmethod(ghosts)

    def __init__(self, view: View, stage: Stage, axis: TimeAxis, ink: Ink, parent: QWidget) -> None:
        self.frame = Frame(lay_out(stage.plan, view), axis.scale, 0, 0)
        self.stage, self.document, self.axis, self.ink = stage, stage.document, axis, ink
        self._overlays: list[Layer] = [self.ghost_layer]
        self.outline = Outline()
        self._picture = QPixmap()
        self._pictured: object = None  # the theme and pixel ratio that the picture is good for, in this frame
        self._built = False
        super().__init__(parent, background=None)
        self.setCacheMode(self.CacheModeFlag.CacheNone)  # pyqtgraph would keep showing the first picture
        self.setAccessibleName(f"Chart of {view}")
        self.rows_bar = QScrollBar(Qt.Orientation.Vertical, parent)
        self.rows_bar.setAccessibleName(f"Rows of {view}")
        self.rows_bar.setSingleStep(LANE_HEIGHT)
        self.rows_bar.valueChanged.connect(self._reframe)
        axis.changed.connect(self._reframe)
        self._built = True

    @property
    def chart(self) -> Chart:
        return self.frame.chart

    def add_layer(self, layer: Layer, *, front: bool = False) -> None:
        """Paint over the schedule: under the ghosts of a drag, or in `front` of them.

        The layer keeps its own state. When that changes, call `viewport().update()`: the schedule is not painted again.
        """
        self._overlays.insert(len(self._overlays) if front else self._overlays.index(self.ghost_layer), layer)

    def show_plan(self) -> None:
        self.frame = self._laid_out()
        self._reframe()

    def paint_names(self, width: float) -> None:
        margins.paint_names(self.ink, self.frame, width)

    def names_width(self) -> int:
        return margins.names_width(self.ink, [self.chart])

    def describe(self, x: int | None, y: int) -> list[str]:
        """For a tooltip. `x` is None on the names."""
        frame = self.frame
        hit, group = frame.name_at(y) if x is None else frame.hit(x, y), frame.group_at(y)
        return tips.of_hit(frame, hit, x) if hit else tips.of_group(frame, group) if group else []

    def show_marks(self, marks: Marks) -> None:
        before, self.frame = self.frame.marks, self.frame.with_marks(marks)
        if marks.at_rest != before.at_rest:
            self._renew()
        elif marks.ghosts is not before.ghosts:
            self.viewport().update()

    def scroll_by(self, across: float, down: float) -> None:
        self.axis.pan(across)
        self.rows_bar.setValue(self.rows_bar.value() + round(down))

    def reveal(self, rows: list[int]) -> None:
        """Scroll to the first of some rows, unless one of them is in view."""
        tops, frame = self.chart.tops, self.frame
        if rows and not any(frame.scroll <= tops[row] <= frame.scroll + frame.height - LANE_HEIGHT for row in rows):
            self.rows_bar.setValue(tops[self.chart.index_at(tops[rows[0]] - frame.height / 4)])

    def drawBackground(self, painter: QPainter, _: QRectF) -> None:
        self.stage.note_frame()
        if (wanted := (hash(self.ink.theme), self.devicePixelRatioF())) != self._pictured:
            self._paint_picture()
            self._pictured = wanted
        painter.drawPixmap(0, 0, self._picture)
        self._paint(painter, self._overlays)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.scroll_by(0, self.axis.take_wheel(event, zooming=False))

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if self._built:  # pyqtgraph resizes once while it is being built
            self._reframe()

    def _laid_out(self) -> Frame:
        return replace(self.frame, chart=lay_out(self.stage.plan, self.chart.view, self.chart, self.outline))

    def _paint_picture(self) -> None:
        ratio = self.devicePixelRatioF()
        if self._picture.size() != self.size() * ratio:
            self._picture = QPixmap(self.size() * ratio)
        self._picture.setDevicePixelRatio(ratio)
        self._picture.fill(QColor(self.ink.theme.paper))
        with QPainter(self._picture) as painter:
            self._paint(painter, self.layers)

    def _paint(self, painter: QPainter, layers: Iterable[Layer]) -> None:
        with self.ink.on(painter, QRectF(0, 0, self.frame.width, self.frame.height)):
            for layer in layers:
                layer(self.ink, self.frame)

    def _reframe(self) -> None:
        bar, width, height = self.rows_bar, self.width(), self.height()
        bar.setPageStep(height)
        bar.setRange(0, max(self.chart.height - height, 0))
        bar.setEnabled(bar.maximum() > 0)
        self.frame = replace(self.frame, scale=self.axis.scale, width=width, height=height, scroll=bar.value())
        self._renew()

    def _renew(self) -> None:
        self._pictured = None
        self.viewport().update()
        self.reframed.emit()
