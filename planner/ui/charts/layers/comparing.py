"""Two plans on one chart: ghosts at the other plan's places, and what is the same in both faded."""

from PySide6.QtCore import QRectF

from planner.ui.charts import symbols
from planner.ui.charts.frame import Frame
from planner.ui.charts.ink import Ink
from planner.ui.charts.layers.bars import LEAST_EDGED
from planner.ui.charts.sight import BAR_HEIGHT, bar_area


def old_places(ink: Ink, frame: Frame) -> None:
    """Hollow, unlike any bar, and each with a foot that still shows when another bar has taken the place."""
    if frame.marks.comparison is None:
        return
    sight = frame.old_sight
    for _, _, left, right, top in sight.each(sight.width >= LEAST_EDGED):
        symbols.ghost(ink, QRectF(left, top, right - left, BAR_HEIGHT))
    feet = sight.runs(sight.everything)
    feet[:, 1] += BAR_HEIGHT
    feet[:, 2] -= feet[:, 2] > 1
    feet[:, 3] = 2
    ink.fills(feet, ink.theme.disabled)


def unchanged(ink: Ink, frame: Frame) -> None:
    if (comparison := frame.marks.comparison) and comparison.differing:
        ink.fills(frame.sight.runs(~frame.sight.among(comparison.differing)), ink.theme.faded)


def selected_old_places(ink: Ink, frame: Frame) -> None:
    """The ghost of a selected task comes to the front, with an arrow to its new place in the same row."""
    if frame.marks.comparison is None or len(frame.marks.selected) != 1:
        return
    for old_row, old, _, _, top in frame.old_sight.each(frame.old_sight.among(frame.marks.selected)):
        row, area = frame.chart.rows[frame.chart.row_index[old_row.subject.id]], bar_area(frame.scale, old, top - 1)
        new = [bar_area(frame.scale, bar, top - 1) for _, bar in row.bars_of.get(old.task, ())]
        overlaps = any(area.intersects(place) for place in new)
        ink.box(area, None if overlaps else ink.theme.veil, ink.theme.accent, 1.6, dashed=True)
        if new and not overlaps:
            later = new[0].left() > area.left()
            ends = (area.right(), new[0].left() - 1) if later else (area.left(), new[-1].right() + 1)
            symbols.arrow(ink, *ends, area.center().y())
