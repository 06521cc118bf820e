"""The time axis that all charts share."""

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QWheelEvent

from planner.domain.plan import Plan
from planner.domain.spans import DAY, HOUR, WEEK, Span
from planner.ui.charts.scale import Scale, extent, typical_duration

_CLOSEST = 60.0  # pixels a minute
_READABLE_BAR = 56
_MARGIN = 16
_ON_A_LINE = 4 * HOUR  # in view at first: trains run in minutes, where a depot works in hours
_LATE_LABEL = 90


class TimeAxis(QObject):
    changed = Signal()
    panned = Signal()  # after `changed`, if the view moved at the same zoom

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.scale = Scale()
        self.width = 800
        self.extent: Span = (0, WEEK)
        self._last_closure = 0
        self.snap_step: int | None = None  # None suits the step to the zoom

    @property
    def minutes(self) -> float:
        """How much time is in view."""
        return self.width / self.scale.zoom

    @property
    def travel(self) -> Span:
        """The least and the greatest left edge that a scroll bar should offer: the plan's, or the present one."""
        (start, end), left, zoom = self.extent, self.scale.left, self.scale.zoom
        return round(min(left, start - _MARGIN / zoom)), round(max(left, end + _LATE_LABEL / zoom - self.minutes))

    def resize(self, width: int) -> None:
        self.width = width
        self.changed.emit()

    def cover(self, plan: Plan) -> None:
        self.extent = extent(plan)
        blocks = plan.line.blocks if plan.line else ()
        self._last_closure = max((end for block in blocks for _, end in plan.resource[block].down), default=0)
        self.changed.emit()

    def show(self, scale: Scale) -> None:
        """The view stays within some weeks of the plan, or goes as far as the last closure of its line."""
        start, end = self.extent
        zoom = self._allowed(scale.zoom)
        scale = Scale(
            min(max(scale.left, start - self.width / zoom - DAY), max(end + 4 * WEEK, self._last_closure)), zoom
        )
        if scale != self.scale:
            self.scale, before = scale, self.scale
            self.changed.emit()
            if zoom == before.zoom:
                self.panned.emit()

    def pan(self, pixels: float) -> None:
        self.show(Scale(self.scale.minute(pixels), self.scale.zoom))

    def zoom_by(self, factor: float, x: float | None = None) -> None:
        """The minute at `x`, or in the middle, stays where it is."""
        x = self.width / 2 if x is None else x
        zoom = self._allowed(self.scale.zoom * factor)
        self.show(Scale(self.scale.minute(x) - x / zoom, zoom))

    def fit(self) -> None:
        zoom = self._fitting_zoom()
        self.show(Scale(self.extent[0] - _MARGIN / zoom, zoom))

    def go_home(self, plan: Plan) -> None:
        """From just before now, as close as labels need but with a day in view; or all, if that is as close."""
        typical = typical_duration(plan)
        zoom = min(_READABLE_BAR / typical, self.width / (_ON_A_LINE if plan.has_line else DAY)) if typical else 0
        if zoom <= (2 if plan.has_line else 1.25) * self._fitting_zoom():  # a run carries no label
            return self.fit()
        start, end = self.extent
        left = min(plan.now - self.width / zoom / 8, end - self.width / zoom * 0.9)
        self.show(Scale(max(left, start - _MARGIN / zoom), zoom))

    def reveal(self, span: Span) -> None:
        """Bring a stretch of time to the middle, or its start if it is too long, unless it is in view already."""
        start, end = span
        if start < self.scale.left or end > self.scale.minute(self.width):
            left = min((start + end - self.minutes) / 2, start - self.minutes / 10)
            self.show(Scale(left, self.scale.zoom))

    def take_in(self, span: Span) -> None:
        """Show all of a stretch of time, from further out if need be."""
        zoom = self._allowed(min(self.scale.zoom, Scale.fitting(*span, self.width * 0.7).zoom))
        self.show(Scale(span[0] - self.width / zoom / 10, zoom))

    def take_wheel(self, event: QWheelEvent, *, zooming: bool) -> float:
        """Zoom or pan as the wheel asks, and return the pixels that are left for scrolling through rows."""
        turn = event.angleDelta()
        if zooming or event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.zoom_by(1.25 ** (turn.y() / 120), event.position().x())
        elif event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self.pan(-(turn.x() or turn.y()))
        else:
            self.pan(-turn.x())
            return -turn.y() * 0.35
        return 0

    def _fitting_zoom(self) -> float:
        return self._allowed(Scale.fitting(*self.extent, max(self.width - _MARGIN - _LATE_LABEL, self.width / 2)).zoom)

    def _allowed(self, zoom: float) -> float:
        widest = max(2 * (self.extent[1] - self.extent[0]), 12 * WEEK)
        return min(max(zoom, self.width / widest), _CLOSEST)
