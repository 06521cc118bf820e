"""The open plan, its scenarios, their history and the selection."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date, datetime, time
from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from planner.domain.merging.disputes import Side
from planner.domain.merging.merge import Merge
from planner.domain.model import TaskId
from planner.domain.plan import Plan
from planner.domain.scenarios import LIVE, Key, Plans, Scenario
from planner.domain.values import InvalidPlanError
from planner.persistence.home import Home
from planner.persistence.places import Place

_READ_ONLY = "Read-only: your role may look at this shared plan and export it. To edit a copy, use File ▸ Save as."
_REFUSED = "Nothing was changed, because your role may not edit this plan."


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
    version_named = Signal()
    received = Signal()  # others' saves have been merged in
    objected = Signal(str)  # why an edit or an undo was not made, or only in part

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.plan = Plan(datetime.combine(date.today(), time()))
        self.plans = Plans(self.plan)
        self.key: Key = LIVE  # which of them is on the board
        self.home: Home | None = None
        self.selection: frozenset[TaskId] = frozenset()
        self.history = QUndoStack(self)
        self.mid_gesture = False  # the planner is making an edit that is not applied yet
        self.announcing = False  # a change is going round, and `plans_changed` will follow

    @property
    def modified(self) -> bool:
        return not self.history.isClean()

    @property
    def place(self) -> Place | None:
        return self.home.place if self.home else None

    @property
    def refusal(self) -> str:
        """Why nothing may be edited, if that is so."""
        return _READ_ONLY if self.home and self.home.read_only else ""

    @property
    def scenario(self) -> Scenario | None:
        """The one on the board."""
        return self.plans.scenario(self.key)

    @property
    def name(self) -> str:
        return self.home.place.name if self.home else self.plans.live.name or "Untitled"

    @property
    def title(self) -> str:
        return self._headed(self.name)

    def for_print(self, plan: Plan) -> Plan:
        """On paper, a scenario must not pass for the live plan: its name says what it is."""
        return replace(plan, name=self._headed(plan.name)) if self.scenario else plan

    def open(self, plan: Plan, home: Home | None, scenarios: tuple[Scenario, ...] = ()) -> None:
        self.plans, self.key = Plans(plan, scenarios), LIVE
        self.plan, self.home, self.selection = plan, home, frozenset()
        self.history.clear()
        self.opened.emit()
        self.changed.emit()
        self.plans_changed.emit()
        self.selection_changed.emit()

    def admits_edit(self) -> bool:
        """If not, the planner is told why."""
        if self.refusal:
            self.objected.emit(_REFUSED)
        return not self.refusal

    def apply(self, label: str, plan: Plan) -> None:
        """An edit that changes nothing leaves no step to undo."""
        self.apply_to(self.key, label, plan)

    def apply_to(self, key: Key, label: str, plan: Plan) -> None:
        """Change a plan, unless it is gone, and leave the board on the one it shows."""
        if self.plans.plan(key) not in (None, plan):
            self._push(_Step(self, label, self.plans.with_plan(key, plan), (key, key), self.key))

    def rearrange(self, label: str, plans: Plans, show: Key) -> None:
        """Branch, rename, delete or adopt."""
        if plans != self.plans:
            self._push(_Step(self, label, plans, (self.key, show), show))

    def move_on(self, label: str, plan: Plan) -> None:
        """Next week's plan takes the place of the live one, and has no home yet."""
        self.history.push(_Departure(self, label, self.plans.with_plan(LIVE, plan), (LIVE, LIVE), LIVE))

    def receive(self, plans: Plans, *, disputed: bool) -> None:
        """The open plans with others' saves merged in. That is no step of the planner's, so it cannot be undone."""
        if plans != self.plans:
            self._show(plans, self.key)
        if self.home and plans == self.home.base.plans:
            self.history.setClean()
        elif disputed or not self.modified:
            self.history.resetClean()
        self.received.emit()

    def switch(self, key: Key) -> None:
        """Only looking: this is no change, and no step to undo."""
        if key != self.key:
            self._show(self.plans, key)

    def select(self, tasks: Iterable[TaskId]) -> None:
        selection = frozenset(tasks)
        if selection != self.selection:
            self.selection = selection
            self.selection_changed.emit()

    def mark_saved(self, plans: Plans) -> None:
        """Saving takes a while, so the open plans may no longer be those in the file."""
        if plans is self.plans:
            self.history.setClean()
        else:
            self.history.resetClean()
        self.saved.emit()

    def _push(self, step: "_Step") -> None:
        """A refused edit lasts until its caller is done, which may go on to select what it has just added."""
        if not self.refusal:
            return self.history.push(step)
        step.redo()
        QTimer.singleShot(0, self, partial(self._take_back, step))

    def _take_back(self, step: "_Step") -> None:
        step.undo()
        self.admits_edit()

    def _headed(self, name: str) -> str:
        return f"Scenario “{self.scenario.name}”{name and ' of '}{name}" if self.scenario else name

    def _show(self, plans: Plans, key: Key) -> None:
        key = key if key in plans.keys else LIVE  # someone else may have removed the scenario
        plan = plans.plan(key)
        assert plan is not None
        switched, changed, selection = key != self.key, plan is not self.plan, self.selection
        self.plans, self.key, self.plan = plans, key, plan
        self.selection = frozenset(task for task in selection if task in plan.task)
        self.announcing = True
        if switched:
            self.switched.emit()
        if switched or changed:
            self.changed.emit()
        self.announcing = False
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
        self._before, self._after = self._go(self._before, self._after, key)

    def undo(self) -> None:
        self._after, self._before = self._go(self._after, self._before, self._key_before)

    def _go(self, source: Plans, target: Plans, key: Key) -> tuple[Plans, Plans]:
        """What others have changed since the step stays as they left it. Returns the plans before and after."""
        document, kept = self._document, []
        present = document.plans
        if present is not source:
            merge = Merge(source, target, present)
            kept = [dispute.subject for dispute in merge.disputes]
            try:
                target = merge.result(dict.fromkeys(merge.disputes, Side.THEIRS))
            except InvalidPlanError:
                target, kept = present, ["The whole plan"]
        document._show(target, key)
        if kept:
            named = "; ".join(kept[:3]) + f"; and {len(kept) - 3:,} more" * (len(kept) > 3)
            document.objected.emit(f"Left as it is, because someone else has changed it since: {named}.")
        return present, target


class _Departure(_Step):
    """Each side of a roll has a home of its own, so that neither week is saved over the other or merged with it."""

    _other: Home | None = None

    def _go(self, source: Plans, target: Plans, key: Key) -> tuple[Plans, Plans]:
        document = self._document
        present, document.home, self._other = document.plans, self._other, document.home
        document._show(target, key)
        return present, target
