"""Notices exceptions, Qt's warnings and freezes, from inside the window's process."""

import faulthandler
import sys
import threading
import traceback
from collections.abc import Callable
from time import monotonic, sleep, thread_time
from typing import Any
from unittest.mock import patch

from PySide6.QtCore import QCoreApplication, QMessageLogContext, QTimer, QtMsgType, qInstallMessageHandler

from planner.ui.threads.background import Background
from planner.ui.threads.worker import Worker
from scripts.monkey.outing import FAULT, Outing, tell

_HUNG_SECONDS = 90
_HARMLESS = ("This plugin does not support", "Mouse event at")  # there is no screen; a drag leaves its window


def catch_warnings() -> None:
    qInstallMessageHandler(_warn)


def catch_errors() -> None:
    """In place of the window's safety net, which would show an error once and carry on."""
    sys.excepthook = lambda _kind, error, _trace: _report(error)
    threading.excepthook = lambda it: _report(it.exc_value)
    for runner in (Background, Worker):
        patch.object(runner, "submit", _watched(runner.submit)).start()


def _report(error: BaseException | None) -> None:
    tell(FAULT, "Exception: " + "".join(traceback.format_exception(error)))


def _warn(kind: QtMsgType, _context: QMessageLogContext, message: str) -> None:
    if kind not in (QtMsgType.QtDebugMsg, QtMsgType.QtInfoMsg) and not message.startswith(_HARMLESS):
        tell(FAULT, f"Qt warning: {message}\n{''.join(traceback.format_stack(limit=6)[:-1])}")


def _watched(submit: Callable[..., object]) -> Callable[..., object]:
    """A caller may turn any failure of its work into a polite sentence. Only the planner's own errors are meant."""

    def submit_watched(runner: object, label: str, work: Callable[..., object], *rest: Any, **named: Any) -> object:
        def work_watched(*arguments: object) -> object:
            try:
                return work(*arguments)
            except Exception as error:
                if not type(error).__module__.startswith("planner."):
                    _report(error)
                raise

        return submit(runner, label, work_watched, *rest, **named)

    return submit_watched


class Pulse:
    """A timer beats in the GUI thread. When it is late, another thread notes where that one is."""

    def __init__(self, outing: Outing) -> None:
        self._outing = outing
        self.longest_busy = self.longest_blocked = 0.0
        self.excuse()
        self._timer = QTimer(QCoreApplication.instance(), interval=50)  # or the looking thread would be its last owner
        self._timer.timeout.connect(self.beat)
        self._timer.start()
        threading.Thread(target=self._look, args=(threading.get_ident(),), daemon=True).start()

    def excuse(self) -> None:
        """The time since the last beat was the monkey's own."""
        self._clock, self._processor = monotonic(), thread_time()
        self._stacks: list[str] = []
        faulthandler.dump_traceback_later(_HUNG_SECONDS, exit=True)  # which needs no help from Python

    def beat(self) -> None:
        blocked, busy = monotonic() - self._clock, thread_time() - self._processor
        self.longest_blocked, self.longest_busy = max(self.longest_blocked, blocked), max(self.longest_busy, busy)
        if busy > self._outing.busy_seconds or blocked > self._outing.blocked_seconds:
            stack = self._stacks[len(self._stacks) // 2] if self._stacks else ""
            tell(FAULT, f"Freeze: {blocked:.1f} s, {busy:.1f} s of them busy. Halfway it was in\n{stack}")
        self.excuse()

    def _look(self, thread: int) -> None:
        while frame := sys._current_frames().get(thread):
            if monotonic() - self._clock > 0.2:
                self._stacks.append("".join(traceback.format_stack(frame, limit=25)))
            del frame  # or this thread might be the one to destroy its Qt objects
            sleep(0.1)
