"""The canvas of one chart: a pyqtgraph view with one item for each layer, and the pointer's way in."""

from dataclasses import replace

from PySide6.QtCore import QEvent, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QScrollBar, QWidget

import pyqtgraph as pg  # isort: skip  # it binds to whichever Qt is already loaded

from planner.ui.charts.axis import TimeAxis
from planner.ui.charts.frame import Frame, Marks
from planner.ui.charts.ink import Ink
from planner.ui.charts.layers import LAYERS, Layer
from planner.ui.charts.layout import LANE_HEIGHT, Chart, View, lay_out
from planner.ui.stage import Stage
from planner.ui.tools import gestures


class _LayerItem(pg.GraphicsWidget):  # type: ignore[misc]
    def __init__(self, plot: "Plot", layer: Layer) -> None:
        super().__init__()
        self._plot, self._layer = plot, layer

    def paint(self, painter: QPainter, *_: object) -> None:
        ink, frame = self._plot.ink, self._plot.frame
        with ink.on(painter, QRectF(0, 0, frame.width, frame.height)):
            self._layer(ink, frame)


class Plot(pg.GraphicsView):  # type: ignore[misc]
    """Scene coordinates are pixels: the layers do their own scaling, so text and marks keep their size."""

    reframed = Signal()
    proposed = Signal(object, object)  # a drag's `Proposal` and the part of the screen around it; or None twice

    def __init__(self, view: View, stage: Stage, axis: TimeAxis, ink: Ink, parent: QWidget) -> None:
        self.frame = Frame(lay_out(stage.plan, view), axis.scale, 0, 0)
        self.stage, self.document, self.axis, self.ink = stage, stage.document, axis, ink
        self.gesture: gestures.Gesture | None = None
        self._layers: list[_LayerItem] = []
        super().__init__(parent, background=ink.theme.paper)
        self.setAccessibleName(f"Chart of {view}")
        self.rows_bar = QScrollBar(Qt.Orientation.Vertical, parent)
        self.rows_bar.setSingleStep(LANE_HEIGHT)
        self.rows_bar.valueChanged.connect(self._reframe)
        axis.changed.connect(self._reframe)
        self._lingering = QTimer(self, interval=30)
        self._lingering.timeout.connect(self._linger)
        for layer in LAYERS.values():
            self._layers.append(_LayerItem(self, layer))
            self.addItem(self._layers[-1])

    @property
    def chart(self) -> Chart:
        return self.frame.chart

    def show_plan(self) -> None:
        self.abort()  # the gesture was about the plan before
        self.frame = replace(self.frame, chart=lay_out(self.stage.plan, self.chart.view, self.chart))
        self._reframe()

    def show_marks(self, marks: Marks) -> None:
        self.frame = replace(self.frame, marks=marks)
        self._reframe()

    def scroll_by(self, across: float, down: float) -> None:
        self.axis.pan(across)
        self.rows_bar.setValue(self.rows_bar.value() + round(down))

    def reveal(self, rows: list[int]) -> None:
        """Scroll to the first of some rows, unless one of them is in view."""
        tops, frame = self.chart.tops, self.frame
        if rows and not any(frame.scroll <= tops[row] <= frame.scroll + frame.height - LANE_HEIGHT for row in rows):
            self.rows_bar.setValue(tops[self.chart.index_at(tops[rows[0]] - frame.height / 4)])

    def abort(self) -> gestures.Gesture | None:
        """End the gesture in hand without an edit, and return it."""
        gesture, self.gesture = self.gesture, None
        if gesture is not None:
            self._lingering.stop()
            self.viewport().unsetCursor()
            gesture.clear()
        return gesture

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self.abort():
            return
        if event.button() == Qt.MouseButton.LeftButton:
            self.gesture = gestures.begin(self, event.position(), event.modifiers())
            self._lingering.start()
        elif event.button() == Qt.MouseButton.MiddleButton:
            self.gesture = gestures.Pan(self, event.position(), None)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.gesture is not None:
            self.gesture.move(event.position())
        else:
            hit = self.frame.hit(event.position().x(), event.position().y())
            movable = self.stage.preview is None and hit is not None and (hit.bar is not None or hit.on_band)
            self.viewport().setCursor(Qt.CursorShape.OpenHandCursor if movable else Qt.CursorShape.ArrowCursor)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if gesture := self.abort():
            gesture.release()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.scroll_by(0, self.axis.take_wheel(event, zooming=False))

    def focusOutEvent(self, event: QEvent) -> None:
        self.abort()  # the release may never come
        super().focusOutEvent(event)

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if self._layers:  # pyqtgraph resizes once while it is being built
            for item in self._layers:
                item.setGeometry(0, 0, self.width(), self.height())
            self._reframe()

    def _linger(self) -> None:
        if self.gesture is not None:
            self.gesture.linger()

    def _reframe(self) -> None:
        bar, width, height = self.rows_bar, self.width(), self.height()
        bar.setPageStep(height)
        bar.setRange(0, max(self.chart.height - height, 0))
        bar.setEnabled(bar.maximum() > 0)
        self.frame = replace(self.frame, scale=self.axis.scale, width=width, height=height, scroll=bar.value())
        self.viewport().update()
        self.reframed.emit()
