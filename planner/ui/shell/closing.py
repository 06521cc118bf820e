"""Closing the window without losing work, or leaving a thread or a process behind."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from planner.ui.window import Window

_PATIENCE = 2  # seconds, for a server


class Closing:
    def __init__(self, window: Window) -> None:
        self._window = window
        self._waiting = False
        window.filing.background.changed.connect(self._resume)

    def attempt(self) -> bool:
        """It waits for a file that is being written, and for an answer about changes; then it is attempted again."""
        window, filing = self._window, self._window.filing
        window.finish_typing()
        self._waiting = not filing.idle
        filing.background.give_up(_PATIENCE)
        if filing.idle and not filing.safe_to_leave:
            filing.leave(window.close)  # from within the close event, `close` does nothing
        if not (filing.idle and filing.safe_to_leave):
            return False
        self._shut_down()
        return True

    def _resume(self) -> None:
        if self._waiting and self._window.filing.idle:
            self._window.close()

    def _shut_down(self) -> None:
        w = self._window
        w.layout_memory.save()
        w.reviewer.background.abandon()
        w.history.background.abandon()
        for part in (w.follower, w.printing, w.pages, w.worker):
            part.shut_down()
        for tool in (w.scenarios.what_if, w.inspector, w.load, w.fixer, w.tools):
            tool.shut_down()
