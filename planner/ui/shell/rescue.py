"""The safety net under errors that nobody expected."""

from __future__ import annotations

import platform
import sys
import threading
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from types import TracebackType
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt, Signal, qVersion
from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QApplication, QDialog, QDialogButtonBox, QPlainTextEdit, QVBoxLayout, QWidget

import planner
from planner.ui import text
from planner.ui.keeping.autosave import Autosave

if TYPE_CHECKING:
    from planner.ui.window import Window

_MOST_DETAILS = 10
_AGAIN = "The same error came up again. Save your work, and start Depot Planner afresh if it goes on."


class SafetyNet(QObject):
    """An error on a repaint comes back at once, so one that was dismissed is only mentioned in the status line."""

    _caught = Signal(str)

    def __init__(self, window: Window, autosave: Autosave) -> None:
        super().__init__(window)
        self._window, self._autosave = window, autosave
        self._seen: set[str] = set()
        self.dialog: ErrorDialog | None = None
        autosave.kept.connect(self._kept)
        autosave.failed.connect(self._not_kept)
        self._caught.connect(self._handle, Qt.ConnectionType.QueuedConnection)  # out of the thread or paint that failed

    @contextmanager
    def spread(self) -> Iterator[None]:
        before = sys.excepthook, threading.excepthook
        sys.excepthook = self._catch
        threading.excepthook = lambda it: self._catch(it.exc_type, it.exc_value, it.exc_traceback)
        try:
            yield
        finally:
            sys.excepthook, threading.excepthook = before

    def _catch(self, kind: type[BaseException], error: BaseException | None, trace: TracebackType | None) -> None:
        self._caught.emit("".join(traceback.format_exception(kind, error, trace)))

    def _handle(self, details: str) -> None:
        try:
            self._tell(details)
            self._rescue()
            if self._window.document.mid_gesture:
                self._window.board.escape()
        except Exception:  # caught by the net again, it would never end
            traceback.print_exc()

    def _tell(self, details: str) -> None:
        place = "".join(line for line in details.splitlines() if line.startswith("  File"))
        if place in self._seen:
            return self._window.status.say(_AGAIN)
        self._seen.add(place)
        print(details, file=sys.stderr)
        if self.dialog is None:
            self.dialog = ErrorDialog(self._window)
        self.dialog.add(details)

    def _rescue(self) -> None:
        modified = self._window.document.modified
        self._say("Keeping a copy of your unsaved work…" if modified else "You have no unsaved work.")
        self._autosave.keep()

    def _kept(self) -> None:
        if self._window.document.modified:
            self._say("Your unsaved work is kept. If Depot Planner stops, it is offered at the next start.")

    def _not_kept(self, cause: str) -> None:
        self._say(f"Your unsaved work could not be kept: {cause}\nSave your work now, with File ▸ Save as.")

    def _say(self, outcome: str) -> None:
        if self.dialog is not None:
            self.dialog.outcome.setText(outcome)


class ErrorDialog(QDialog):
    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self.setWindowTitle("Something went wrong")
        self._errors: list[str] = []
        self.outcome = text.label(wrap=True)
        self.outcome.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.details = text.named(QPlainTextEdit(readOnly=True, tabChangesFocus=True), "Details of the error")
        self.details.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        buttons = QDialogButtonBox()
        self.copy = buttons.addButton("&Copy the details", QDialogButtonBox.ButtonRole.ActionRole)
        self.carry_on = buttons.addButton("Carry on", QDialogButtonBox.ButtonRole.AcceptRole)
        self.carry_on.setDefault(True)
        self.copy.clicked.connect(lambda: QApplication.clipboard().setText(self.details.toPlainText()))
        buttons.accepted.connect(self.accept)
        column = QVBoxLayout(self)
        column.addWidget(text.label("Depot Planner met an error that it did not expect.", role="strong"))
        column.addWidget(text.label("Your plan is still open. The last thing you did may not have been done."))
        for widget in (self.outcome, self.details, buttons):
            column.addWidget(widget)
        self.resize(660, 400)

    def add(self, details: str) -> None:
        self._errors = [*self._errors, details][:_MOST_DETAILS] if self.isVisible() else [details]
        versions = f"Depot Planner {planner.__version__}, Python {platform.python_version()}, Qt {qVersion()}"
        self.details.setPlainText("\n".join([f"{versions}, {platform.platform()}\n", *self._errors]))
        if not self.isVisible():
            self.setModal(QApplication.activeModalWidget() is not None)  # which would keep the mouse from this one
            self.show()
            self.carry_on.setFocus()
