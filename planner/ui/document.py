"""The open plan, its history and the selection."""

from collections.abc import Iterable
from datetime import date, datetime, time
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from planner.domain.model import TaskId
from planner.domain.plan import Plan


class Document(QObject):
    """Every change to the plan goes through `apply`, and is one undo step."""

    opened = Signal()  # another plan altogether; `changed` follows
    changed = Signal()
    selection_changed = Signal()
    saved = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.plan = Plan(datetime.combine(date.today(), time()))
        self.path: Path | None = None
        self.selection: frozenset[TaskId] = frozenset()
        self.history = QUndoStack(self)
        self.mid_gesture = False  # the planner is making an edit that is not applied yet

    @property
    def modified(self) -> bool:
        return not self.history.isClean()

    @property
    def title(self) -> str:
        return self.path.name if self.path else self.plan.name or "Untitled"

    def open(self, plan: Plan, path: Path | None) -> None:
        self.plan, self.path, self.selection = plan, path, frozenset()
        self.history.clear()
        self.opened.emit()
        self.changed.emit()
        self.selection_changed.emit()

    def apply(self, label: str, plan: Plan) -> None:
        """An edit that changes nothing leaves no step to undo."""
        if plan != self.plan:
            self.history.push(_Step(self, label, plan))

    def select(self, tasks: Iterable[TaskId]) -> None:
        selection = frozenset(tasks)
        if selection != self.selection:
            self.selection = selection
            self.selection_changed.emit()

    def mark_saved(self, plan: Plan, path: Path) -> None:
        """Saving takes a while, so the plan on the board may no longer be the one in the file."""
        self.path = path
        if plan is self.plan:
            self.history.setClean()
        else:
            self.history.resetClean()
        self.saved.emit()

    def _show(self, plan: Plan) -> None:
        self.plan = plan
        self.changed.emit()


class _Step(QUndoCommand):
    def __init__(self, document: Document, label: str, after: Plan) -> None:
        super().__init__(label)
        self._document, self._before, self._after = document, document.plan, after

    def redo(self) -> None:
        self._document._show(self._after)

    def undo(self) -> None:
        self._document._show(self._before)
