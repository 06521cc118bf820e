"""The search bar over the charts."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QFrame, QHBoxLayout, QLineEdit, QPushButton, QToolButton

from planner.domain import wording
from planner.domain.model import TaskId
from planner.domain.search import Query, Standing, in_order, search
from planner.ui import text
from planner.ui.viewing.corner import Corner, icon_button
from planner.ui.viewing.memory import Memory

if TYPE_CHECKING:
    from planner.ui.window import Window

_TYPING_PAUSE = 120  # milliseconds
_COMMAND_KEYS = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier


class ViewBar(QFrame):
    """It goes just above the board. Closing it ends the search, so no filter is ever at work out of sight."""

    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._window, self._board = window, window.board
        self._found: list[TaskId] = []
        self.words = text.named(QLineEdit(placeholderText="Task, job or resource", clearButtonEnabled=True), "Find")
        self.words.setMinimumWidth(150)
        self.words.setMaximumWidth(280)
        self.standing, self.skill = text.named(QComboBox(), "Standing"), text.named(QComboBox(), "Skill needed")
        self.standing.addItems([standing.capitalize() for standing in Standing])
        self.skill.setFixedWidth(130)
        self.only = text.named(QCheckBox("Only these rows"), "Show only the rows with a match")
        self.count = text.label(role="muted")
        self.select_all = text.named(QPushButton("Select all"), "Select all matches")
        self.select_all.clicked.connect(lambda: window.document.select(self._in_document()))
        self._steps = [self._button("up", "Previous match (Shift+Enter)", partial(self.step, -1))]
        self._steps.append(self._button("down", "Next match (Enter)", partial(self.step, 1)))
        self._lay_out()
        self._typing = QTimer(self, singleShot=True, interval=_TYPING_PAUSE)
        self._typing.timeout.connect(self._search)
        self.words.textChanged.connect(lambda: self._typing.start())
        for signal in (self.standing.currentIndexChanged, self.skill.currentIndexChanged, self.only.toggled):
            signal.connect(self._search)
        window.stage.changed.connect(self._follow_plan)
        window.reviewer.changed.connect(self._follow_conflicts)
        window.document.selection_changed.connect(self._show_count)
        window.document.opened.connect(self.dismiss)
        self.memory, self.corner = Memory(window, self.only), Corner(window)
        self.hide()

    @property
    def query(self) -> Query:
        if self.isHidden():
            return Query()
        return Query(self.words.text(), list(Standing)[self.standing.currentIndex()], self.skill.currentData() or "")

    def open(self) -> None:
        self.show()
        self._follow_plan()
        self.words.setFocus()
        self.words.selectAll()

    def dismiss(self) -> None:
        if self.isHidden():
            return
        if self.isAncestorOf(self._window.focusWidget()) and (shown := self._board.arrangement.shown):
            self._board.panes[shown[0]].plot.setFocus()
        self.hide()
        self.words.clear()
        self.standing.setCurrentIndex(0)
        self.skill.setCurrentIndex(0)
        self._search()

    def step(self, by: int) -> None:
        """Select the next or the previous match, going round at the ends."""
        if self._typing.isActive():
            self._search()
        if not self._found:
            return
        place = self._place()
        task = self._found[min(by, 0) if place is None else (place + by) % len(self._found)]
        plan = self._window.stage.plan
        placement, arrival = plan.schedule.get(task), plan.job_of[task].release
        self._board.reveal([task], (placement.start, placement.end) if placement else (arrival, arrival))

    def event(self, event: QEvent) -> bool:
        """While the focus is in the bar, Esc and the letters are the bar's: P is for "Pinned", and pins nothing."""
        if isinstance(event, QKeyEvent) and event.type() is QEvent.Type.ShortcutOverride and _is_typing(event):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.dismiss()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.step(-1 if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 1)
        else:
            super().keyPressEvent(event)

    def _button(self, icon: str, name: str, run: Callable[[], object]) -> QToolButton:
        button = icon_button(self._window, icon, name)
        button.clicked.connect(lambda: run())
        return button

    def _lay_out(self) -> None:
        line = QHBoxLayout(self)
        line.setContentsMargins(6, 3, 4, 3)
        line.setSpacing(6)
        line.addWidget(self.words, 2)
        for widget in (self.standing, self.skill, self.only, *self._steps, self.select_all):
            line.addWidget(widget)
        line.addWidget(self.count, 1)
        line.addWidget(self._button("close", "End the search (Esc)", self.dismiss))

    def _follow_plan(self) -> None:
        if self.isHidden():
            return
        plan, chosen = self._window.stage.plan, self.skill.currentData()
        skills = {skill for resource in plan.resources for skill in resource.skills} | ({chosen} if chosen else set())
        with QSignalBlocker(self.skill):
            self.skill.clear()
            self.skill.addItem("Any skill", "")
            for skill in sorted(skills, key=str.casefold):
                self.skill.addItem(wording.skill_name(plan, skill), skill)
            self.skill.setCurrentIndex(max(self.skill.findData(chosen), 0))
        self._search()

    def _follow_conflicts(self) -> None:
        if self.query.standing is Standing.CONFLICT:
            self._search()

    def _search(self) -> None:
        self._typing.stop()
        plan, query = self._window.stage.plan, self.query
        matches = search(plan, query, self._board.marks.trouble.keys()) if query else None
        self._found = in_order(plan, matches.tasks) if matches else []
        self._board.lens.show_matches(matches, only=self.only.isChecked())
        for button in (*self._steps, self.select_all):
            button.setEnabled(bool(self._found))
        self._show_count()

    def _in_document(self) -> list[TaskId]:
        return [task for task in self._found if task in self._window.document.plan.task]  # a preview may have others

    def _place(self) -> int | None:
        """Of the selected task among the matches."""
        selection, matches = self._window.document.selection, self._board.lens.matches
        if len(selection) == 1 and matches and selection <= matches.tasks:
            return self._found.index(min(selection))
        return None

    def _show_count(self) -> None:
        place, count = self._place(), len(self._found)
        total = wording.counted(count, "task") if count else "No task matches"
        self.count.setText("" if not self.query else total if place is None else f"{place + 1:,} of {total}")


def _is_typing(event: QKeyEvent) -> bool:
    return event.key() == Qt.Key.Key_Escape or bool(event.text() and not event.modifiers() & _COMMAND_KEYS)
