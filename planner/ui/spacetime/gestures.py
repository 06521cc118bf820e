"""A closure in hand, by the pointer or the keys."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QKeyEvent

from planner.domain.spans import HOUR, Minute
from planner.ui.charts.frame import Frame, trouble_in
from planner.ui.charts.ink import Ink
from planner.ui.spacetime.closing import Closing, reopening
from planner.ui.spacetime.frame import Closure
from planner.ui.spacetime.layers import marks, places
from planner.ui.tools.gestures.carrying import PUTTING_DOWN
from planner.ui.tools.gestures.gesture import ROW_SLACK, SLACK, Gesture, Pointing
from planner.ui.tools.handles import Grip
from planner.ui.tools.picking import bring_into_view
from planner.ui.tools.snapping import next_round, snap, step_of

if TYPE_CHECKING:
    from planner.ui.spacetime.plot import GraphPlot

_Key = Qt.Key
_KEYS = "Arrows move it, Shift+arrows change its end, Enter puts it down, Esc cancels."


class _InHand(Gesture):
    plot: GraphPlot
    old: Closure | None
    closing: Closing | None = None

    @property
    def earliest(self) -> Minute:
        """The past is changed by recording what happened, and not by a slip of the hand."""
        now = self.plot.document.plan.now
        return min(now, self.old.span[0]) if self.old else now

    def hold(self, new: Closure, at: QPointF, *hints: str) -> None:
        plot = self.plot
        self.closing, plot.document.mid_gesture = Closing(plot.document.plan, self.old, new), True
        self.tools.note.say([*self.closing.lines, *hints], self.around(at), warning=bool(self.closing.conflicts))
        plot.setAccessibleDescription(" ".join(self.closing.lines))
        plot.viewport().update()

    def put_down(self) -> None:
        if self.closing and self.closing.new != self.old:
            self.tools.orders.attempt(self.closing.outcome)

    def clear(self) -> None:
        self.plot.document.mid_gesture = False
        self.tools.note.hide()

    def paint(self, ink: Ink, frame: Frame) -> None:
        if self.closing is None or frame is not (own := self.plot.frame):
            return
        if self.old:
            ink.fill(own.closure_area(self.old).adjusted(0, 0, 1, 1), ink.theme.veil)
        if own.shows(*(span := self.closing.new.span)):
            places.closure_in_hand(ink, own.closure_area(self.closing.new), span[1] - span[0])
            marks.flag(ink, own, own.seen, trouble_in(self.closing.conflicts))


class DragClosure(_InHand, Pointing):
    """Moves a closure, or one of its ends. Without one, it draws one."""

    def __init__(self, plot: GraphPlot, at: QPointF, old: Closure | None = None, grip: Grip | None = None) -> None:
        super().__init__(plot.tools, plot, at, frozenset())
        self.old, self._grip = old, grip
        self._grabbed, self._level = plot.frame.scale.minute(at.x()), self._level_under(at)

    def drag(self, by: QPointF) -> None:
        plot, old = self.plot, self.old
        minute = plot.frame.scale.minute(min(max(self.at.x(), 0), plot.width()))
        if old is None:
            start, end = sorted((self._snapped(self._grabbed), self._snapped(minute)))
            return self.hold(Closure(self._level, (start, max(end, start + step_of(plot.axis)))), self.at)
        level = old.level if self._grip else self._level_under(self.at)
        (start, end), minutes = old.span, minute - self._grabbed
        if abs(minutes) * plot.frame.scale.zoom > (SLACK if level == old.level else ROW_SLACK):
            least = min(step_of(plot.axis), end - start)
            if self._grip is Grip.END:
                end = max(self._snapped(end + minutes), start + least)
            elif self._grip is Grip.START:
                start = min(self._snapped(start + minutes), end - least)
            else:
                moved = self._snapped(start + minutes)
                start, end = moved, moved + end - start
        return self.hold(Closure(level, (start, end)), self.at)

    def linger(self) -> None:
        self.scroll_at_edges(down=self.old is not None and self._grip is None)

    def drop(self) -> None:
        self.put_down()

    def _snapped(self, minute: float) -> Minute:
        axis = self.plot.axis
        return max(snap(self.plot.document.plan, minute, (), step_of(axis), axis.scale.zoom), self.earliest)

    def _level_under(self, at: QPointF) -> int:
        frame = self.plot.frame
        return frame.chart.index_at(min(max(at.y(), 0), frame.height) + frame.scroll)


class CarryClosure(_InHand):
    """While a new one is carried, the pointer may draw it instead."""

    def __init__(self, plot: GraphPlot, old: Closure | None, new: Closure) -> None:
        super().__init__(plot.tools, plot)
        self.old, self._new = old, new

    def press(self, event: QKeyEvent) -> None:
        key, plan, (level, (start, end)) = event.key(), self.plot.document.plan, self._new
        if key in PUTTING_DOWN:
            return self.tools.finish()
        if key in (_Key.Key_Delete, _Key.Key_Backspace) and (old := self.old):
            self.tools.abort()
            return self.tools.orders.attempt(lambda: reopening(plan, old))
        step, way = step_of(self.plot.axis), 1 if key in (_Key.Key_Right, _Key.Key_Down, _Key.Key_PageDown) else -1
        moved = start
        if key in (_Key.Key_Up, _Key.Key_Down):
            level = min(max(level + way, 0), len(self.plot.chart.rows) - 1)
        elif key in (_Key.Key_PageUp, _Key.Key_PageDown):
            moved = max(start + way * HOUR, self.earliest)
        elif key in (_Key.Key_Left, _Key.Key_Right) and event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            end = wanted if (wanted := next_round(plan, end, step, way)) > start else end
        elif key in (_Key.Key_Left, _Key.Key_Right):
            moved = max(next_round(plan, start, step, way), self.earliest)
        self._new = Closure(level, (moved, moved + end - start))
        return self.steer()

    def steer(self) -> None:
        bring_into_view(self.plot, *self._new)
        self.refresh()

    def refresh(self) -> None:
        area = self.plot.frame.closure_area(self._new)
        more = "Delete reopens the block. Shift+Z takes the next." if self.old else "Or draw it with the mouse."
        self.hold(self._new, QPointF(area.left(), area.center().y()), f"{_KEYS} {more}")

    def finish(self) -> None:
        self.put_down()
