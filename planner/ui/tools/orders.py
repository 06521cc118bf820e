"""Edits that need no aiming, and the one way by which a tool's edit reaches the document."""

from __future__ import annotations

from collections.abc import Callable, Collection
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QObject, QPoint, Qt
from PySide6.QtWidgets import QMenu

from planner.domain import edits, slots, wording
from planner.domain.checker import check_move
from planner.domain.disruptions import RefusedError
from planner.domain.model import Link, Placement, TaskId
from planner.domain.plan import Plan
from planner.domain.pushing import why_fixed
from planner.domain.setup import links
from planner.domain.spans import Span
from planner.ui.phrases import tasks_named
from planner.ui.text import menu_text
from planner.ui.threads.latest import Latest
from planner.ui.tools.changes.linking import link_name

if TYPE_CHECKING:
    from planner.ui.window import Window

_MOST_LISTED = 20
_FINDING = "Finding room… Esc cancels."


class Outcome(NamedTuple):
    step: str  # for the undo history
    plan: Plan
    message: str = ""
    span: Span | None = None  # to bring into view


class Orders(QObject):
    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._window, self._document = window, window.document
        self._slow = Latest[Outcome](self, _FINDING, self._take)
        self.background = self._slow.background
        self._advised = False
        self._document.changed.connect(self._drop_outdated)

    def apply(self, outcome: Outcome) -> None:
        self._document.apply(outcome.step, outcome.plan)
        if outcome.span:
            self._window.board.reveal(self._document.selection, outcome.span)
        if outcome.message:
            self._window.status.say(outcome.message)

    def attempt(self, edit: Callable[[], Outcome]) -> None:
        try:
            self.apply(edit())
        except RefusedError as refusal:
            self._window.status.say(str(refusal))

    def work_out(self, edit: Callable[[Plan], Outcome]) -> None:
        """For an edit that may take a while. It is dropped if the plan changes meanwhile."""
        self._window.status.wait_for(_FINDING)
        self._slow.ask(edit, self._document.plan)

    def cancel(self) -> bool:
        """Whether anything was being worked out."""
        pending = self._slow.pending
        self._slow.forget()
        if pending:
            self._window.status.wait_for("")
        return pending

    def advise_pinning(self) -> str:
        """Only after the first move: from then on, the status line is better spent on the task."""
        advised, self._advised = self._advised, True
        return "" if advised else "Moved. Optimise may move it again, unless you pin it (P)."

    def unplacing_lines(self, tasks: Collection[TaskId]) -> list[str]:
        plan = self._document.plan
        going, staying = _loose(plan, tasks)
        return [*[f"Send {tasks_named(plan, going)} to the backlog"] * bool(going), *staying]

    def unplace(self, tasks: Collection[TaskId]) -> None:
        plan = self._document.plan
        going, staying = _loose(plan, tasks)
        name = tasks_named(plan, going)
        message = " ".join([f"Sent {name} to the backlog."] * bool(going) + staying)
        self.apply(Outcome(f"Send {name} to the backlog", edits.unplaced(plan, going), message))

    def find_earliest(self) -> None:
        self.work_out(partial(_earliest, tasks=self._document.selection))

    def chain(self) -> None:
        """Link the selection in order of time."""
        plan = self._document.plan
        placed = (plan.schedule[task] for task in self._document.selection if task in plan.schedule)
        tasks = [placement.task for placement in sorted(placed, key=lambda p: (p.start, p.end, p.task))]
        name = tasks_named(plan, tasks)
        self.attempt(lambda: Outcome(f"Link {name}", links.chain(plan, tasks), f"Linked {name} in order of time."))

    def links_selected(self) -> list[Link]:
        """Those of one task, or those among several."""
        plan, selection = self._document.plan, self._document.selection
        if len(selection) != 1:
            return links.links_among(plan, selection)
        return [link for task in selection for link in (*plan.links_into[task], *plan.links_from[task])]

    def offer_to_unlink(self, at: QPoint) -> None:
        plan, found = self._document.plan, self.links_selected()
        if len(found) == 1:
            return self._unlink(found)
        menu = QMenu(self._window)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for link in found[:_MOST_LISTED]:
            menu.addAction(menu_text(f"Remove {link_name(plan, link)}"), partial(self._unlink, [link]))
        menu.addSeparator()
        menu.addAction(f"Remove all {len(found):,} links", partial(self._unlink, found))
        menu.setActiveAction(menu.actions()[0])
        return menu.popup(at)

    def _take(self, outcome: Outcome) -> None:
        self._window.status.wait_for("")
        self.apply(outcome)

    def _unlink(self, gone: list[Link]) -> None:
        plan = self._document.plan
        what = link_name(plan, gone[0]) if len(gone) == 1 else wording.counted(len(gone), "link")
        self.apply(Outcome(f"Remove {what}", links.remove_links(plan, gone), f"Removed {what}."))

    def _drop_outdated(self) -> None:
        if self.cancel():
            self._window.status.say("The plan changed while room was being found, so that was given up.")


def _loose(plan: Plan, tasks: Collection[TaskId]) -> tuple[list[TaskId], list[str]]:
    """The tasks that may leave the schedule, and a sentence about any that may not."""
    placements = [plan.schedule[task] for task in tasks if task in plan.schedule]
    fixed = {p.task: plan.has_started(p) for p in placements if plan.has_started(p) or p.pinned_time}
    going = [placement.task for placement in placements if placement.task not in fixed]
    if len(fixed) != 1:
        return going, [f"{wording.counted(len(fixed), 'pinned or started task')} stay."] * bool(fixed)
    ((task, started),) = fixed.items()
    return going, [f"{wording.task_name(plan, task)} {'has started' if started else 'is pinned'}, so it stays."]


def _earliest(plan: Plan, tasks: Collection[TaskId]) -> Outcome:
    """Unplaced work that the tasks wait for is placed with them."""
    free = [task for task in sorted(tasks) if why_fixed(plan, task) is None]
    wanted = slots.with_unplaced_before(plan, free)
    found = slots.earliest_slots(plan, wanted)
    new = [p for p in found if (old := plan.schedule.get(p.task)) is None or p.start != old.start or _clashes(plan, p)]
    new = found if new else []  # they fit together, so it is all or none
    lines = []
    if new:
        first = min((p for p in new if p.task in tasks), key=lambda p: p.start, default=new[0])
        since = f"{'' if len(new) == 1 else 'from '}{wording.when(plan, first.start)}"
        lines.append(f"Placed {tasks_named(plan, [p.task for p in new])} as early as possible: {since}.")
    elif found:
        lines.append(f"There is no earlier slot for {tasks_named(plan, free)}. Why not earlier? (Shift+Y) explains.")
    if left := sorted(set(wanted) - {placement.task for placement in found}):
        lines.append(f"No slot was found for {tasks_named(plan, left)}.")
    if fixed := sorted(set(tasks) - set(free)):
        why = why_fixed(plan, fixed[0]) if len(fixed) == 1 else "are pinned, frozen or started"
        lines.append(f"{tasks_named(plan, fixed)} {why}, and cannot move.")
    step = f"Find the earliest slot for {tasks_named(plan, free)}"
    return Outcome(step, plan.with_placements(new), " ".join(lines), (first.start, first.end) if new else None)


def _clashes(plan: Plan, placement: Placement) -> bool:
    """Whether the task is in trouble where it is now."""
    return bool(check_move(plan, [plan.schedule[placement.task]]))
