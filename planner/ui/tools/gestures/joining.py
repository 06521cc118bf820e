"""Drawing a link, with the pointer or the keys."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QKeyEvent

from planner.domain.model import TaskId
from planner.ui.charts.frame import Frame
from planner.ui.charts.ink import Ink
from planner.ui.tools import handles
from planner.ui.tools.changes.linking import Linking
from planner.ui.tools.gestures.carrying import PUTTING_DOWN
from planner.ui.tools.gestures.gesture import Gesture, Pointing
from planner.ui.tools.orders import Outcome
from planner.ui.tools.picking import Spot, areas_of, bring_into_view
from planner.ui.tools.walking import walk

if TYPE_CHECKING:
    from planner.ui.charts.plot import Plot
    from planner.ui.tools.toolbox import Toolbox


class _Joining(Gesture):
    linking: Linking
    target: TaskId | None = None

    def point_at(self, target: TaskId | None, at: QPointF, hint: tuple[str, ...] = ()) -> None:
        self.target, self.plot.document.mid_gesture = target, True
        verdict = self.linking.judge(target)
        self.tools.note.say([*verdict.lines, *hint], self.around(at), warning=verdict.warning)
        self.plot.setAccessibleDescription(" ".join(verdict.lines))
        self.tools.repaint()

    def join(self) -> None:
        verdict = self.linking.judge(self.target)
        if self.target is not None and verdict.possible:
            target = self.target
            self.tools.orders.attempt(lambda: Outcome(*self.linking.result(target), f"{verdict.done}."))
        elif verdict.warning:
            self.tools.say(verdict.lines[-1])

    def clear(self) -> None:
        self.plot.document.mid_gesture = False
        self.tools.note.hide()

    def paint_link(self, ink: Ink, frame: Frame, loose_end: QPointF | None) -> None:
        verdict = self.linking.judge(self.target)
        colour = ink.theme.conflict if verdict.warning and not verdict.possible else ink.theme.accent
        targets = areas_of(frame, self.target) if self.target else []
        for area in targets:
            ink.box(area.adjusted(-2, -2, 2, 2), None, colour, 2, dashed=True)
        sources = areas_of(frame, self.linking.source)
        if sources and frame.chart is self.plot.chart and (targets or loose_end is not None):
            end = handles.start_of(targets[0]) if loose_end is None else loose_end
            handles.paint_arrow(ink, handles.end_of(sources[-1]), end, colour)


class DrawLink(_Joining, Pointing):
    """From the handle of a bar to a bar in any chart."""

    def __init__(self, tools: Toolbox, plot: Plot, at: QPointF, on_click: frozenset[TaskId], source: TaskId) -> None:
        super().__init__(tools, plot, at, on_click)
        self.linking = Linking(plot.document.plan, source)

    def drag(self, by: QPointF) -> None:
        hit = None
        if plot := self.tools.plot_at(self.on_screen):
            at = plot.viewport().mapFromGlobal(self.on_screen)
            hit = plot.frame.hit(at.x(), at.y())
        self.point_at(hit.bar.task if hit and hit.bar else None, self.at)

    def linger(self) -> None:
        if self.tools.plot_at(self.on_screen) in (None, self.plot):
            self.scroll_at_edges()

    def drop(self) -> None:
        self.join()

    def paint(self, ink: Ink, frame: Frame) -> None:
        if self.dragging:
            self.paint_link(ink, frame, self.at if frame.chart is self.plot.chart else None)


class PickLink(_Joining):
    """The arrows go from bar to bar, as they do for the focus."""

    def __init__(self, tools: Toolbox, plot: Plot, spot: Spot, source: TaskId) -> None:
        super().__init__(tools, plot)
        self.linking, self._spot = Linking(plot.document.plan, source), spot
        self._moved = False

    def press(self, event: QKeyEvent) -> None:
        if event.key() in PUTTING_DOWN:
            self.tools.finish()
        elif spot := walk(self.plot.frame, self._spot, Qt.Key(event.key()), event.modifiers()):
            self._spot, self._moved = spot, True
            bring_into_view(self.plot, spot.row, spot.span)
            self.refresh()

    def refresh(self) -> None:
        frame, spot = self.plot.frame, self._spot
        at = QPointF(frame.scale.x(spot.bar.start), frame.chart.tops[spot.row] - frame.scroll)
        self.point_at(spot.bar.task if self._moved else None, at, ("Arrows choose, Enter confirms, Esc cancels.",))

    def finish(self) -> None:
        self.join()

    def paint(self, ink: Ink, frame: Frame) -> None:
        self.paint_link(ink, frame, None)
