"""The page for a selection: one task, a whole job, or any other tasks."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox

from planner.domain import wording
from planner.domain.figures import lateness_of
from planner.domain.line.runs import block_numbers
from planner.domain.model import Job, Placement, Task, TaskId
from planner.domain.plan import Plan
from planner.domain.why import Question
from planner.ui.inspector import changes, facts
from planner.ui.inspector.form import LiveForm
from planner.ui.inspector.page import Page, button
from planner.ui.inspector.seats import options, seats
from planner.ui.recording.fields import Choice, Duration, Moment
from planner.ui.tools import pinning

if TYPE_CHECKING:
    from planner.ui.window import Window


class DetailsPage(Page):
    asked = Signal(object)  # a `Question`

    def __init__(self, window: Window) -> None:
        super().__init__(window, "Details of the selection")
        self._subject: Job | Task | None = None
        self.why_late = button(Question.LATE, partial(self.asked.emit, Question.LATE), role="primary")
        self.why_not_earlier = button(Question.EARLIER, partial(self.asked.emit, Question.EARLIER))
        self.edit = button("Edit…", self._open_editor, tip="Open this on the Work page, where all of it can be changed")
        self.form = LiveForm(window, after=self.edit)
        self.pin_time, self.pin_resources = QCheckBox("Pin the time"), QCheckBox("Pin the resources")
        self.add_row(self.why_late, self.why_not_earlier, self.edit)
        self.head.addWidget(self.form)
        self.add_row(self.pin_time, self.pin_resources)
        self.setTabOrder(self.pin_resources, self.sentences)
        self.pin_time.clicked.connect(lambda: window.pin(pinning.pin_time))
        self.pin_resources.clicked.connect(lambda: window.pin(pinning.pin_resources))
        self.sentences.chosen.connect(window.show_finding, Qt.ConnectionType.QueuedConnection)  # it refills the list

    def show_tasks(self, plan: Plan, tasks: list[TaskId]) -> None:
        jobs = list({plan.job_of[task].id: plan.job_of[task] for task in tasks}.values())
        placed = [plan.schedule[task] for task in tasks if task in plan.schedule]
        if len(tasks) == 1:
            self._show_task(plan, tasks[0])
        else:
            self._show_group(plan, tasks, jobs)
        editable = self._window.stage.preview is None and not self._window.document.refusal
        self.form.setEnabled(editable)
        self.form.setVisible(bool(self.form.fields))
        self.edit.setEnabled(editable)
        self.why_late.setVisible(any(lateness_of(plan, job) for job in jobs))
        self.why_not_earlier.setText(Question.EARLIER if placed else "Why not placed?")
        pins = ({p.pinned_time for p in placed}, {p.pinned_resources for p in placed})
        for box, states in zip((self.pin_time, self.pin_resources), pins, strict=True):
            box.setVisible(bool(placed))
            box.setEnabled(editable)
            box.setCheckState(Qt.CheckState(1 if len(states) > 1 else 2 * (True in states)))
        if len(jobs) == 1 and True not in pins[1] and all(_is_plain_run(plan, task) for task in tasks):
            self.pin_resources.hide()
        review = self._window.reviewer.latest
        conflicts = review.conflicts if review and review.plan is plan else []
        self.sentences.show_sections(facts.sections(plan, tasks, conflicts))

    def _show_task(self, plan: Plan, task: TaskId) -> None:
        form, placement = self.form, plan.schedule.get(task)
        self._subject = plan.task[task]
        self.title.setText(wording.task_name(plan, task))
        self.summary.setText(facts.task_summary(plan, task))
        mode = plan.mode_of(placement) if placement else plan.task[task].modes[0]
        run = _is_plain_run(plan, task)
        places = list(seats(plan, placement)) if placement and not run else []
        skills = [wording.skill_name(plan, mode.needs[seat.need].skill) for seat in places]
        if form.reshape((task, plan.start, plan.timezone, placement is None, skills, run)):
            form.add("start", "Start", Moment(plan.clock, optional=placement is None), partial(changes.start, task))
            form.add("duration", "Running time" if run else "Duration", Duration(), partial(changes.duration, task))
            for number, skill in enumerate(skills):
                form.add(f"seat {number}", skill, Choice(letters=12), partial(changes.seat, task, number))
        start, earliest = placement and placement.start, max(plan.free_from, plan.job_of[task].release)
        form.put("start", start, lambda field: field.set(start, earliest))
        form.put("duration", mode.duration, lambda field: field.set(mode.duration))
        form.lock("start", _why_fixed(plan, placement))
        for number, seat in enumerate(places):
            assert placement is not None
            form.put(f"seat {number}", seat.resource, partial(Choice.offer, options=options(plan, placement, seat)))

    def _show_group(self, plan: Plan, tasks: list[TaskId], jobs: list[Job]) -> None:
        form, job = self.form, jobs[0]
        self._subject = job
        self.summary.setText(facts.group_summary(plan, tasks, jobs))
        if len(jobs) > 1 or len(tasks) < len(job.tasks):
            owner = wording.counted(len(jobs), "job") if len(jobs) > 1 else job.label
            self.title.setText(f"{wording.counted(len(tasks), 'task')} of {owner}")
            form.reshape(None)
            return
        self.title.setText(job.label)
        released = "Ready" if facts.is_train(plan, job) else "Arrives"
        if form.reshape((job.id, plan.start, plan.timezone, released)):
            form.add("arrival", released, Moment(plan.clock), partial(changes.arrival, job.id))
            form.add("due", "Due", Moment(plan.clock, optional=True), partial(changes.due, job.id))
        form.put("arrival", job.release, lambda field: field.set(job.release))
        form.put("due", job.due, lambda field: field.set(job.due, job.release))

    def _open_editor(self) -> None:
        if self._subject is not None:
            self._window.work.reveal(self._subject)


def _is_plain_run(plan: Plan, task: TaskId) -> bool:
    """It has its block and nothing else, so there are no resources to choose or pin."""
    placement = plan.schedule.get(task)
    if placement is None or len(placement.uses) != 1 or placement.uses[0].resource not in block_numbers(plan):
        return False
    return len(plan.task[task].modes) == 1 and facts.is_train(plan, plan.job_of[task])


def _why_fixed(plan: Plan, placement: Placement | None) -> str:
    if placement and plan.has_started(placement):
        return "It has started. The Record menu corrects when."
    return "It is in the frozen period." if placement and plan.is_frozen(placement) else ""
