"""The jobs behind a cell, those that are left out, and what can be done with one."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from planner.domain.model import Decision, Job, JobId
from planner.domain.outlook.orders import decided
from planner.domain.plan import Plan
from planner.domain.setup.jobs import change_jobs
from planner.domain.spans import Minute
from planner.ui import text
from planner.ui.inspector.page import button
from planner.ui.outlook.shortage.words import Entry
from planner.ui.panels.sentences import WrappingList, sentence_row
from planner.ui.recording.fields import Moment
from planner.ui.recording.form import Edit, Form

if TYPE_CHECKING:
    from planner.ui.window import Window

_REDATED = "The outlook is then worked out again. Work on the board stays where it is."


class JobList(QWidget):
    """Its entries may be about an earlier plan. Its commands are about the open one."""

    def __init__(self, window: Window) -> None:
        super().__init__()
        self._window, self._document = window, window.document
        self._jobs: list[JobId] = []
        self.title, self.note = text.label(role="strong", wrap=True), text.label(role="muted", wrap=True)
        self.list = WrappingList("Jobs", window.theme)
        self.refuse = button("Refuse", self._refuse_or_reopen, tip="The outlook leaves out a job that is refused")
        self.redate = button("Change dates…", self._redate, tip="When the job arrives, and when it is due")
        self.open = button("Open the job", self._open, tip="On the Work page, with all its tasks")
        row, column = QHBoxLayout(), QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(3)
        for part in (self.title, self.note, self.list):
            column.addWidget(part, part is self.list)
        column.addLayout(row)
        for command in (self.refuse, self.redate, self.open):
            row.addWidget(command)
        self.list.currentRowChanged.connect(self._enable)
        self.list.itemActivated.connect(self.open.click)
        self._document.changed.connect(self._enable)
        self._enable()

    @property
    def job(self) -> Job | None:
        return self._document.plan.job.get(self._jobs[row]) if (row := self.list.currentRow()) >= 0 else None

    def present(self, plan: Plan, title: str, note: str, entries: Sequence[Entry]) -> None:
        """The chosen job stays chosen while it is listed."""
        chosen, jobs = self.job and self.job.id, [entry.job for entry in entries]
        position = self.list.verticalScrollBar().value() if jobs == self._jobs else 0
        self.list.setCurrentRow(-1)
        self.list.clear()
        self._jobs = jobs
        self.title.setText(title)
        self.note.setText(note)
        for job, detail in entries:
            self.list.addItem(sentence_row(f"{plan.job[job].label}: {detail}", len(plan.job[job].label)))
        self.list.doItemsLayout()
        self.list.verticalScrollBar().setValue(position)
        self.list.setCurrentRow(next((row for row, job in enumerate(jobs) if job == chosen), 0 if jobs else -1))

    def _enable(self) -> None:
        job = self.job
        self.refuse.setText("Leave open" if job and job.decision is Decision.REFUSED else "Refuse")
        self.open.setEnabled(job is not None)
        for command in (self.refuse, self.redate):
            command.setEnabled(job is not None and not self._document.refusal)

    def _refuse_or_reopen(self) -> None:
        if job := self.job:
            back = job.decision is Decision.REFUSED
            plan = decided(self._document.plan, [job.id], None if back else Decision.REFUSED)
            self._document.apply(f"Leave {job.label} open" if back else f"Refuse {job.label}", plan)
            self._window.status.say(f"{job.label} counts again." if back else f"Refused {job.label}. It is left out.")

    def _redate(self) -> None:
        if (job := self.job) is None:
            return

        def edit(plan: Plan, release: Minute, due: Minute | None) -> Edit:
            changed = [replace(own, release=release, due=due) for own in plan.jobs if own.id == job.id]
            return Edit(change_jobs(plan, changed), f"Change the dates of {job.label}")

        form = Form(self._document, self._window)
        form.describe = lambda *_: _REDATED
        form.add("release", "Arrives", Moment(form.plan.clock)).set(job.release)
        due = form.add("due", "Due", Moment(form.plan.clock, optional=True))
        due.set(job.due, job.release)
        due.entry = due.day
        form.recorded.connect(lambda made, _: self._document.apply(made.step, made.plan))
        form.ask(f"Dates of {job.label}", "due", edit, "Change")

    def _open(self) -> None:
        if job := self.job:
            self._window.work.reveal(job)
