"""Slow work that an edit has to wait for."""

from collections.abc import Callable
from concurrent.futures import Future
from threading import Thread
from typing import TypeVar

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressDialog, QWidget

T = TypeVar("T")

_UNNOTICED_SECONDS = 0.1
_POLL_MILLISECONDS = 30


def aside(work: Callable[[], T]) -> tuple[Thread, Future[T]]:
    """Begin work in a thread that nobody need wait for, not even the end of the program."""
    outcome: Future[T] = Future()

    def run() -> None:
        try:
            outcome.set_result(work())
        except Exception as error:
            outcome.set_exception(error)

    thread = Thread(target=run, daemon=True)
    thread.start()
    return thread, outcome


def awaited(parent: QWidget, label: str, work: Callable[[], T]) -> T | None:
    """What the work returns or raises, or None on Cancel. It must change nothing, as it is then left to end."""
    thread, outcome = aside(work)
    thread.join(_UNNOTICED_SECONDS)
    if thread.is_alive():
        dialog = QProgressDialog(label, "Cancel", 0, 0, parent)
        dialog.setWindowTitle("Depot Planner")
        poll = QTimer(dialog)
        poll.timeout.connect(lambda: None if thread.is_alive() else dialog.accept())
        poll.start(_POLL_MILLISECONDS)
        finished = dialog.exec()
        poll.stop()
        dialog.deleteLater()
        if not finished:
            return None
    return outcome.result()
