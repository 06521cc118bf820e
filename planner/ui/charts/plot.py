"""The pointer's way into a chart. `Canvas` paints and scrolls it."""

from PySide6.QtCore import QEvent, Qt, QTimer, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QWidget

from planner.ui.charts.axis import TimeAxis
from planner.ui.charts.canvas import Canvas
from planner.ui.charts.ink import Ink
from planner.ui.charts.layout import View
from planner.ui.stage import Stage
from planner.ui.tools import gestures


class Plot(Canvas):
    proposed = Signal(object, object)  # a drag's `Proposal` and the part of the screen around it; or None twice

    def __init__(self, view: View, stage: Stage, axis: TimeAxis, ink: Ink, parent: QWidget) -> None:
        self.gesture: gestures.Gesture | None = None
        super().__init__(view, stage, axis, ink, parent)
        self._lingering = QTimer(self, interval=30)
        self._lingering.timeout.connect(self._linger)

    def show_plan(self) -> None:
        self.abort()  # the gesture was about the plan before
        super().show_plan()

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

    def focusOutEvent(self, event: QEvent) -> None:
        self.abort()  # the release may never come
        super().focusOutEvent(event)

    def _linger(self) -> None:
        if self.gesture is not None:
            self.gesture.linger()
