"""Which gesture a press of the button or of a key begins."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QPointF, Qt

from planner.domain import slots
from planner.domain.model import Job, TaskId
from planner.ui.charts.frame import Hit
from planner.ui.charts.rows import Row
from planner.ui.phrases import tasks_named
from planner.ui.tools.changes.moving import Move
from planner.ui.tools.changes.placing import Place
from planner.ui.tools.changes.resizing import Resize
from planner.ui.tools.gestures.carrying import Carry
from planner.ui.tools.gestures.dragging import Drag
from planner.ui.tools.gestures.gesture import Band, Pan, Pointing
from planner.ui.tools.gestures.guide import resource_of
from planner.ui.tools.gestures.joining import DrawLink
from planner.ui.tools.handles import Grip, grip_at, sole_task
from planner.ui.tools.picking import Spot

if TYPE_CHECKING:
    from planner.ui.charts.plot import Plot
    from planner.ui.tools.toolbox import Toolbox

_Modifier, _Cursor = Qt.KeyboardModifier, Qt.CursorShape
_CURSORS = {Grip.START: _Cursor.SizeHorCursor, Grip.END: _Cursor.SizeHorCursor, Grip.LINK: _Cursor.CrossCursor}


def cursor_at(plot: Plot, at: QPointF) -> Qt.CursorShape:
    hit = plot.frame.hit(at.x(), at.y())
    if plot.stage.preview is not None or plot.document.refusal:
        return _Cursor.ArrowCursor
    if grip := grip_at(plot.frame, hit, at):
        return _CURSORS[grip]
    return _Cursor.OpenHandCursor if hit and (hit.bar or hit.on_band) else _Cursor.ArrowCursor


def pressed(tools: Toolbox, plot: Plot, at: QPointF, keys: Qt.KeyboardModifier) -> Pointing:
    """For the left button."""
    document, hit = plot.document, plot.frame.hit(at.x(), at.y())
    plan, selection = document.plan, document.selection
    adding, shifted = bool(keys & _Modifier.ControlModifier), bool(keys & _Modifier.ShiftModifier)
    if plot.stage.preview is not None:
        return Pan(tools, plot, at, frozenset(hit.bar.tasks if hit and hit.bar else ()) & frozenset(plan.task))
    job = _job_taken(plot, hit, shifted)
    under = frozenset([task.id for task in job.tasks] if job else hit.bar.tasks if hit and hit.bar else [])
    on_click = (selection - under if under <= selection else selection | under) if adding else under
    grip = None if shifted or document.refusal else grip_at(plot.frame, hit, at)
    if grip is Grip.LINK and (source := sole_task(plot.frame)):
        return DrawLink(tools, plot, at, on_click if hit and hit.bar else selection, source)
    if (adding or shifted) and not (hit and hit.bar):
        return Band(tools, plot, at, selection if adding else frozenset(), on_click)
    if hit is None or not under:
        return Pan(tools, plot, at, under)
    if document.refusal:
        return Pan(tools, plot, at, on_click)
    held = under if job or grip or not under <= selection else selection
    if not adding:
        document.select(held)
    if hit.bar:
        tools.focus.put(plot.chart, Spot(plot.chart.row_index[hit.row.subject.id], 0, hit.bar))
    if grip and hit.bar:
        return Drag(tools, plot, at, on_click, Resize(plan, hit.bar.task, at_start=grip is Grip.START))
    move = plot.move_of(held, hit.bar.task if hit.bar else "", hit.row, job.label if job else "")
    return Drag(tools, plot, at, on_click, move)


def move_of(plot: Plot, tasks: frozenset[TaskId], lead: TaskId, row: Row, name: str = "") -> Move:
    plan, resource = plot.document.plan, resource_of(row)
    placed = [task for task in tasks if task in plan.schedule]
    rows = list(filter(None, map(resource_of, plot.chart.rows))) if resource else []
    return Move(plan, frozenset(placed), name or tasks_named(plan, placed), lead, resource, rows)


def carried_from_backlog(tools: Toolbox, plot: Plot, task: TaskId) -> Carry:
    """It begins in its earliest slot, if it has one."""
    plan = plot.document.plan
    place = Place(plan, task)
    first = slots.earliest_slot(plan, task) or slots.place_at(plan, task, place.anchor)
    place.anchor = first.start
    plot = next((other for other in (plot, *tools.plots) if other.chart.rows_of(first)), plot)
    return Carry(tools, plot, place, next(iter(plot.chart.rows_of(first)), 0))


def _job_taken(plot: Plot, hit: Hit | None, shifted: bool) -> Job | None:
    """A job is taken by its band, or by any of its bars with Shift."""
    if hit is None:
        return None
    if hit.bar is not None:
        return plot.document.plan.job_of[hit.bar.task] if shifted else None
    return plot.document.plan.job[hit.row.subject.id] if hit.on_band else None
