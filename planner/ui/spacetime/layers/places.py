"""What the trains move through: the yard and the tracks, or the stations and the blocks, and when they are closed."""

import numpy as np
from PySide6.QtCore import QRectF

from planner.domain import wording
from planner.ui.charts import symbols
from planner.ui.charts.ink import Ink, wash
from planner.ui.charts.layers import backdrop
from planner.ui.charts.sight import boxes
from planner.ui.spacetime.frame import GraphFrame


def ground(ink: Ink, frame: GraphFrame) -> None:
    chart = frame.chart
    if chart.rows and not chart.on_line:
        ink.fill(QRectF(0, -frame.scroll, frame.width, chart.rows[0].height), ink.theme.chrome)
    backdrop.shifts(ink, frame)
    for row, top in frame.rows:
        if row.subject.id in frame.marks.highlighted_resources:
            ink.fill(QRectF(0, top, frame.width, row.height), wash(ink.theme.highlight, 0.13))


def grid(ink: Ink, frame: GraphFrame) -> None:
    chart, theme = frame.chart, ink.theme
    tops = np.array(chart.tops) - frame.scroll
    backdrop.time_lines(ink, frame, tops[0], tops[-1])
    if chart.on_line:
        ink.fills(boxes(0, tops, frame.width, 1), theme.border)
    else:
        ink.fills(boxes(0, tops[2:] - 1, frame.width, 1), theme.grid)
        ink.fills(boxes(0, tops[1:2] - 1, frame.width, 1), theme.border)


def closures(ink: Ink, frame: GraphFrame) -> None:
    """They are hatched already, like any outage. On a line they can be taken hold of, so they get an edge."""
    for closure in frame.closures() if frame.chart.on_line else ():
        area = frame.closure_area(closure)
        ink.box(area.translated(0.5, 0.5), None, ink.theme.muted)
        label_closure(ink, area, closure.span[1] - closure.span[0])


def label_closure(ink: Ink, area: QRectF, minutes: int) -> None:
    left = max(area.left(), 0) + 4
    for words in (f"Closed {wording.duration(minutes)}", "Closed"):
        if (width := ink.plain.width(words)) <= area.right() - left - 3:
            ink.fill(QRectF(left - 2, area.center().y() - 6, width + 4, 12), ink.theme.veil)
            return ink.text(left, area.center().y(), words, ink.theme.text)


def closure_in_hand(ink: Ink, area: QRectF, minutes: int) -> None:
    ink.fill(area, ink.theme.veil)
    symbols.down(ink, area)
    ink.box(area, None, ink.theme.accent, 2)
    label_closure(ink, area, minutes)
