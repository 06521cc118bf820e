"""What the charts' tools share."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject

from planner.domain import edits
from planner.ui.phrases import tasks_named

if TYPE_CHECKING:
    from planner.ui.window import Window


class Toolbox(QObject):
    """The window keeps one as `tools`, made after its board and before its backlog."""

    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self.document = window.document
        self.push_mode = False

    def toggle_push(self) -> None:
        self.push_mode = not self.push_mode

    def unplace(self) -> None:
        plan = self.document.plan
        tasks = [t for t in self.document.selection if t in plan.schedule and not plan.has_started(plan.schedule[t])]
        self.document.apply(f"Unplace {tasks_named(plan, tasks)}", edits.unplaced(plan, tasks))
