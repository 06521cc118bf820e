"""The ends of a bar, by which it is resized, and the handle from which a link is drawn."""

from enum import Enum, auto

from PySide6.QtCore import QLineF, QPointF, QRectF

from planner.domain.model import TaskId
from planner.ui.charts.frame import Frame, Hit
from planner.ui.charts.ink import Ink
from planner.ui.charts.layout import View
from planner.ui.tools.picking import areas_of, spots_of

_END_WIDTH = 4
_LEAST_WIDTH = 18  # of a bar that has ends to take hold of; a thinner one is all middle
_HANDLE_GAP, _HANDLE_RADIUS = 9, 4
_HEAD = 7


class Grip(Enum):
    START = auto()
    END = auto()
    LINK = auto()


def sole_task(frame: Frame) -> TaskId | None:
    """The selection, if it is one placed task; or the last step, if it is one coarse bar."""
    selected, schedule = frame.marks.selected, frame.plan.schedule
    spots = spots_of(frame.chart, next(iter(selected))) if selected else []
    if not spots or len(selected) > len(spots[0].bar.tasks) or not selected.issubset(spots[0].bar.tasks):
        return None
    return max(selected, key=lambda task: schedule[task].end)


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


def _link_handles(frame: Frame) -> list[QPointF]:
    sloping = frame.chart.view is View.SPACE_TIME and frame.plan.has_line  # there the rings are the departures
    areas = areas_of(frame, task) if not sloping and (task := sole_task(frame)) else []
    return [end_of(area) + QPointF(_HANDLE_GAP, 0) for area in areas if area.right() == areas[-1].right()]
