"""Opens the dialogs from right-clicks and commands, and applies what they record."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QPoint, Qt
from PySide6.QtWidgets import QMenu, QWidget

from planner.domain import disruptions, wording
from planner.domain.disruptions.damage import Damage
from planner.domain.model import Job, Resource, ResourceId, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import HOUR, Minute, Span, merge
from planner.ui.charts.frame import Hit
from planner.ui.recording import progress_forms, resource_forms, visit_forms, work_forms
from planner.ui.recording.closure_form import fitted_closure
from planner.ui.recording.form import Edit, Form
from planner.ui.recording.spot import Dialog, Spot
from planner.ui.recording.summary import NO_CHANGE, summary
from planner.ui.shell.pages import BOARD
from planner.ui.text import menu_text
from planner.ui.tools import freezing
from planner.ui.tools.snapping import snap, step_for

if TYPE_CHECKING:
    from planner.ui.window import Window

_Entries = Iterator[tuple[str, Dialog]]


class Recorder(QObject):
    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._window = window
        for pane in window.board.panes.values():
            pane.headings.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
            pane.headings.customContextMenuRequested.connect(partial(self._show_axis_menu, pane.headings))

    def open(self, dialog: Dialog, spot: Spot | None = None) -> None:
        """Without a spot, the dialog starts on the selection, at now."""
        self._window.board.end_preview()
        form = Form(self._window.document, self._window)
        form.recorded.connect(self._apply)
        dialog(form, spot or self._selected())

    def fill_menu(self, menu: QMenu, hit: Hit, minute: Minute) -> None:
        """Add what can happen to the things under a right-click."""
        plan, subject, task = self._window.document.plan, hit.row.subject, hit.bar.task if hit.bar else None
        job = plan.job_of[task] if task else subject if isinstance(subject, Job) else None
        spot = Spot(self._rounded(minute), None, job.id if job else None, task)
        if task:
            self._add(menu, _task_entries(plan, task), spot)
        if isinstance(subject, Resource):
            on_outage = any(start <= minute < end for start, end in subject.down)
            under_way = task and plan.is_under_way(plan.schedule[task])
            spot = spot._replace(
                resource=subject.id, minute=minute if on_outage else plan.now if under_way else spot.minute
            )
            self._add(menu, _resource_entries(plan, subject, on_outage, on_name=minute == plan.now), spot)
        if job:
            holder = menu.addMenu(menu_text(job.label)) if task else menu
            self._add(holder, _job_entries(plan, job), spot)
        menu.addSeparator()
        freezing.fill_menu(self._window, menu, self._rounded(minute))

    def _add(self, menu: QMenu, entries: _Entries, spot: Spot) -> None:
        menu.addSeparator()
        for label, dialog in entries:
            menu.addAction(menu_text(f"{label}…"), partial(self.open, dialog, spot))

    def _show_axis_menu(self, headings: QWidget, at: QPoint) -> None:
        window = self._window
        minute = self._rounded(round(window.board.axis.scale.minute(at.x())))
        menu = QMenu(window)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._add(menu, _axis_entries(window.document.plan, minute), Spot(minute))
        menu.addSeparator()
        freezing.fill_menu(window, menu, minute)
        menu.popup(headings.mapToGlobal(at))

    def _rounded(self, minute: Minute) -> Minute:
        """To a time on the clock that is as round as a drag would give."""
        plan, axis = self._window.document.plan, self._window.board.axis
        if minute == plan.now:
            return minute
        return snap(plan, minute, [plan.now], axis.snap_step or step_for(axis.scale.zoom), axis.scale.zoom)

    def _selected(self) -> Spot:
        plan, selection = self._window.document.plan, self._window.document.selection
        jobs = {plan.job_of[task].id for task in selection}
        return Spot(
            plan.now, None, min(jobs) if len(jobs) == 1 else None, min(selection) if len(selection) == 1 else None
        )

    def _apply(self, edit: Edit, damage: Damage) -> None:
        window, before = self._window, self._window.document.plan
        window.document.apply(edit.step, edit.plan)
        if edit.place and (before.is_block(edit.place[0]) or not window.on_board):
            self._show_closure(*edit.place)
        elif damage.first:
            window.board.reveal((), damage.first.span, damage.first.resource)
        elif edit.place:
            window.board.reveal((), edit.place[1], edit.place[0])
        elif edit.plan.now != before.now:
            window.board.reveal_now()
        unchanged = window.document.plan is before
        window.status.say(NO_CHANGE if unchanged else f"{edit.step}. {summary(edit.plan, damage, edit.step)}")

    def _show_closure(self, block: ResourceId, span: Span) -> None:
        """Whole, and with room after it for the trains that it delays."""
        self._window.pages.go_to(BOARD)
        board, wanted = self._window.board, (span[0] - HOUR, span[1] + 2 * HOUR)
        board.axis.zoom_by(min(1, board.axis.minutes / (wanted[1] - wanted[0])))
        board.reveal((), wanted, block)


def _task_entries(plan: Plan, task: TaskId) -> _Entries:
    yield "Overruns or ends early", progress_forms.overrun
    if plan.has_started(plan.schedule[task]):
        yield "Is done", progress_forms.done
        yield "Started at another time", progress_forms.started
        yield "Has not started", progress_forms.not_started
    else:
        yield "Has started", progress_forms.started
        yield "Is done", progress_forms.done


def _resource_entries(plan: Plan, resource: Resource, on_outage: bool, *, on_name: bool) -> _Entries:
    name, out = resource.label, resource_forms.out(plan, resource)
    if plan.is_block(resource.id):
        yield "Fit a closure between trains", fitted_closure
    if not on_outage:
        yield f"{name} is {out}", resource_forms.outage
    if on_outage or (on_name and merge(resource.down)):
        back = "reopens" if plan.is_block(resource.id) else "is back"
        yield f"{name} {back} earlier or later", resource_forms.changed_outage
        yield f"{name} is not {out} after all", resource_forms.removed_outage
    if not plan.is_block(resource.id):
        yield f"Add one more like {name}", resource_forms.extra_resource


def _job_entries(plan: Plan, job: Job) -> _Entries:
    yield "Arrives late or early", visit_forms.late_arrival
    if disruptions.leftover(plan, job.id) or not job.tasks:
        yield "Is cancelled", visit_forms.cancellation
        yield "Is exchanged for another", visit_forms.exchange
        yield "Carry work to the next visit", visit_forms.leftover_work
    yield "Add a task", work_forms.extra_task
    yield "Add a job like this one", work_forms.extra_job


def _axis_entries(plan: Plan, minute: Minute) -> _Entries:
    yield f"Move now to {wording.when(plan, minute)}", progress_forms.new_now
    if plan.resources:
        yield "Breakdown or absence from then", resource_forms.outage
    yield "An extra job arrives then", work_forms.extra_job
