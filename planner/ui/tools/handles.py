"""The ends of a bar, by which it is resized, and the handle from which a link is drawn."""

from enum import Enum, auto
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF

from planner.domain.model import TaskId
from planner.ui.charts.frame import Frame, Hit
from planner.ui.charts.ink import Ink
from planner.ui.charts.layout import View
from planner.ui.tools.picking import areas_of

_END_WIDTH = 4
_LEAST_WIDTH = 18  # of a bar that has ends to take hold of; a thinner one is all middle
_HANDLE_GAP, _HANDLE_RADIUS = 9, 4
_HEAD = 7
_MOST_LINKS = 40


class Grip(Enum):
    START = auto()
    END = auto()
    LINK = auto()


def sole_task(frame: Frame) -> TaskId | None:
    """The selection, if it is one placed task."""
    selected = frame.marks.selected
    return next((task for task in selected if task in frame.plan.schedule), None) if len(selected) == 1 else None


def grip_at(frame: Frame, hit: Hit | None, at: QPointF) -> Grip | None:
    if any(QLineF(handle, at).length() <= _HANDLE_RADIUS + 1 for handle in _link_handles(frame)):
        return Grip.LINK
    if hit is None or (bar := hit.bar) is None or len(bar.tasks) > 1:
        return None
    placement, left, right = frame.plan.schedule[bar.task], frame.scale.x(bar.start), frame.scale.x(bar.end)
    if right - left < _LEAST_WIDTH:
        return None
    if at.x() >= right - _END_WIDTH and bar.end == placement.end:
        return Grip.END
    return Grip.START if at.x() <= left + _END_WIDTH and bar.start == placement.start else None


def paint(ink: Ink, frame: Frame) -> None:
    """The handle of the selected task, and among the jobs its links."""
    if (task := sole_task(frame)) is None:
        return
    links = (*frame.plan.links_into[task], *frame.plan.links_from[task])
    for link in links[:_MOST_LINKS] if frame.chart.view is View.JOBS else ():
        befores, afters = areas_of(frame, link.before), areas_of(frame, link.after)
        if befores and afters:
            _paint_link(ink, befores[-1], min(afters, key=QRectF.left))
    for handle in _link_handles(frame):
        ink.disc(handle.x(), handle.y(), _HANDLE_RADIUS, ink.theme.paper, ink.theme.accent, 1.6)


def start_of(area: QRectF) -> QPointF:
    return QPointF(area.left(), area.center().y())


def end_of(area: QRectF) -> QPointF:
    return QPointF(area.right(), area.center().y())


def paint_arrow(ink: Ink, start: QPointF, end: QPointF, colour: str) -> None:
    line = QLineF(start, end)
    ink.line(line, colour, 1.4)
    back = line.angle() + 180 if line.length() > 1 else 180
    corners = (end, *(end + QLineF.fromPolar(_HEAD, back + turn).p2() for turn in (-26, 26)))
    ink.polygon(((corner.x(), corner.y()) for corner in corners), colour)


def _paint_link(ink: Ink, before: QRectF, after: QRectF) -> None:
    """It runs between the rows, where it strikes out no label."""
    start, end = end_of(before), start_of(after)
    y, turn = before.top() - 1.5 if end.y() < start.y() else before.bottom() + 1.5, end.x() - _HEAD - 1.5
    if end.y() != start.y() or not 0 <= end.x() - start.x() <= 3 * _HEAD:
        corners = start, QPointF(start.x() + 2.5, start.y()), QPointF(start.x() + 2.5, y), QPointF(turn, y)
        for line in pairwise((*corners, start := QPointF(turn, end.y()))):
            ink.line(QLineF(*line), ink.theme.text)
    paint_arrow(ink, start, end, ink.theme.text)


def _link_handles(frame: Frame) -> list[QPointF]:
    areas = areas_of(frame, task) if (task := sole_task(frame)) else []
    return [end_of(area) + QPointF(_HANDLE_GAP, 0) for area in areas if area.right() == areas[-1].right()]
