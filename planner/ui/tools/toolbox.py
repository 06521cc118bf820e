"""The gesture in hand, and what the charts' tools share."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QWidget

from planner.domain.model import TaskId
from planner.ui.charts.frame import Frame
from planner.ui.charts.ink import Ink
from planner.ui.style import restyle
from planner.ui.tools import beginning, handles
from planner.ui.tools.changes.placing import Place
from planner.ui.tools.changes.resizing import Resize
from planner.ui.tools.focus import Focus
from planner.ui.tools.gestures.carrying import Carry
from planner.ui.tools.gestures.dragging import Fetch
from planner.ui.tools.gestures.gesture import Gesture, Pointing
from planner.ui.tools.gestures.joining import PickLink
from planner.ui.tools.orders import Orders
from planner.ui.tools.picking import Spot, area_of, bring_into_view

if TYPE_CHECKING:
    from planner.ui.charts.plot import Plot
    from planner.ui.window import Window

_Key, _Modifier = Qt.Key, Qt.KeyboardModifier


class Toolbox(QObject):
    """There is one gesture at a time, on all the charts and the backlog together."""

    orders: Orders
    push_mode: bool

    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._window, self._board, self._document = window, window.board, window.document
        self.note, self.say = window.board.note, window.status.say
        self.orders, self.focus = Orders(window), Focus(window.document)
        self.gesture: Gesture | None = None
        self.backlog: QWidget | None = None
        self.last_plot: Plot | None = None  # the one that had the focus last
        self.push_mode = self._control_held = False
        self._lingering = QTimer(self, interval=30)
        self._lingering.timeout.connect(self._linger)
        self._seen: object = None
        for pane in self._board.panes.values():
            pane.plot.tools = self
            pane.plot.add_layer(partial(self._paint, pane.plot))
            pane.names.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
            pane.names.setFocusProxy(pane.plot)
            pane.plot.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._board.arrangement.changed.connect(self._pass_focus_on)

    @property
    def plots(self) -> list[Plot]:
        """Those that are shown, and have rows."""
        plots = (self._board.panes[view].plot for view in self._board.arrangement.shown)
        return [plot for plot in plots if plot.chart.rows]

    @property
    def pushing(self) -> bool:
        """Ctrl turns the mode round, for as long as it is held in a drag."""
        return self.push_mode != (self._control_held and isinstance(self.gesture, Pointing))

    def toggle_push(self) -> None:
        self.push_mode = not self.push_mode
        self.say("Work in the way of a move is pushed along." if self.push_mode else "A move leaves other work alone.")
        if self.gesture:
            self.gesture.refresh()

    def start(self, gesture: Gesture) -> None:
        self.abort()
        self.gesture, self._seen = gesture, _view_of(gesture)
        self._lingering.start()

    def abort(self) -> Gesture | None:
        """End the gesture in hand without an edit, and return it."""
        gesture, self.gesture = self.gesture, None
        if gesture is not None:
            self._lingering.stop()
            gesture.plot.viewport().unsetCursor()
            gesture.clear()
            self.offer_backlog(None)
            self.repaint()
        return gesture

    def finish(self) -> None:
        if gesture := self.abort():
            gesture.finish()

    def follow(self, on_screen: QPointF, keys: Qt.KeyboardModifier) -> bool:
        """Whether there is a gesture to follow the pointer."""
        if not isinstance(self.gesture, Pointing):
            return False
        self._control_held = bool(keys & _Modifier.ControlModifier)
        self.gesture.move(on_screen)
        return True

    def release(self) -> None:
        if isinstance(self.gesture, Pointing):
            self.finish()

    def steer(self, event: QKeyEvent) -> bool:
        """For a key going down or coming up. Whether there is a gesture to take it."""
        if (gesture := self.gesture) is None:
            return False
        down = event.type() == QKeyEvent.Type.KeyPress
        if event.key() == _Key.Key_Control:
            self._control_held = down
            gesture.refresh()
        elif down:
            gesture.press(event)
        return True

    def press(self, plot: Plot, event: QKeyEvent) -> bool:
        """Whether a key means anything on a chart."""
        if self.steer(event) or self.focus.press(plot, event):
            return True
        if event.key() == _Key.Key_Space:
            self.pick_up()
        elif event.key() in (_Key.Key_Return, _Key.Key_Enter):
            self.show_details()
        else:
            return False
        return True

    def pick_up(self) -> None:
        """Move the selection with the keys; or place it, if it is one task from the backlog."""
        plan, selection = self._document.plan, self._document.selection
        if len(selection) == 1 and selection.isdisjoint(plan.schedule):
            self.place(*selection)
        elif found := self._selected_bar():
            plot, spot = found
            move = plot.move_of(selection, spot.bar.task, plot.chart.rows[spot.row])
            self._carry(Carry(self, plot, move, spot.row))

    def resize(self, *, at_start: bool) -> None:
        if found := self._selected_bar():
            (task,), (plot, spot) = self._document.selection, found
            self._carry(Carry(self, plot, Resize(self._document.plan, task, at_start=at_start), spot.row))

    def link(self) -> None:
        if not (found := self._selected_bar()):
            return
        plot, spot = found
        if source := handles.sole_task(plot.frame):
            plot.setFocus()
            self.start(gesture := PickLink(self, plot, spot, source))
            gesture.refresh()
        else:
            self.orders.chain()

    def unlink(self) -> None:
        self.orders.offer_to_unlink(self.point_of_focus())

    def place(self, task: TaskId) -> None:
        if plot := self._editable_plot():
            self._carry(beginning.carried_from_backlog(self, plot, task))

    def fetch(self, task: TaskId, on_screen: QPointF) -> None:
        if plot := self._editable_plot():
            self.start(Fetch(self, plot, on_screen, Place(self._document.plan, task)))

    def show_details(self) -> None:
        self._window.side.bring_up(self._window.inspector)

    def focus_charts(self) -> None:
        if plots := self._plots_by_recency():
            plots[0].setFocus()

    def point_of_focus(self) -> QPoint:
        """On the screen, for a menu."""
        for plot in self._plots_by_recency():
            if spot := self.focus.selected_spot(plot.chart):
                bring_into_view(plot, spot.row, spot.span)
                return QPoint(plot.mapToGlobal(area_of(plot.frame, spot).bottomLeft().toPoint()))
        return self._board.mapToGlobal(self._board.rect().center())

    def plot_at(self, on_screen: QPointF) -> Plot | None:
        return next((plot for plot in self.plots if _holds(plot, on_screen)), None)

    def offer_backlog(self, on_screen: QPointF | None) -> bool:
        """Whether a point is on the backlog, which then lights up."""
        if self.backlog is None:
            return False
        over = on_screen is not None and _holds(self.backlog, on_screen)
        restyle(self.backlog, "target" if over else "")
        return over

    def repaint(self) -> None:
        for plot in self.plots:
            plot.viewport().update()

    def shut_down(self) -> None:
        self.abort()
        self.orders.background.abandon()

    def _pass_focus_on(self) -> None:
        if self.plots:
            self._board.setFocusProxy(self.plots[0])

    def _carry(self, carry: Carry) -> None:
        carry.plot.setFocus()
        self.start(carry)
        carry.steer()

    def _plots_by_recency(self) -> list[Plot]:
        return sorted(self.plots, key=lambda plot: plot is not self.last_plot)

    def _editable_plot(self) -> Plot | None:
        editable = self._board.previewed is None and not self._document.refusal
        return next(iter(self._plots_by_recency()), None) if editable else None

    def _selected_bar(self) -> tuple[Plot, Spot] | None:
        if self._editable_plot() is None:
            return None
        for plot in self._plots_by_recency():
            if spot := self.focus.selected_spot(plot.chart):
                return plot, spot
        self.say("Select a task that is on one of the charts first.")
        return None

    def _linger(self) -> None:
        if (gesture := self.gesture) is None:
            return
        if _view_of(gesture) != self._seen:  # the wheel has turned, say
            gesture.refresh()
        gesture.linger()
        self._seen = _view_of(gesture)

    def _paint(self, plot: Plot, ink: Ink, frame: Frame) -> None:
        if self.gesture is not None:
            self.gesture.paint(ink, frame)
        if self._board.previewed is None and not (self._document.mid_gesture or self._document.refusal):
            handles.paint(ink, frame)
        if plot.hasFocus() and self.gesture is None:
            self.focus.paint(ink, frame)


def _view_of(gesture: Gesture) -> object:
    return gesture.plot.frame.scale, gesture.plot.frame.scroll


def _holds(widget: QWidget, on_screen: QPointF) -> bool:
    return widget.isVisible() and widget.rect().contains(widget.mapFromGlobal(on_screen.toPoint()))
