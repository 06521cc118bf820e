"""Jobs or templates above; below, the tasks of the current one and the details of the current task."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QPushButton, QSplitter, QTabWidget, QVBoxLayout, QWidget

from planner.domain import wording
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError
from planner.ui.editors.sheet import Sheet
from planner.ui.editors.work.details import NeedTable, StepTable, WayTable
from planner.ui.editors.work.focus import Focus
from planner.ui.editors.work.links import LinkTable
from planner.ui.editors.work.owners import JobTable, TemplateTable
from planner.ui.editors.work.tasks import TaskTable

if TYPE_CHECKING:
    from planner.ui.window import Window

_MOST_IN_TITLE = 170  # pixels


class Bench(QSplitter):
    def __init__(self, window: Window, *, on_templates: bool) -> None:
        super().__init__(Qt.Orientation.Vertical, childrenCollapsible=False)
        self.document, self.focus = window.document, Focus(on_templates=on_templates)
        sheet = partial(Sheet, window.document, window.theme)
        self.owners = sheet(TemplateTable(), "Templates") if on_templates else sheet(JobTable(), "Jobs")
        self.tasks = sheet(TaskTable(self.focus), "Tasks")
        self.needs, self.ways = sheet(NeedTable(self.focus), "Needs"), sheet(WayTable(self.focus), "Ways")
        self.step_table = StepTable(self.focus)
        self.steps, self.links = sheet(self.step_table, "Checklist"), sheet(LinkTable(self.focus), "Links")
        self.details = QTabWidget(documentMode=True)
        self.details.setAccessibleName("Details")
        self._buttons: list[tuple[QPushButton, Callable[[], object]]] = []
        self._drafts: dict[str, dict[str, str]] = {}  # half-typed tasks, by their owner
        self._lay_out()
        for signal in (self.document.opened, self.document.switched):
            signal.connect(self._drafts.clear)
        self.owners.current_changed.connect(self._follow)
        self.tasks.current_changed.connect(self._follow)
        self.document.changed.connect(self._follow)  # after the sheets, which have then caught up

    def add_button(
        self, sheet: Sheet, label: str, run: Callable[[], object], tip: str, enabled: Callable[[], object]
    ) -> QPushButton:
        self._buttons.append((button := sheet.add_button(label, run, tip), enabled))
        return button

    def apply(self, sheet: Sheet, step: str, edit: Callable[[Plan], Plan]) -> bool:
        """A refusal is shown under the sheet."""
        try:
            self.document.apply(step, edit(self.document.plan))
        except RefusedError as error:
            sheet.say(str(error), wrong=True)
            return False
        return True

    def chosen_owners(self) -> list[str]:
        """With the cursor in the blank row, the one whose tasks are shown."""
        return [row.id for row in self.owners.selected] or [self.focus.owner] * self.has_owner()

    def chosen_tasks(self) -> list[str]:
        return [row.id for row in self.tasks.selected] or [self.focus.task_id] * self.has_task()

    def has_owner(self) -> bool:
        return self.focus.job(self.document.plan) is not None

    def has_task(self) -> bool:
        return self.focus.task(self.document.plan) is not None

    def showEvent(self, event: QShowEvent) -> None:
        self._follow()

    def _lay_out(self) -> None:
        for part in (self.needs, self.ways, self.steps, self.links):
            self.details.addTab(_padded(part), part.title.text())
        below = QSplitter(childrenCollapsible=False)
        below.addWidget(_padded(self.tasks))
        below.addWidget(self.details)
        below.setStretchFactor(0, 2)
        below.setStretchFactor(1, 1)
        below.setSizes([900, 440])
        self.addWidget(_padded(self.owners))
        self.addWidget(below)
        self.setSizes([4_000, 5_000])

    def _turn_to(self, owner: str) -> None:
        """A half-typed task is kept for when the planner comes back."""
        left, draft = self.focus.job(self.document.plan), self.tasks.draft()
        self.focus.owner = owner
        for sheet in (self.tasks, self.links):
            _turn_to_other_rows(sheet)
        self.tasks.resume(self._drafts.pop(owner, {}))
        if left and draft:
            self._drafts[left.id] = draft
            name = f"“{draft['name']}”" if "name" in draft else "A new task"
            self.tasks.say(f"{name} is not in the plan yet. Go back to {left.label} to finish it.")

    def _follow(self) -> None:
        """The lower tables follow the cursor of those above, and stay as they are when it goes to a blank row."""
        if not self.isVisible():
            return
        focus, plan = self.focus, self.document.plan
        owner = _current(self.owners, focus.owner)
        if owner != focus.owner:
            self._turn_to(owner)
        if (task := _current(self.tasks, focus.task_id)) != focus.task_id:
            focus.task_id = task
            for sheet in (self.needs, self.ways, self.steps):
                _turn_to_other_rows(sheet)
        job = focus.job(plan)
        name = wording.task_label(focus.view(plan), focus.task_id) if self.has_task() else ""
        _entitle(self.tasks, "Tasks", job.label if job else "", f"Add a {self.owners.table.noun} above first.")
        _entitle(self.links, "Links", job.label if job else "", "")
        for sheet, title in ((self.needs, "Needs"), (self.ways, "Ways"), (self.steps, "Steps")):
            _entitle(sheet, title, name, "Add a task first.")
        for button, enabled in self._buttons:
            button.setEnabled(bool(enabled()))


def _current(sheet: Sheet, was: str) -> str:
    """The id of the row with the cursor, or else of the one that had it, or else of the first."""
    if row := sheet.current:
        return str(row.id)
    ids = [row.id for row in sheet.model.rows if row is not None]
    return was if was in ids else ids[0] if ids else ""


def _turn_to_other_rows(sheet: Sheet) -> None:
    sheet.start_afresh()
    sheet.reload()


def _entitle(sheet: Sheet, title: str, subject: str, otherwise: str) -> None:
    short = sheet.title.fontMetrics().elidedText(subject, Qt.TextElideMode.ElideRight, _MOST_IN_TITLE)
    sheet.title.setText(f"{title} of {short}" if subject else title)
    sheet.about.setText("" if subject else otherwise)


def _padded(sheet: Sheet) -> QWidget:
    holder = QWidget()
    column = QVBoxLayout(holder)
    column.setContentsMargins(10, 6, 10, 8)
    column.addWidget(sheet)
    return holder
