"""Work on a file or a printer that shows its progress and can be stopped."""

from collections.abc import Callable
from threading import Event

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QProgressBar

from planner.domain.refusal import RefusedError
from planner.persistence.errors import FileError
from planner.ui.threads.background import Background, T

Progress = Callable[[int, int], None]  # how much is done, and of how much; it may raise `StoppedError`

STOPPED = "Stopped. Nothing was changed."


class StoppedError(Exception):
    """The work is no longer wanted."""


def quietly(done: int, total: int) -> None:
    """Progress that nobody watches."""


class Errand(QObject):
    """Only the latest work is answered. Among the window's files, the status line shows it and closing waits for it."""

    changed = Signal()  # it began or ended
    failed = Signal(str)  # or was stopped

    def __init__(self, background: Background, parent: QObject) -> None:
        super().__init__(parent)
        self.background = background
        self.doing = ""
        self._stop: Event | None = None  # of the work in hand

    def start(
        self, label: str, work: Callable[[Progress], T], done: Callable[[T], object], stopped: str = STOPPED
    ) -> None:
        stop, progressed = Event(), self.background.progressed

        def progress(count: int, total: int) -> None:
            if stop.is_set():
                raise StoppedError(stopped)
            if total:
                progressed.emit(count, total)

        def run() -> T:
            progress(0, 0)
            return work(progress)

        def ended(value: T) -> None:
            if self._stop is stop:
                self.give_up()
                done(value)

        def failed(error: Exception) -> None:
            foreseen = isinstance(error, StoppedError | FileError | RefusedError)
            if self._stop is stop:
                self.give_up()
                self.failed.emit(str(error) if foreseen else "It could not be done.")
            if not foreseen:
                raise error

        self.stop()
        self._stop, self.doing = stop, label
        self.background.submit(label, run, ended, failed)
        self.changed.emit()

    def stop(self) -> None:
        """Work that ends before it notices is still answered, as its file has been written."""
        if self._stop:
            self._stop.set()

    def give_up(self) -> None:
        """Stop, and hear no more of it."""
        self.stop()
        self._stop, self.doing = None, ""
        self.changed.emit()


class ErrandBar(QProgressBar):
    """In sight while its errand runs."""

    def __init__(self, errand: Errand) -> None:
        super().__init__(textVisible=False)
        self._errand = errand
        self.setAccessibleName("Progress")
        self.hide()
        errand.changed.connect(self._follow)
        errand.background.progressed.connect(self._show)

    def _follow(self) -> None:
        self._show(0, 0)
        self.setVisible(bool(self._errand.doing))

    def _show(self, count: int, total: int) -> None:
        self.setRange(0, total)
        self.setValue(count)
