"""Which charts are shown, and where."""

from collections.abc import Mapping
from math import ceil

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSplitter

from planner.ui.charts.layout import Chart, View
from planner.ui.charts.margins import HEADING_HEIGHT
from planner.ui.charts.pane import LEAST_HEIGHT, TITLE_WIDTH, Pane
from planner.ui.charts.rows import ROW_HEIGHT


class Arrangement(QSplitter):
    """One column of charts, or two side by side. The top chart of a column has the headings."""

    changed = Signal()

    side_by_side: bool

    def __init__(self, panes: Mapping[View, Pane]) -> None:
        super().__init__(Qt.Orientation.Horizontal, childrenCollapsible=False)
        self._panes = panes
        self._columns = [QSplitter(Qt.Orientation.Vertical, self, childrenCollapsible=False) for _ in range(2)]
        self.chosen: dict[View, bool] = {}
        self.shown: list[View] = []
        self.side_by_side = False
        self.heights: dict[View, int] = {}  # as dragged by the planner; they hold while the same charts are shown
        for column in self._columns:
            column.splitterMoved.connect(self._keep_sizes)

    def can_toggle(self, view: View) -> bool:
        return bool(self._panes[view].plot.chart.every_row) and (self.shown != [view] or view is View.SPACE_TIME)

    def toggle(self, view: View) -> None:
        self.chosen[view] = view not in self.shown
        if view is View.SPACE_TIME and self.chosen[view] == self._panes[view].plot.chart.plan.has_line:
            del self.chosen[view]  # putting it away in a depot says nothing about lines
        self.rearrange()

    def toggle_side_by_side(self) -> None:
        self.side_by_side, self.heights = not self.side_by_side, {}
        self.rearrange()

    def follow_plan(self) -> None:
        if self._wanted() != self.shown:
            self.rearrange()

    def follow_rows(self) -> None:
        """Rows were grouped, folded or filtered."""
        self._fit_names()
        self.share_height()

    def rearrange(self) -> None:
        self.shown = self._wanted()
        self._fit_names()
        split = ceil(len(self.shown) / 2) if self.side_by_side else len(self.shown)
        focused = [view for view in self.shown if self._panes[view].plot.hasFocus()]
        for pane in self._panes.values():
            pane.hide()
        for column, views in zip(self._columns, (self.shown[:split], self.shown[split:]), strict=True):
            column.setVisible(bool(views))
            for view in views:
                pane = self._panes[view]
                column.addWidget(pane)
                pane.headings.setVisible(view is views[0])
                pane.show()
        for view in focused:
            self._panes[view].plot.setFocus()
        self.setSizes([self.width(), self.width()])
        self.share_height()
        self.changed.emit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.share_height()

    def share_height(self) -> None:
        """Short charts get all that they need, and the others equal shares of whole rows. Space-time gets half."""
        for column in self._columns:
            everyone = [pane for index in range(column.count()) if isinstance(pane := column.widget(index), Pane)]
            if self.heights.keys() == set(self.shown):
                column.setSizes([self.heights.get(pane.plot.chart.view, 0) for pane in everyone])
                continue
            panes = [pane for pane in everyone if not pane.isHidden()]
            charts = {pane: pane.plot.chart for pane in panes}
            needs = {pane: max(chart.height * _has_work(chart), LEAST_HEIGHT) for pane, chart in charts.items()}
            stretching = [pane for pane in panes if charts[pane].view is View.SPACE_TIME]
            needs |= dict.fromkeys(stretching, column.height())
            shares = len(panes) + max(len(panes) - 2, 0) * len(stretching)
            room = column.height() - HEADING_HEIGHT - column.handleWidth() * (len(panes) - 1)
            sizes = dict.fromkeys(everyone, 0)
            for done, pane in enumerate(sorted(panes, key=lambda pane: (pane in stretching, needs[pane]))):
                sizes[pane] = min(needs[pane], round(room / (shares - done) / ROW_HEIGHT) * ROW_HEIGHT)
                room -= sizes[pane]
            if panes:
                sizes[max(reversed(panes), key=lambda pane: needs[pane] > sizes[pane])] += room
                sizes[panes[0]] += HEADING_HEIGHT
                column.setSizes(list(sizes.values()))

    def _fit_names(self) -> None:
        width = TITLE_WIDTH + max(pane.plot.names_width() for pane in self._panes.values())
        for pane in self._panes.values():
            pane.names.setFixedWidth(width)

    def _keep_sizes(self) -> None:
        self.heights = {view: self._panes[view].height() for view in self.shown}

    def _wanted(self) -> list[View]:
        """Unless the planner says otherwise, a chart that the schedule leaves empty stays out of the way.

        None goes by itself while there is a backlog, whose tasks may be meant for it.
        """
        charts = [pane.plot.chart for pane in self._panes.values() if pane.plot.chart.every_row]
        wanted = [c for c in charts if self.chosen.get(c.view, self._is_usual(c))]
        return [chart.view for chart in wanted or charts[:1]]

    def _is_usual(self, chart: Chart) -> bool:
        """A line has the train graph in the place of all the others."""
        graph = chart.plan.has_line and self.chosen.get(View.SPACE_TIME, True)
        return graph if chart.view is View.SPACE_TIME else not graph and (_has_work(chart) or self._awaits_work(chart))

    def _awaits_work(self, chart: Chart) -> bool:
        plan = chart.plan
        return not plan.schedule or (chart.view in self.shown and len(plan.schedule) < len(plan.task))


def _has_work(chart: Chart) -> bool:
    return chart.view is View.JOBS or any(row.placements for row in chart.every_row)
