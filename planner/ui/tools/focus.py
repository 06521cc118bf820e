"""The bar that the keys act on."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent

from planner.domain.model import TaskId
from planner.domain.spans import Minute
from planner.ui import phrases
from planner.ui.charts.frame import Frame
from planner.ui.charts.ink import Ink
from planner.ui.charts.layout import Chart
from planner.ui.document import Document
from planner.ui.tools.picking import Spot, area_of, bring_into_view, spots_of, tasks_within
from planner.ui.tools.walking import first_spot, walk

if TYPE_CHECKING:
    from planner.ui.charts.plot import Plot

_Modifier = Qt.KeyboardModifier


class _Mark(NamedTuple):
    """A spot in terms that outlast an edit, and that hold in the other charts."""

    task: TaskId
    row: str
    start: Minute


class Focus:
    """As in a list: the arrows select, with Shift they extend the selection, and with Ctrl they leave it alone."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._mark: _Mark | None = None
        self._anchor: _Mark | None = None  # the corner from which Shift extends
        self._kept: frozenset[TaskId] = frozenset()  # what was selected before it did
        self.in_sight = False  # only once the keys have been used
        document.selection_changed.connect(self._follow_selection)

    def spot(self, chart: Chart) -> Spot | None:
        """The focused bar, or else one of the selection."""
        return _find(chart, self._mark) or self.selected_spot(chart)

    def selected_spot(self, chart: Chart) -> Spot | None:
        selection = self._document.selection
        if self._mark and self._mark.task in selection and (spot := _find(chart, self._mark)):
            return spot
        return next((spot for task in sorted(selection) for spot in spots_of(chart, task)), None)

    def put(self, chart: Chart, spot: Spot) -> None:
        self._mark, self._anchor = _Mark(spot.bar.task, chart.rows[spot.row].subject.id, spot.bar.start), None

    def enter(self, plot: Plot) -> None:
        """Show where the focus is, on coming to a chart with Tab."""
        if spot := self.spot(plot.chart) or first_spot(plot.frame):
            self._go(plot, spot, self._document.selection)

    def press(self, plot: Plot, event: QKeyEvent) -> bool:
        """Whether the key is one that moves the focus."""
        frame, keys = plot.frame, event.modifiers()
        known = self.spot(frame.chart)
        if (start := known or first_spot(frame)) is None:
            return False
        if event.key() == Qt.Key.Key_Space and keys & _Modifier.ControlModifier:
            self._go(plot, start, self._document.selection ^ frozenset(start.bar.tasks))
            return True
        if (found := walk(frame, start, Qt.Key(event.key()), keys)) is None:
            return False
        spot = found if known else start
        if keys & _Modifier.ShiftModifier:
            self._extend(plot, start, spot)
        else:
            jumps = event.key() in (Qt.Key.Key_Home, Qt.Key.Key_End)
            stays = keys & _Modifier.ControlModifier and not jumps
            self._go(plot, spot, self._document.selection if stays else frozenset(spot.bar.tasks))
        return True

    def paint(self, ink: Ink, frame: Frame) -> None:
        if self.in_sight and (spot := _find(frame.chart, self._mark)):
            ink.box(area_of(frame, spot).adjusted(-2.5, -2, 2.5, 2), None, ink.theme.accent, 1.6, dashed=True)

    def _extend(self, plot: Plot, start: Spot, spot: Spot) -> None:
        chart = plot.chart
        if (corner := _find(chart, self._anchor)) is None:
            self.put(chart, start)
            corner, self._anchor, self._kept = start, self._mark, self._document.selection
        span = min(corner.bar.start, spot.bar.start), max(corner.bar.end, spot.bar.end)
        first, last = sorted((corner.row, spot.row))
        between = tasks_within(chart, span, chart.tops[first], chart.tops[last] + chart.rows[last].height - 1)
        anchor = self._anchor
        self._go(plot, spot, self._kept | between)
        self._anchor = anchor

    def _go(self, plot: Plot, spot: Spot, selection: frozenset[TaskId]) -> None:
        self._document.select(task for task in selection if task in self._document.plan.task)  # a preview has others
        self.put(plot.chart, spot)
        self.in_sight = True
        bring_into_view(plot, spot.row, spot.span)
        plot.setAccessibleDescription(". ".join(phrases.task_lines(plot.chart.plan, spot.bar.task)))
        plot.viewport().update()

    def _follow_selection(self) -> None:
        self._anchor = None
        if self._mark and self._mark.task not in self._document.selection:
            self._mark = None


def _find(chart: Chart, mark: _Mark | None) -> Spot | None:
    if mark is None:
        return None

    def distance(spot: Spot) -> tuple[bool, int]:
        return chart.rows[spot.row].subject.id != mark.row, abs(spot.bar.start - mark.start)

    return min(spots_of(chart, mark.task), key=distance, default=None)
