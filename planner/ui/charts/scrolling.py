"""Bringing times and rows into view."""

from collections.abc import Iterable, Set
from math import ceil

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QScrollBar

from planner.domain.model import TaskId
from planner.ui.charts.axis import TimeAxis
from planner.ui.charts.layout import Chart, Group, View
from planner.ui.charts.plot import Plot
from planner.ui.charts.rows import ROW_HEIGHT
from planner.ui.charts.scale import Scale


class TimeBar(QScrollBar):
    def __init__(self, axis: TimeAxis) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.setAccessibleName("Time")
        self._axis = axis
        self.valueChanged.connect(self.scroll_to)
        axis.changed.connect(self._show_position)

    def scroll_to(self, minute: int) -> None:
        self._axis.show(Scale(minute, self._axis.scale.zoom))

    def _show_position(self) -> None:
        with QSignalBlocker(self):
            if not self.isSliderDown():
                self.setRange(*self._axis.travel)
            self.setPageStep(ceil(self._axis.minutes))
            self.setSingleStep(ceil(self._axis.minutes / 10))
            self.setValue(round(self._axis.scale.left))


def follow_time(jobs: Plot) -> None:
    """Jobs run down the chart as they arrive, so moving through time would leave it on empty rows."""
    upper = (row for row, top in jobs.frame.rows if top < jobs.frame.height / 2)
    if jobs.gesture is None and not any(row.busy_during(jobs.frame.span) for row in upper):
        to_busy_jobs(jobs)


def to_busy_jobs(jobs: Plot) -> None:
    busy = (index for index, row in enumerate(jobs.chart.rows) if row.busy_during(jobs.frame.span))
    if (first := next(busy, None)) is not None:
        headed = any(group.index == first for group in jobs.chart.groups)
        jobs.rows_bar.setValue(jobs.chart.tops[first] - ROW_HEIGHT * headed)


def subjects_of(chart: Chart, tasks: Set[TaskId]) -> set[str]:
    """The ids of the rows that some tasks belong in, whether those show or not."""
    plan = chart.plan
    if chart.view is View.JOBS:
        return {plan.job_of[task].id for task in tasks if task in plan.task}
    return {use.resource for task in tasks if task in plan.schedule for use in plan.schedule[task].uses}


def rows_with(chart: Chart, tasks: Set[TaskId]) -> list[int]:
    return sorted(chart.row_index[id] for id in subjects_of(chart, tasks) & chart.row_index.keys())


def groups_to_open(charts: list[Chart], tasks: Set[TaskId], resource: str | None) -> Iterable[tuple[View, Group]]:
    """That of a resource; and those of some tasks, if they are in no row that shows."""
    in_sight = any(rows_with(chart, tasks) for chart in charts)
    for chart in charts:
        wanted = {resource, *(() if in_sight else subjects_of(chart, tasks))}
        yield from ((chart.view, g) for g in chart.groups if any(row.subject.id in wanted for row in g.members))
