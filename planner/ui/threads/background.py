"""Slow work, kept off the GUI thread."""

from collections import deque
from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from PySide6.QtCore import QObject, QThread, Signal

T = TypeVar("T")


class _Errand(NamedTuple):
    label: str
    work: Callable[[], Any]
    done: Callable[[Any], None]
    failed: Callable[[Exception], None]


def _reraise(error: Exception) -> None:
    raise error


class Background(QThread):
    """Runs errands one after another, and hands each outcome back in the GUI thread."""

    changed = Signal()  # an errand began or ended
    progressed = Signal(int, int)  # for an errand to emit: how much is done, and of how much

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._errands: deque[_Errand] = deque()
        self._outcome: Callable[[], None] | None = None
        self.finished.connect(self._hand_back)

    @property
    def doing(self) -> str | None:
        return self._errands[0].label if self._errands else None

    def submit(
        self,
        label: str,
        work: Callable[[], T],
        done: Callable[[T], None],
        failed: Callable[[Exception], None] = _reraise,
    ) -> None:
        self._errands.append(_Errand(label, work, done, failed))
        if len(self._errands) == 1:
            self.start()
            self.changed.emit()

    def abandon(self) -> None:
        """Let the errand in hand end, and forget it and the rest."""
        self.wait()
        self._errands.clear()

    def run(self) -> None:
        errand = self._errands[0]
        try:
            value = errand.work()
            self._outcome = lambda: errand.done(value)
        except Exception as error:
            failure = error
            self._outcome = lambda: errand.failed(failure)

    def _hand_back(self) -> None:
        self.wait()  # `finished` comes just before the thread has ended
        outcome, self._outcome = self._outcome, None
        if outcome is None or not self._errands:
            return
        self._errands.popleft()
        if self._errands:
            self.start()
        try:
            outcome()
        finally:
            self.changed.emit()
