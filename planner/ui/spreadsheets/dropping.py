"""Files that are dropped on the window: a plan opens, and tables are imported."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QDropEvent

from planner.persistence.places import PLAN_ENDINGS

if TYPE_CHECKING:
    from planner.ui.window import Window


class Drops(QObject):
    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._window = window
        window.setAcceptDrops(True)
        window.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.DragLeave:
            self._window.status.clearMessage()
        if not isinstance(event, QDropEvent):
            return False
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        if not paths:
            return False
        event.setDropAction(Qt.DropAction.CopyAction)  # after a move, the file manager would delete the file
        event.accept()
        if event.type() == QEvent.Type.Drop:
            self._window.status.clearMessage()
            QTimer.singleShot(0, self, partial(self._take, paths))  # the file manager waits for this event to end
        elif event.type() == QEvent.Type.DragEnter:
            verb = "open" if _is_plan(paths[0]) else "import"
            self._window.status.say(f"Drop to {verb} {', '.join(path.name for path in paths)}")
        return True

    def _take(self, paths: list[Path]) -> None:
        window = self._window
        window.activateWindow()
        if not any(map(_is_plan, paths)):
            window.spreadsheets.import_files(paths)
        elif len(paths) == 1:
            window.finish_typing()
            window.filing.open(paths[0])
        else:
            window.messages.trouble.say("A plan opens by itself. Drop one plan, or any number of spreadsheets.")


def _is_plan(path: Path) -> bool:
    return path.suffix.lower() in PLAN_ENDINGS
