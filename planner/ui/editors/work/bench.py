"""Jobs or templates above; below, the tasks of the current one and the details of the current task."""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QItemSelection, QItemSelectionModel, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QPushButton, QSplitter, QTabWidget, QVBoxLayout, QWidget

from planner.domain import templates, wording
from planner.domain.disruptions.refusal import RefusedError
from planner.domain.plan import Plan
from planner.domain.setup import jobs, links, tasks
from planner.ui.editors.sheet import Sheet
from planner.ui.editors.sheet.commands import Command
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
        self._step_table = StepTable(self.focus)
        self.steps, self.links = sheet(self._step_table, "Checklist"), sheet(LinkTable(self.focus), "Links")
        self.details = QTabWidget(documentMode=True, accessibleName="Details")
        self._buttons: list[tuple[QPushButton, Callable[[], object]]] = []
        self._lay_out()
        self._add_commands()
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

    def _add_commands(self) -> None:
        for sheet, move, enabled in (
            (self.owners, self._move_owners, self.has_owner),
            (self.tasks, self._move_tasks, self.has_task),
            (self.steps, self._move_steps, lambda: self.steps.model.rows[1:]),
        ):
            for way, step in (("down", 1), ("up", -1)):
                keys = f"Ctrl+Shift+{way.title()}"
                button = self.add_button(sheet, way.title(), partial(move, step), f"Move {way} ({keys})", enabled)
                button.setFixedWidth(button.fontMetrics().horizontalAdvance("Down") + 16)
                sheet.commands.all.append(Command(f"Move {way}", keys, partial(move, step)))
        for sheet, run, enabled in (
            (self.owners, self._duplicate_owners, self.has_owner),
            (self.tasks, self._duplicate_tasks, self.has_task),
        ):
            self.add_button(sheet, "Duplicate", run, "Copy the selected rows (Ctrl+Shift+D)", enabled)
            sheet.commands.all.append(Command("Duplicate", "Ctrl+Shift+D", run))
        tip = "Make each task wait for the one above it: all of them, or those selected (Ctrl+Shift+L)"
        self.chain = self.add_button(self.tasks, "Chain in order", self._chain, tip, lambda: self.tasks.model.rows[2:])
        self.tasks.commands.all.append(Command("Chain in order", "Ctrl+Shift+L", self._chain))

    def _follow(self) -> None:
        """The lower tables follow the cursor of those above, and stay as they are when it goes to a blank row."""
        if not self.isVisible():
            return
        focus, plan = self.focus, self.document.plan
        owner = _current(self.owners, focus.owner)
        if owner != focus.owner:
            focus.owner = owner
            for sheet in (self.tasks, self.links):
                _turn_to_other_rows(sheet)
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

    def _edit_tasks(self, sheet: Sheet, step: str, edit: Callable[[Plan], Plan]) -> bool:
        return self.has_owner() and self.apply(sheet, step, lambda plan: self.focus.edited(plan, edit))

    def _chain(self) -> None:
        rows = self.tasks.selected if len(self.tasks.selected) > 1 else self.tasks.table.rows(self.document.plan)
        if self._edit_tasks(self.tasks, "Chain the tasks", lambda view: links.chain(view, [row.id for row in rows])):
            self.tasks.grid.setFocus()

    def _duplicate_owners(self) -> None:
        duplicate = templates.duplicate_templates if self.focus.on_templates else jobs.duplicate_jobs
        ids, noun = self.chosen_owners(), self.owners.table.noun
        if ids and self.apply(self.owners, f"Duplicate {wording.counted(len(ids), noun)}", lambda p: duplicate(p, ids)):
            _select(self.owners, self.owners.model.keys[-len(ids) - 1 : -1])

    def _duplicate_tasks(self) -> None:
        ids = self.chosen_tasks()
        step = f"Duplicate {wording.counted(len(ids), 'task')}"
        if ids and self._edit_tasks(self.tasks, step, lambda view: tasks.duplicate_tasks(view, self.focus.owner, ids)):
            _select(self.tasks, self.tasks.model.keys[-len(ids) - 1 : -1])

    def _move_owners(self, step: int) -> None:
        move = templates.move_templates if self.focus.on_templates else jobs.move_jobs
        ids = set(self.chosen_owners())
        self.apply(self.owners, f"Reorder the {self.owners.table.noun}s", lambda plan: move(plan, ids, step))
        _select(self.owners, ids)

    def _move_tasks(self, step: int) -> None:
        ids = set(self.chosen_tasks())
        self._edit_tasks(self.tasks, "Reorder the tasks", lambda v: tasks.move_tasks(v, self.focus.owner, ids, step))
        _select(self.tasks, ids)

    def _move_steps(self, step: int) -> None:
        if rows := self.steps.selected:
            view, keys = self._step_table.moved(self.focus.view(self.document.plan), rows, step)
            self._edit_tasks(self.steps, "Reorder the steps", lambda _: view)
            _select(self.steps, keys)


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


def _select(sheet: Sheet, keys: Collection[Hashable]) -> None:
    model, column = sheet.model, max(0, sheet.grid.currentIndex().column())
    if rows := [number for number, key in enumerate(model.keys) if key in keys]:
        sheet.reveal(model.keys[rows[0]], model.columns[column].key)
        block = QItemSelection(model.index(rows[0], column), model.index(rows[-1], column))
        sheet.grid.selectionModel().select(block, QItemSelectionModel.SelectionFlag.ClearAndSelect)


def _padded(sheet: Sheet) -> QWidget:
    holder = QWidget()
    column = QVBoxLayout(holder)
    column.setContentsMargins(10, 6, 10, 8)
    column.addWidget(sheet)
    return holder
