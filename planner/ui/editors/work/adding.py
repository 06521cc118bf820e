"""Adding a job from a template, on the Work page or on the board."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QCursor
from PySide6.QtWidgets import QMenu

from planner.domain import slots, templates, wording
from planner.domain.refusal import RefusedError
from planner.domain.spans import Minute
from planner.ui.text import menu_text
from planner.ui.tools.snapping import snap, step_of

if TYPE_CHECKING:
    from planner.ui.window import Window

_ARRIVAL_STEP = 15  # minutes, at most


def add_job(window: Window, template: str, release: Minute | None = None) -> None:
    """On the board it takes the earliest free slots. On the Work page it waits, as its name and times come next."""
    document, on_board = window.document, window.on_board
    window.board.end_preview()
    try:
        plan = templates.add_from_template(document.plan, template, document.plan.now if release is None else release)
    except RefusedError as error:
        return window.status.say(str(error))
    job = plan.jobs[-1]
    tasks = [task.id for task in job.tasks]
    placed = slots.earliest_slots(plan, tasks) if on_board else []
    document.apply(f"Add {job.label}", plan := plan.with_placements(placed))
    said = f"Added {job.label}, arriving {wording.when(plan, job.release)}."
    if not on_board:
        window.work.reveal(job)
        return window.work.jobs.owners.say(f"{said} Type to give it another name.")
    if placed:
        span = min(place.start for place in placed), max(place.end for place in placed)
        window.board.reveal(tasks, span, None)
        said += f" It is ready {wording.when(plan, span[1])}."
    waiting = len(tasks) - len(placed)
    window.status.say(said + f" No slot was found for {wording.counted(waiting, 'task')}." * (waiting > 0))


def list_templates(window: Window, menu: QMenu, release: Minute | None = None) -> None:
    menu.clear()
    for template in window.document.plan.templates:
        menu.addAction(menu_text(template.label), partial(add_job, window, template.id, release))
    menu.addSeparator()
    menu.addAction(
        "Edit the templates…" if window.document.plan.templates else "Make a template…", window.work.show_templates
    )


def choose_template(window: Window) -> None:
    menu = QMenu(window)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    list_templates(window, menu)
    at = QCursor.pos()
    menu.popup(at if window.geometry().contains(at) else window.geometry().center())
    menu.setActiveAction(menu.actions()[0])


def fill_menu(window: Window, menu: QMenu, minute: Minute) -> None:
    """For a right-click on the board: a job from a template that arrives at that time."""
    plan, axis = window.document.plan, window.board.axis
    release = max(plan.now, snap(plan, minute, [], min(step_of(axis), _ARRIVAL_STEP), axis.scale.zoom))
    list_templates(window, menu.addMenu(f"Add a job arriving {wording.when(plan, release)}"), release)
