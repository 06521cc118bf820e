"""Changes made with the keys: pick up, steer with the arrows, put down."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QKeyEvent

from planner.domain.model import ResourceId
from planner.domain.spans import DAY, HOUR, WEEK, Minute
from planner.ui.charts.frame import Frame
from planner.ui.charts.ink import Ink
from planner.ui.charts.layout import View
from planner.ui.tools.changes.change import Change
from planner.ui.tools.changes.placing import Place
from planner.ui.tools.changes.resizing import Resize
from planner.ui.tools.gestures.gesture import Gesture
from planner.ui.tools.gestures.guide import resource_of
from planner.ui.tools.gestures.holding import Holding
from planner.ui.tools.picking import bring_into_view
from planner.ui.tools.snapping import next_round, step_of

if TYPE_CHECKING:
    from planner.ui.charts.plot import Plot
    from planner.ui.tools.toolbox import Toolbox

_Key, _Modifier = Qt.Key, Qt.KeyboardModifier
PUTTING_DOWN = (_Key.Key_Return, _Key.Key_Enter, _Key.Key_Space)
_SEARCHED = 2 * WEEK  # for the next time that fits
_LONGEST_PAUSE = 4 * DAY


class Carry(Gesture):
    def __init__(self, tools: Toolbox, plot: Plot, change: Change, row: int) -> None:
        super().__init__(tools, plot)
        self.held = Holding(tools, change, "Arrows move it, Enter puts it down, Esc cancels.")
        self._minute, self._row = change.anchor, row

    @property
    def _resource(self) -> ResourceId | None:
        return resource_of(self.plot.chart.rows[self._row])

    def press(self, event: QKeyEvent) -> None:
        key, change = event.key(), self.held.change
        if key in PUTTING_DOWN:
            return self.tools.finish()
        if key in (_Key.Key_Up, _Key.Key_Down) and change.changes_row and self.plot.chart.view is not View.JOBS:
            self._row = self._next_row(1 if key == _Key.Key_Down else -1, event.modifiers())
        elif key in (_Key.Key_Left, _Key.Key_Right) and change.changes_time:
            self._minute = self._next_minute(1 if key == _Key.Key_Right else -1, event.modifiers())
        elif key in (_Key.Key_PageUp, _Key.Key_PageDown) and change.changes_time:
            self._minute = _days_later(change, self._minute, 1 if key == _Key.Key_PageDown else -1)
        elif key in (_Key.Key_Tab, _Key.Key_Backtab) and isinstance(change, Place):
            self._change_chart(change, 1 if key == _Key.Key_Tab else -1)
        self.steer()
        return None

    def steer(self) -> None:
        """Follow the aim with the view and the ghost."""
        change = self.held.change
        if change.changes_time:
            self._minute = max(self._minute, change.plan.now)
        lead = self._minute + change.lead_offset
        bring_into_view(self.plot, self._row, (lead, lead + change.lead_length))
        self.refresh()
        self.plot.setAccessibleDescription(" ".join(self.held.proposal.lines))

    def refresh(self) -> None:
        plot, held = self.plot, self.held
        self._row = min(self._row, len(plot.chart.rows) - 1)
        held.aim_at(plot, self._minute, self._resource)
        x = plot.frame.scale.x(self._minute + held.change.lead_offset)
        held.show(plot, self.around(QPointF(x, plot.chart.tops[self._row] - plot.frame.scroll)))

    def linger(self) -> None:
        if self.held.proposal.placements:
            self.held.linger(self.plot)

    def finish(self) -> None:
        self.held.drop()

    def clear(self) -> None:
        self.held.clear(self.plot)

    def paint(self, ink: Ink, frame: Frame) -> None:
        if frame.chart is self.plot.chart or isinstance(self.held.change, Place):
            self.held.guide.paint(ink, frame)

    def _next_row(self, by: int, keys: Qt.KeyboardModifier) -> int:
        """With Ctrl, the next that could take the work."""
        rows, anyone = self.plot.chart.rows, not keys & _Modifier.ControlModifier
        ahead = range(self._row + by, len(rows) if by > 0 else -1, by)
        return next((at for at in ahead if anyone or rows[at].subject.id in self.held.change.eligible), self._row)

    def _next_minute(self, by: int, keys: Qt.KeyboardModifier) -> Minute:
        change, minute, step = self.held.change, self._minute, step_of(self.plot.axis)
        if keys & _Modifier.ControlModifier and not isinstance(change, Resize):
            return self._next_fit(by)
        if keys & _Modifier.ShiftModifier:
            return minute + by * (HOUR if step < HOUR else 4 * HOUR)
        minute = next_round(change.plan, minute, step, by)
        if len(change.tasks) > 1:
            return minute
        # A press is never idle: it passes over a pause, in which every minute gives the same ghost.
        ghost, last = change.sketch(self._minute, self._resource).placements, minute + by * _LONGEST_PAUSE
        ahead = (at for at in range(minute, last, by * step) if at >= change.plan.now)
        found = next((at for at in ahead if change.sketch(at, self._resource).placements != ghost), self._minute)
        self.held.aim = None  # those sketches have replaced the one on show
        return found

    def _next_fit(self, by: int) -> Minute:
        """The nearest end of a stretch in which the work fits."""
        minute, change = self._minute, self.held.change
        lead = minute + change.lead_offset
        aims = change.fit(self._resource, (lead - _SEARCHED, lead + _SEARCHED)).aims
        edges = (edge for first, last in aims for edge in (first, last - 1))
        ahead = [edge for edge in edges if 0 < (edge - minute) * by < _SEARCHED - 1]
        if not ahead:
            self.tools.say(f"It fits at no {'later' if by > 0 else 'earlier'} time in this row within two weeks.")
        return min(ahead, key=lambda edge: abs(edge - minute), default=minute)

    def _change_chart(self, place: Place, by: int) -> None:
        plots = self.tools.plots
        plot = plots[(plots.index(self.plot) + by) % len(plots)]
        rows = plot.chart.rows_of(self.held.proposal.placements[0])
        self.plot, self._row = plot, rows[0] if rows else 0
        plot.setFocus()


def _days_later(change: Change, minute: Minute, days: int) -> Minute:
    """At the same time on the clock."""
    clock = change.plan.clock
    local = clock.local(minute)
    return clock.at(local.date(), days * DAY + local.hour * HOUR + local.minute)
