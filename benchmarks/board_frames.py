"""Timing frames, the same way for the board and for its baseline."""

from collections.abc import Callable
from functools import partial
from math import ceil, cos, tau
from time import perf_counter, thread_time

from PySide6.QtCore import QEvent, QObject, QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

LEFT, NO_KEYS = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
_ZOOM_STEPS = 15  # notches of the wheel, each a quarter closer


class Frames(QObject):
    """A frame runs from sending an event until all that it set off has been painted and handed to the display.

    Frames follow each other at once, so whatever else the window does falls within one. An event after which the
    chart is not painted is no frame, and cannot flatter the figure.
    """

    def __init__(self, viewport: QWidget) -> None:
        super().__init__()
        self.viewport, self._painted = viewport, False
        self.wall: dict[str, list[float]] = {}
        self.cpu: list[float] = []
        viewport.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        self._painted = self._painted or event.type() == QEvent.Type.Paint
        return False

    def time(self, send: Callable[[], object], kind: str | None = None) -> float:
        """In milliseconds. Without a kind it does not count as a frame."""
        self._painted, began, used = False, perf_counter(), thread_time()
        send()
        for _ in range(3):  # the view asks for its repaint in one round, and gets it in the next
            QApplication.processEvents()
        taken = 1000 * (perf_counter() - began)
        if kind and self._painted:
            self.wall.setdefault(kind, []).append(taken)
            self.cpu.append(1000 * (thread_time() - used))
        return taken

    def pan(self, count: int) -> None:
        """There and back, and now and then through the rows."""
        for step in range(count):
            way = -1 if step < count / 2 else 1
            self.time(partial(self._turn, QPoint(40 * way, 120 * way * (step % 4 == 0)), NO_KEYS), "pan")

    def zoom(self, count: int) -> None:
        """In from the whole plan, and out again."""
        for step in range(count):
            way = 1 if step // _ZOOM_STEPS % 2 == 0 else -1
            self.time(partial(self._turn, QPoint(0, 120 * way), Qt.KeyboardModifier.ControlModifier), "zoom")

    def drag(self, origin: QPoint, count: int) -> None:
        """Sideways and across rows. The button is still down afterwards."""
        QTest.mousePress(self.viewport, LEFT, NO_KEYS, origin)
        QApplication.processEvents()
        reach = QPoint(self.viewport.width() // 2 + 200 - origin.x(), self.viewport.height() // 2 - origin.y())
        for step in range(1, count + 1):
            swing = (1 - cos(tau * step / 40)) / 2
            self.time(partial(QTest.mouseMove, self.viewport, origin + reach * swing), "drag")

    def figures(self) -> dict[str, float]:
        every = [taken for frames in self.wall.values() for taken in frames]
        kinds = {f"{kind}_p95_ms": _p95(self.wall[kind]) for kind in ("pan", "zoom", "drag")}
        return {"frame_p95_ms": _p95(every), **kinds, "frame_cpu_p95_ms": _p95(self.cpu), "frames": len(every)}

    def _turn(self, turn: QPoint, keys: Qt.KeyboardModifier) -> None:
        at = QPointF(self.viewport.rect().center())
        screen, phase = self.viewport.mapToGlobal(at), Qt.ScrollPhase.NoScrollPhase
        event = QWheelEvent(at, screen, QPoint(), turn, Qt.MouseButton.NoButton, keys, phase, False)
        QApplication.sendEvent(self.viewport, event)


def _p95(values: list[float]) -> float:
    return round(sorted(values)[ceil(0.95 * len(values)) - 1], 2)
