"""Work on a file for a dialog, which shows its progress and can give it up."""

from collections.abc import Callable
from threading import Event

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QProgressBar

from planner.persistence.errors import FileError
from planner.persistence.tables import Progress
from planner.ui.background import Background, T


class _GivenUpError(Exception):
    pass


class ErrandBar(QProgressBar):
    """Only the latest errand is answered. It runs among the window's files, so closing the window waits for it."""

    failed = Signal(str)

    def __init__(self, background: Background) -> None:
        super().__init__(textVisible=False)
        self.setAccessibleName("Progress")
        self.hide()
        self._background, self._given_up = background, Event()
        self.busy = False
        background.progressed.connect(self._show)

    def start(self, label: str, work: Callable[[Progress], T], done: Callable[[T], object]) -> None:
        self.give_up()
        given_up, progressed = Event(), self._background.progressed
        self._given_up, self.busy = given_up, True

        def progress(count: int, total: int) -> None:
            if given_up.is_set():
                raise _GivenUpError
            progressed.emit(count, total)

        def run() -> T:
            progress(0, 0)
            return work(progress)

        def ended(value: T) -> None:
            if not given_up.is_set():
                self.give_up()
                done(value)

        def failed(error: Exception) -> None:
            if not given_up.is_set():
                self.give_up()
                self.failed.emit(str(error))
            if not isinstance(error, FileError | _GivenUpError):
                raise error

        self._show(0, 0)
        self.show()
        self._background.submit(label, run, ended, failed)

    def give_up(self) -> None:
        self._given_up.set()
        self.busy = False
        self.hide()

    def _show(self, count: int, total: int) -> None:
        self.setRange(0, total)
        self.setValue(count)
