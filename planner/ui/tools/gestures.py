"""Small state machines, each alive from a press of the button to its release or to Esc."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint, QPointF, QRect, QSize, Qt

from planner.domain.model import Job, Resource, ResourceId, TaskId
from planner.domain.spans import Minute
from planner.ui.phrases import tasks_named
from planner.ui.tools.moving import Move, Proposal
from planner.ui.tools.snapping import snap, step_for

if TYPE_CHECKING:
    from planner.ui.charts.plot import Plot

_SLACK = 4  # pixels that a click may wander
_ROW_SLACK = 12  # and that a change of row may wander sideways and still keep the time
_EDGE = 24
_FASTEST_SCROLL = 40
_ROWS_IN_SIGHT = 54  # pixels above and below the pointer that the note leaves free


class Gesture:
    """A click, until the pointer has left the spot; from then on a drag."""

    def __init__(self, plot: Plot, at: QPointF, on_click: frozenset[TaskId] | None) -> None:
        self.plot, self.origin, self.at = plot, at, at
        self.dragging = False
        self._on_click = on_click

    def move(self, at: QPointF) -> None:
        previous, self.at = self.at if self.dragging else self.origin, at
        self.dragging = self.dragging or (at - self.origin).manhattanLength() > _SLACK
        if self.dragging:
            self.drag(at - previous)

    def release(self) -> None:
        if self.dragging:
            self.drop()
        elif self._on_click is not None:
            self.plot.document.select(self._on_click)

    def drag(self, by: QPointF) -> None:
        """Follow the pointer."""

    def linger(self) -> None:
        """Called many times a second while the button is down."""

    def drop(self) -> None:
        """Finish the drag."""

    def clear(self) -> None:
        """Take away what the gesture shows, whether it is about to finish or has been given up."""


class Pan(Gesture):
    def drag(self, by: QPointF) -> None:
        self.plot.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
        self.plot.scroll_by(-by.x(), -by.y())


class Drag(Gesture):
    """Moves tasks. What is dropped is the very proposal that the ghosts show."""

    def __init__(self, plot: Plot, at: QPointF, on_click: frozenset[TaskId], move: Move) -> None:
        super().__init__(plot, at, on_click)
        self._move = move
        self._grabbed = plot.axis.scale.minute(at.x())
        self._row = self._row_under(at)
        self._target: tuple[Minute, ResourceId | None] | None = None
        self._proposal = Proposal((), [], [])

    def drag(self, by: QPointF) -> None:
        plot = self.plot
        plot.document.mid_gesture = True
        if (target := self._aim()) != self._target:
            self._target, self._proposal = target, self._move.to(*target)
        moves = bool(self._proposal.placements)
        plot.viewport().setCursor(Qt.CursorShape.ClosedHandCursor if moves else Qt.CursorShape.ForbiddenCursor)
        y = min(max(round(self.at.y()), 0), plot.height())
        top, bottom = max(y - _ROWS_IN_SIGHT, 0), min(y + _ROWS_IN_SIGHT, plot.height())
        corner = plot.mapToGlobal(QPoint(round(self.at.x()) - _EDGE, top))
        plot.proposed.emit(self._proposal, QRect(corner, QSize(1, bottom - top)))

    def linger(self) -> None:
        if not self._proposal.placements:
            return
        plot = self.plot
        across = _edge_push(self.at.x(), self.origin.x(), plot.width(), _EDGE) if self._move.free else 0
        down = _edge_push(self.at.y(), self.origin.y(), plot.height(), _EDGE / 3) if self._move.resource else 0
        if across or down:
            plot.scroll_by(across, down / 2)
            self.drag(QPointF())

    def drop(self) -> None:
        move = self._move
        self.plot.document.apply(f"Move {move.name}", move.plan.with_placements(self._proposal.placements))

    def clear(self) -> None:
        self.plot.document.mid_gesture = False
        self.plot.proposed.emit(None, None)

    def _aim(self) -> tuple[Minute, ResourceId | None]:
        move, axis = self._move, self.plot.axis
        index = self._row_under(self.at) if move.resource else self._row
        row, start, zoom = self.plot.frame.chart.rows[index], move.span[0], axis.scale.zoom
        minutes = axis.scale.minute(min(max(self.at.x(), 0), self.plot.width())) - self._grabbed
        if abs(minutes) * zoom > (_SLACK if index == self._row else _ROW_SLACK):
            start = snap(move.plan, start + minutes, move.touching(row), axis.snap_step or step_for(zoom), zoom)
        return start, row.subject.id if move.resource else None

    def _row_under(self, at: QPointF) -> int:
        frame = self.plot.frame
        return frame.chart.index_at(min(max(at.y(), 0), frame.height - 1) + frame.scroll)


def begin(plot: Plot, at: QPointF, keys: Qt.KeyboardModifier) -> Gesture:
    """The gesture that a press of the left button starts."""
    document, hit = plot.document, plot.frame.hit(at.x(), at.y())
    plan, adding = document.plan, bool(keys & Qt.KeyboardModifier.ControlModifier)
    if plot.stage.preview is not None:
        return Pan(plot, at, frozenset([hit.bar.task] if hit and hit.bar and hit.bar.task in plan.task else []))
    if hit is None or not (hit.bar or hit.on_band):
        return Pan(plot, at, None if adding else frozenset())
    subject = hit.row.subject
    job: Job | None = None
    if hit.bar is None or keys & Qt.KeyboardModifier.ShiftModifier:
        job = plan.job_of[hit.bar.task] if hit.bar else plan.job[subject.id]
    under = frozenset([task.id for task in job.tasks] if job else [hit.bar.task] if hit.bar else [])
    if adding:
        return Pan(plot, at, document.selection - under if under <= document.selection else document.selection | under)
    if job or not under <= document.selection:
        document.select(under)
    tasks = [task for task in document.selection if task in plan.schedule]
    resource = subject.id if isinstance(subject, Resource) and len(tasks) == 1 else None
    return Drag(plot, at, under, Move(plan, frozenset(tasks), job.label if job else tasks_named(plan, tasks), resource))


def _edge_push(at: float, origin: float, size: float, edge: float) -> float:
    """How fast to scroll. Only moving towards an edge counts, not taking hold of a bar that lies near one."""
    if at < min(edge, origin - _ROW_SLACK):
        return max(at - edge, -_FASTEST_SCROLL)
    if at > max(size - edge, origin + _ROW_SLACK):
        return min(at - size + edge, _FASTEST_SCROLL)
    return 0
