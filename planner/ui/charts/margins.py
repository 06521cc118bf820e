"""What stands around a chart: the headings over it and the names beside it."""

from collections.abc import Iterable

import numpy as np
from PySide6.QtCore import QRectF

from planner.domain.model import Job
from planner.ui.charts import symbols
from planner.ui.charts.frame import Frame, troubled
from planner.ui.charts.ink import Ink
from planner.ui.charts.layout import Chart, Group, View
from planner.ui.charts.rows import LANE_HEIGHT, ROW_HEIGHT
from planner.ui.charts.sight import boxes
from planner.ui.charts.ticks import Tick

_LINE = 18
HEADING_HEIGHT = 2 * _LINE
_NAME_PADDING = 42  # a job's swatch before its name, and its clock after
_GROUP_PADDING = 72  # its triangle, its count and two symbols
_LEAST_NAMES, _MOST_NAMES = 80.0, 190


def paint_headings(ink: Ink, frame: Frame) -> None:
    theme = ink.theme
    ink.fill(QRectF(0, 0, frame.width, HEADING_HEIGHT), theme.chrome)
    now = frame.scale.x(frame.plan.now)
    until = frame.plan.frozen_until
    if until is not None and frame.shows(frame.plan.now, until):
        symbols.frozen(ink, frame.area((frame.plan.now, until), _LINE, _LINE))
    for tick in frame.headings.major:
        _paint_tick(ink, frame, tick, major=True)
    for tick in frame.headings.minor:
        _paint_tick(ink, frame, tick, major=False)
    ink.fill(QRectF(0, HEADING_HEIGHT - 1, frame.width, 1), theme.border)
    if 0 <= now <= frame.width:
        ink.polygon([(now - 5, HEADING_HEIGHT - 5), (now + 5, HEADING_HEIGHT - 5), (now, HEADING_HEIGHT)], theme.accent)


def paint_names(ink: Ink, frame: Frame, width: float) -> None:
    theme, marks, names = ink.theme, frame.marks, []
    for row, top in frame.rows:
        subject, left, right = row.subject, 8, width - 4
        if subject.id in marks.highlighted_resources and not isinstance(subject, Job):
            ink.fill(QRectF(0, top, width, row.height), theme.highlight_wash)
            ink.fill(QRectF(0, top, 4, row.height), theme.highlight)
        elif marks.selected and row.among(marks.selected).any():
            ink.fill(QRectF(0, top, width, row.height), theme.accent_wash)
        # The name of a tall row stays in view while any of the row is.
        middle = min(max(top, 0), top + row.height - LANE_HEIGHT - 2) + LANE_HEIGHT / 2 + 0.5
        if isinstance(subject, Job) and marks.colours.of_job:
            ink.tile(QRectF(7, middle - 5, 10, 10), marks.colours.job(theme, subject.id))
            left = 22
        if row.lateness:
            right -= 14
            symbols.late(ink, QRectF(right, middle, 14, 0))
        names.append((left, middle, ink.plain.elided(subject.label, int(right - left))))
    ink.texts(names, theme.text, ink.plain)
    ink.fills(boxes(0, np.array([top + row.height - 1 for row, top in frame.rows]), width, 1), theme.grid)
    for group, top in frame.groups:
        _paint_group(ink, frame, group, QRectF(0, top, width, ROW_HEIGHT))
    if not (frame.chart.rows or frame.chart.groups):
        ink.text(8, ROW_HEIGHT / 2, "No match", theme.muted)
    ink.fill(QRectF(width - 1, 0, 1, frame.height), theme.border)


def names_width(ink: Ink, charts: Iterable[Chart]) -> int:
    """Room for the longest name, within reason."""
    widths = [_LEAST_NAMES]
    for chart in charts:
        padding = _NAME_PADDING if chart.view is View.JOBS else 14
        widths += [ink.plain.width(row.subject.label) + padding for row in chart.every_row]
        widths += [ink.bold.width(group.title.label) + _GROUP_PADDING for group in chart.groups]
    return round(min(max(widths), _MOST_NAMES))


def _paint_group(ink: Ink, frame: Frame, group: Group, area: QRectF) -> None:
    """A folded group owns up to the conflicts and late jobs in it, whether they are in view or not."""
    middle, right, count = area.center().y(), area.right() - 3, f"{len(group.members):,}"
    ink.fill(area, ink.theme.chrome)
    ink.fill(QRectF(0, area.bottom() - 1, area.width(), 1), ink.theme.border)
    symbols.fold(ink, QRectF(3, area.top(), 12, ROW_HEIGHT), folded=group.folded)
    hidden = group.members if group.folded else []
    for symbol, needed in (
        (symbols.conflict, frame.marks.trouble and any(troubled(frame.marks.trouble, row).any() for row in hidden)),
        (symbols.late, any(row.lateness for row in hidden)),
    ):
        if needed:
            right -= 15
            symbol(ink, QRectF(right, middle, 14, 0))
    right -= ink.plain.width(count) + 3
    ink.text(right, middle, count, ink.theme.muted)
    ink.text(17, middle, ink.bold.elided(group.title.label, int(right - 20)), ink.theme.text, ink.bold)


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
