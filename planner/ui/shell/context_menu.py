"""The menu of a right-click on the charts."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QMenu

from planner.domain import edits
from planner.domain.model import Job, Kind, Resource
from planner.domain.spans import Minute
from planner.ui.charts.frame import Hit
from planner.ui.editors import work
from planner.ui.shell.menus import TASK_MENU
from planner.ui.spacetime import actions as spacetime
from planner.ui.text import menu_text

if TYPE_CHECKING:
    from planner.ui.window import Window


def show_menu(window: Window, hit: Hit, minute: Minute, at: QPoint) -> None:
    document, subject = window.document, hit.row.subject
    if window.stage.preview is not None:
        return window.status.say("A preview cannot be edited. Esc goes back to your plan.")
    if not isinstance(subject, Job | Resource):
        return None
    menu = QMenu(window)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    if hit.bar is not None and hit.bar.task not in document.selection:
        document.select([hit.bar.task])
    elif hit.bar is None and isinstance(subject, Job):
        document.select(task.id for task in subject.tasks)
    if document.refusal:
        window.commands.fill(menu, (id for id in TASK_MENU if id and window.commands[id].isEnabled()))
        return menu.popup(at)
    if isinstance(subject, Resource):
        spacetime.fill_menu(window, menu, subject, minute)
    window.recorder.fill_menu(menu, hit, minute)
    menu.addSeparator()
    if edited := hit.bar.task if hit.bar else subject if isinstance(subject, Job) else None:
        window.commands.fill(menu, (id for id in TASK_MENU if id is None or window.commands[id].isEnabled()))
        menu.addAction("Edit on the Work page", lambda: window.work.reveal(edited))
    if hit.bar is None:
        work.fill_menu(window, menu, minute)
    menu.addSeparator()
    if isinstance(subject, Resource):
        _add_resource_entries(window, menu, subject)
    menu.popup(at)


def _add_resource_entries(window: Window, menu: QMenu, resource: Resource) -> None:
    document = window.document

    def change_kind(step: str, kind: Kind) -> None:
        document.apply(step, edits.change_kind(document.plan, resource.id, kind))

    menu.addAction(menu_text(f"Edit {resource.label} in the Workshop"), lambda: window.workshop.reveal(resource.id))
    if not (document.plan.line and resource.id in document.plan.line.blocks):  # a block must be a track
        kinds = menu.addMenu("Change the kind")
        for kind in (kind for kind in Kind if kind is not resource.kind):
            step = f"Make {resource.label} a {kind}"
            kinds.addAction(menu_text(step), partial(change_kind, step, kind))
