"""The commands on the chosen orders: as buttons, keys and a right-click menu."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from planner.domain.model import Decision, JobId
from planner.domain.outlook.orders import decided, with_window_moved
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError
from planner.domain.wording import counted
from planner.ui import text
from planner.ui.outlook.orders.dragging import END, START, WHOLE, Grip, allowed
from planner.ui.outlook.orders.timeline import Timeline

if TYPE_CHECKING:
    from planner.ui.window import Window

_DECISIONS = (
    (Decision.ACCEPTED, "Accept", "A", "Accept {}", "The outlook must take it, even if that needs extra workers"),
    (Decision.REFUSED, "Refuse", "R", "Refuse {}", "The outlook leaves it out"),
    (None, "Leave open", "U", "Leave {} open", "The outlook may take it or not"),
)
_NUDGES = ((WHOLE, "Move", "Ctrl"), (END, "Due", "Shift"), (START, "Arrive", "Ctrl+Shift"))


class Deciding(QWidget):
    def __init__(self, window: Window, timeline: Timeline) -> None:
        super().__init__()
        self._window, self._document, self._timeline = window, window.document, timeline
        self.buttons: dict[Decision | None, QPushButton] = {}
        self._decisions: dict[Decision | None, QAction] = {}
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(4)
        for decision, label, key, step, tip in _DECISIONS:
            self._decisions[decision] = action = self._command(label, key, partial(self._decide, step, decision))
            self.buttons[decision] = button = QPushButton(label)
            button.setToolTip(text.tooltip([f"{label} ({key})", tip]))
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            button.clicked.connect(action.trigger)
            row.addWidget(button)
        for grip, verb, held in _NUDGES:
            for days, way, key in ((-1, "earlier", "Left"), (1, "later", "Right")):
                self._command(f"{verb} a day {way}", f"{held}+{key}", partial(self.move_windows, grip, days))
        self._edits = timeline.actions()
        self._open = self._command("Open the job", "Return", self._open_job)
        timeline.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        timeline.doubleClicked.connect(self._open.trigger)
        timeline.selectionModel().selectionChanged.connect(self.enable)
        window.follower.changed.connect(self.enable)

    def enable(self) -> None:
        chosen = self._timeline.chosen
        editable = bool(chosen) and not self._document.refusal
        self._open.setEnabled(bool(chosen))
        for action in self._edits:
            action.setEnabled(editable)
        for decision, button in self.buttons.items():
            button.setEnabled(editable and any(line.job.decision is not decision for line in chosen))
            self._decisions[decision].setEnabled(button.isEnabled())

    def move_windows(self, grip: Grip, days: int) -> None:
        days = allowed(self._timeline.chosen, grip, days)
        step = "Move the window of {}" if grip == WHOLE else "Change the window of {}"
        self._apply(step, partial(with_window_moved, start=days * grip.start, end=days * grip.end))

    def _command(self, label: str, key: str, run: Callable[[], object]) -> QAction:
        action = QAction(label, self._timeline)
        action.setShortcut(key)
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.triggered.connect(lambda: run())
        self._timeline.addAction(action)
        return action

    def _decide(self, step: str, decision: Decision | None) -> None:
        self._apply(step, partial(decided, decision=decision))

    def _apply(self, step: str, edit: Callable[[Plan, list[JobId]], Plan]) -> None:
        jobs = [line.job for line in self._timeline.chosen]
        name = jobs[0].label if len(jobs) == 1 else counted(len(jobs), "order")
        try:
            self._document.apply(step.format(name), edit(self._document.plan, [job.id for job in jobs]))
        except RefusedError as error:
            self._window.messages.trouble.say(f"Nothing was changed. {error}")

    def _open_job(self) -> None:
        if chosen := self._timeline.chosen:
            self._window.work.reveal(chosen[0].job)
