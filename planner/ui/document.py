"""The open plan, its scenarios, their history and the selection."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date, datetime, time
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from planner.domain.model import TaskId
from planner.domain.plan import Plan
from planner.domain.scenarios import LIVE, Key, Plans, Scenario


class Document(QObject):
    """`plan` is the one on the board: the live plan or a scenario. Every change to it is one undo step.

    A new scenario equals the plan it came from, so comparing plans does not tell which is on the board. Work that
    takes a while notes `key` when it starts, and either gives up on `switched` or hands its result to `apply_to`.
    """

    opened = Signal()  # another document altogether; `changed` follows
    switched = Signal()  # another of this document's plans is on the board; `changed` follows
    changed = Signal()
    plans_changed = Signal()  # anything about any plan, on the board or not
    selection_changed = Signal()
    saved = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.plan = Plan(datetime.combine(date.today(), time()))
        self.plans = Plans(self.plan)
        self.key: Key = LIVE  # which of them is on the board
        self.path: Path | None = None
        self.selection: frozenset[TaskId] = frozenset()
        self.history = QUndoStack(self)
        self.mid_gesture = False  # the planner is making an edit that is not applied yet

    @property
    def modified(self) -> bool:
        return not self.history.isClean()

    @property
    def scenario(self) -> Scenario | None:
        """The one on the board."""
        return self.plans.scenario(self.key)

    @property
    def name(self) -> str:
        return self.path.name if self.path else self.plans.live.name or "Untitled"

    @property
    def title(self) -> str:
        return self._headed(self.name)

    def for_print(self, plan: Plan) -> Plan:
        """On paper, a scenario must not pass for the live plan: its name says what it is."""
        return replace(plan, name=self._headed(plan.name)) if self.scenario else plan

    def open(self, plan: Plan, path: Path | None, scenarios: tuple[Scenario, ...] = ()) -> None:
        self.plans, self.key = Plans(plan, scenarios), LIVE
        self.plan, self.path, self.selection = plan, path, frozenset()
        self.history.clear()
        self.opened.emit()
        self.changed.emit()
        self.plans_changed.emit()
        self.selection_changed.emit()

    def apply(self, label: str, plan: Plan) -> None:
        """An edit that changes nothing leaves no step to undo."""
        self.apply_to(self.key, label, plan)

    def apply_to(self, key: Key, label: str, plan: Plan) -> None:
        """Change a plan, unless it is gone, and leave the board on the one it shows."""
        if self.plans.plan(key) not in (None, plan):
            self.history.push(_Step(self, label, self.plans.with_plan(key, plan), (key, key), self.key))

    def rearrange(self, label: str, plans: Plans, show: Key) -> None:
        """Branch, rename, delete or adopt."""
        if plans != self.plans:
            self.history.push(_Step(self, label, plans, (self.key, show), show))

    def switch(self, key: Key) -> None:
        """Only looking: this is no change, and no step to undo."""
        if key != self.key:
            self._show(self.plans, key)

    def select(self, tasks: Iterable[TaskId]) -> None:
        selection = frozenset(tasks)
        if selection != self.selection:
            self.selection = selection
            self.selection_changed.emit()

    def mark_saved(self, plans: Plans, path: Path) -> None:
        """Saving takes a while, so the open plans may no longer be those in the file."""
        self.path = path
        if plans is self.plans:
            self.history.setClean()
        else:
            self.history.resetClean()
        self.saved.emit()

    def _headed(self, name: str) -> str:
        return f"Scenario “{self.scenario.name}”{name and ' of '}{name}" if self.scenario else name

    def _show(self, plans: Plans, key: Key) -> None:
        plan = plans.plan(key)
        assert plan is not None
        switched, changed, selection = key != self.key, plan is not self.plan, self.selection
        self.plans, self.key, self.plan = plans, key, plan
        self.selection = frozenset(task for task in selection if task in plan.task)
        if switched:
            self.switched.emit()
        if switched or changed:
            self.changed.emit()
        self.plans_changed.emit()
        if self.selection != selection:
            self.selection_changed.emit()


class _Step(QUndoCommand):
    """Undo and redo bring the plan that they change onto the board, so that nothing is undone out of sight."""

    def __init__(self, document: Document, label: str, after: Plans, keys: tuple[Key, Key], first: Key) -> None:
        super().__init__(label)
        self._document, self._before, self._after = document, document.plans, after
        self._key_before, self._key_after = keys
        self._next = first  # pushing a step calls `redo` too

    def redo(self) -> None:
        key, self._next = self._next, self._key_after
        self._document._show(self._after, key)

    def undo(self) -> None:
        self._document._show(self._before, self._key_before)
