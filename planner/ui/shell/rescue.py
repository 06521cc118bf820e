"""The safety net under errors that nobody expected."""

from __future__ import annotations

import platform
import sys
import threading
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from types import TracebackType
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt, Signal, qVersion
from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QApplication, QDialog, QDialogButtonBox, QPlainTextEdit, QVBoxLayout, QWidget

from planner.domain.scenarios import Plans
from planner.persistence import files
from planner.persistence.atomic import replacing
from planner.persistence.json_writer import json_text
from planner.ui import text
from planner.ui.background import Background
from planner.ui.filing import file_name

if TYPE_CHECKING:
    from planner.ui.window import Window

_MOST_DETAILS = 10
_AGAIN = "The same error came up again. Save your work, and start Depot Planner afresh if it goes on."
_LONGEST_STEM = 60  # letters, which leaves a file name room for the time


class SafetyNet(QObject):
    """An error on a repaint comes back at once, so one that was dismissed is only mentioned in the status line."""

    _caught = Signal(str)

    def __init__(self, window: Window, folder: Path) -> None:
        super().__init__(window)
        self._window, self._folder = window, folder
        self._seen: set[str] = set()
        self._copied: Plans | None = None
        self._copies: dict[str, Path] = {}  # by the document's name: a later copy replaces an earlier one of this run
        self.background = Background(self)
        self.dialog: ErrorDialog | None = None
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
            self.background.abandon()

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
        document = self._window.document
        plans = document.plans
        if not document.modified:
            self._say("You have no unsaved work.")
        elif plans is not self._copied:
            self._copied = plans
            stem = document.path.stem if document.path else file_name(document.name)
            fresh = self._folder / f"{stem[:_LONGEST_STEM]} (rescued {datetime.now():%Y-%m-%d %H.%M.%S}).planner"
            path = self._copies.setdefault(document.name, fresh)
            self._say("Writing a rescue copy of your unsaved work…")
            self.background.submit("Rescuing…", lambda: _write(plans, path), self._written, self._not_written)

    def _written(self, path: Path) -> None:
        self._window.recent.add(path)
        self._say(f"A rescue copy of your unsaved work is under File → Open recent:\n{path}")

    def _not_written(self, error: Exception) -> None:
        self._say(f"A rescue copy could not be written: {error}\nSave your work now, with File → Save as.")
        if self.dialog is not None:
            self.dialog.show()

    def _say(self, outcome: str) -> None:
        if self.dialog is not None:
            self.dialog.outcome.setText(outcome)


def _write(plans: Plans, path: Path) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        files.save(plans.live, path, plans.scenarios)
    except Exception:  # the error may have left a plan that saving refuses; as text it can still be mended
        path = path.with_suffix(".json")
        with replacing(path) as draft:
            draft.write_text(json_text(plans.live), encoding="utf-8")
    return path


def _version() -> str:
    try:
        return version("depot-planner")
    except PackageNotFoundError:
        return "(not installed)"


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
        versions = f"Depot Planner {_version()}, Python {platform.python_version()}, Qt {qVersion()}"
        self.details.setPlainText("\n".join([f"{versions}, {platform.platform()}\n", *self._errors]))
        if not self.isVisible():
            self.setModal(QApplication.activeModalWidget() is not None)  # which would keep the mouse from this one
            self.show()
            self.carry_on.setFocus()
