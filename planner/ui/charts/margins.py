"""What stands around a chart: the headings over it and the names beside it."""

from collections.abc import Iterable

from PySide6.QtCore import QRectF

from planner.domain.model import Job
from planner.ui.charts import symbols
from planner.ui.charts.frame import Frame
from planner.ui.charts.ink import Ink
from planner.ui.charts.layout import LANE_HEIGHT, Chart, View
from planner.ui.charts.ticks import Tick

_LINE = 18
HEADING_HEIGHT = 2 * _LINE
_NAME_PADDING = 42  # a job's swatch before its name, and its clock after


def paint_headings(ink: Ink, frame: Frame) -> None:
    theme = ink.theme
    ink.fill(QRectF(0, 0, frame.width, HEADING_HEIGHT), theme.chrome)
    now = frame.scale.x(frame.plan.now)
    for tick in frame.headings.major:
        _paint_tick(ink, frame, tick, major=True)
    for tick in frame.headings.minor:
        _paint_tick(ink, frame, tick, major=False)
    ink.fill(QRectF(0, HEADING_HEIGHT - 1, frame.width, 1), theme.border)
    if 0 <= now <= frame.width:
        ink.polygon([(now - 5, HEADING_HEIGHT - 5), (now + 5, HEADING_HEIGHT - 5), (now, HEADING_HEIGHT)], theme.accent)


def paint_names(ink: Ink, frame: Frame, width: float) -> None:
    theme = ink.theme
    for row, top in frame.rows:
        subject, left, right = row.subject, 8, width - 4
        if frame.marks.selected and not row.bars_of.keys().isdisjoint(frame.marks.selected):
            ink.fill(QRectF(0, top, width, row.height), theme.accent_wash)
        # The name of a tall row stays in view while any of the row is.
        middle = min(max(top, 0), top + row.height - LANE_HEIGHT - 2) + LANE_HEIGHT / 2 + 0.5
        if isinstance(subject, Job):
            ink.tile(QRectF(7, middle - 5, 10, 10), theme.job(frame.chart.job_number[subject.id]))
            left = 22
            if row.finish is not None and subject.lateness(row.finish):
                right -= 14
                symbols.late(ink, QRectF(right, middle, 14, 0))
        ink.text(left, middle, ink.plain.elided(subject.label, int(right - left)), theme.text)
        ink.fill(QRectF(0, top + row.height - 1, width, 1), theme.grid)
    ink.fill(QRectF(width - 1, 0, 1, frame.height), theme.border)


def names_width(ink: Ink, charts: Iterable[Chart]) -> int:
    """Room for the longest name, within reason."""
    widths = (
        ink.plain.width(row.subject.label) + (_NAME_PADDING if chart.view is View.JOBS else 14)
        for chart in charts
        for row in chart.rows
    )
    return round(min(max(max(widths, default=0), 80), 190))


def _paint_tick(ink: Ink, frame: Frame, tick: Tick, *, major: bool) -> None:
    """A major heading slides along with the view; a minor one names an instant, and stays by its line."""
    theme, top = ink.theme, 0 if major else _LINE
    left, right = frame.scale.x(tick.start), frame.scale.x(tick.end)
    if left >= 0:
        ink.fill(QRectF(round(left), top + (0 if major else 4), 1, HEADING_HEIGHT), theme.border)
    elif not major:
        return
    left, lettering = max(left, 0) + 4, ink.bold if major else ink.plain
    room = (min(right, frame.width) if major else right) - left
    label = next((label for label in tick.labels if lettering.width(label) <= room), "")
    if left + lettering.width(label) <= frame.width:
        ink.text(left, top + _LINE / 2, label, theme.text if major else theme.muted, lettering)
