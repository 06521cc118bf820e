"""The page, with a bench for the jobs and one for the templates."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QMenu, QTabWidget

from planner.domain import checklists, templates
from planner.domain.model import Job, Task
from planner.ui.editors.work import adding, expanding
from planner.ui.editors.work.bench import Bench
from planner.ui.editors.work.rolling import ask_to_roll
from planner.ui.editors.work.row_commands import add_row_commands

if TYPE_CHECKING:
    from planner.ui.window import Window


class WorkPage(QTabWidget):
    def __init__(self, window: Window) -> None:
        super().__init__(documentMode=True)
        self.setAccessibleName("Work")
        self._window, self._document = window, window.document
        self.jobs, self.templates = Bench(window, on_templates=False), Bench(window, on_templates=True)
        self.addTab(self.jobs, "Jobs")
        self.addTab(self.templates, "Templates")
        add_row_commands(self.jobs)
        add_row_commands(self.templates)
        self._add_buttons()
        self.jobs.tasks.grid.selectionModel().selectionChanged.connect(self._pass_on_selection)
        self._document.opened.connect(lambda: self.setCurrentWidget(self.jobs))

    def reveal(self, subject: Job | Task | str) -> None:
        """Open the page on a job or a task, or on the id of one. Where they share an id, the task is meant."""
        self._window.show_page(self)
        self._go_to(subject)

    def show_templates(self) -> None:
        self._window.show_page(self)
        self.setCurrentWidget(self.templates)
        self.templates.owners.reveal()

    def showEvent(self, event: QShowEvent) -> None:
        """Come in on what is selected on the board, or ready to type the first job."""
        super().showEvent(event)
        selection = self._document.selection
        if event.spontaneous() or self.currentWidget() is not self.jobs:
            return
        if selection and self.jobs.focus.task_id not in selection:
            self._go_to(min(selection))
        elif not self._document.plan.jobs:
            self.jobs.owners.reveal()

    def _go_to(self, subject: Job | Task | str) -> None:
        plan, key = self._document.plan, subject if isinstance(subject, str) else subject.id
        is_task = not isinstance(subject, Job) and key in plan.task
        self.setCurrentWidget(self.jobs)
        self.jobs.owners.reveal(plan.job_of[key].id if is_task else key)
        if is_task:
            self.jobs.tasks.reveal(key)

    def _add_buttons(self) -> None:
        jobs, window = self.jobs, self._window
        tip = "Keep this job’s tasks, links, checklists and turnaround for later jobs"
        self.keep = jobs.add_button(jobs.owners, "Save as template", self._save_as_template, tip, jobs.has_owner)
        self.from_template = jobs.owners.add_button("Add from template", lambda: None, "Add a standard job")
        self.from_template.setMenu(menu := QMenu(self.from_template))
        menu.aboutToShow.connect(partial(adding.list_templates, window, menu))
        jobs.owners.add_button("Roll forward…", partial(ask_to_roll, window), "Start next week’s plan from this one")
        jobs.owners.add_button("Import…", window.commands["import"].trigger, "Add or update jobs from Excel or CSV")
        tip = "Replace the task by the steps of its checklist"
        self.expand = jobs.add_button(jobs.tasks, "Expand", self._expand, tip, self._can_expand)
        tip = "Add a job made from this template"
        self.templates.add_button(self.templates.owners, "Add as a job", self._use, tip, self.templates.has_owner)

    def _pass_on_selection(self) -> None:
        self.expand.setEnabled(self._can_expand())
        if self.jobs.tasks.grid.hasFocus():
            self._document.select(task for task in self.jobs.chosen_tasks() if task in self._document.plan.task)

    def _can_expand(self) -> bool:
        plan = self._document.plan
        return any(task in plan.task and checklists.can_expand(plan, task) for task in self.jobs.chosen_tasks())

    def _expand(self) -> None:
        expanding.expand(self._window, self.jobs.chosen_tasks())
        self.jobs.tasks.grid.setFocus()

    def _use(self) -> None:
        adding.add_job(self._window, self.templates.focus.owner)

    def _save_as_template(self) -> None:
        job = self._document.plan.job[self.jobs.focus.owner]
        step = f"Save {job.label} as a template"
        if self.jobs.apply(self.jobs.owners, step, lambda plan: templates.template_from_job(plan, job.id)):
            self.setCurrentWidget(self.templates)
            self.templates.owners.reveal(self._document.plan.templates[-1].id)
            self.templates.owners.say("Saved as a template. Type to give it another name.")
