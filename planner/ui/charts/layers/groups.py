"""The headings of groups. A folded one sums up the rows that it hides."""

import numpy as np
from PySide6.QtCore import QRectF

from planner.ui.charts import symbols
from planner.ui.charts.frame import Frame, troubled
from planner.ui.charts.ink import Ink, wash
from planner.ui.charts.layout import Group
from planner.ui.charts.rows import ROW_HEIGHT, Array
from planner.ui.charts.sight import boxes

_COLUMN = 2  # pixels
_TALLEST = ROW_HEIGHT - 4
_SYMBOL_GAP = 18


def summaries(ink: Ink, frame: Frame) -> None:
    theme, marks = ink.theme, frame.marks
    for group, top in frame.groups:
        ink.fill(QRectF(0, top, frame.width, ROW_HEIGHT - 1), wash(theme.chrome, 0.85))
        ink.fill(QRectF(0, top + ROW_HEIGHT - 1, frame.width, 1), theme.border)
        if not group.folded:
            continue
        heights = np.ceil(_TALLEST * busy_share(frame, group) - 1e-6)
        columns = boxes(np.arange(len(heights)) * _COLUMN, top + ROW_HEIGHT - 2 - heights, _COLUMN, heights)
        ink.fills(columns[heights > 0], theme.load)
        for tasks, colour in (
            (marks.matches.tasks if marks.matches else (), theme.accent),
            (marks.selected, theme.text),
        ):
            if tasks:
                left, right = _across(frame, group, [row.among(tasks) for row in group.members])
                ink.fills(boxes(left, top + 1, np.maximum(right - left, 2), 3), colour)
        if marks.trouble:
            left, _ = _across(frame, group, [troubled(marks.trouble, row) for row in group.members])
            xs = left[np.unique(left // _SYMBOL_GAP, return_index=True)[1]] + 7
            ink.stamps(symbols.conflict, xs, np.full(len(xs), top + ROW_HEIGHT / 2))


def busy_share(frame: Frame, group: Group) -> Array:
    """For each column of pixels, how many of the group's rows are at work, from none to all."""
    minutes, done = group.work
    edges = frame.scale.left + np.arange(0, frame.width + _COLUMN, _COLUMN) / frame.scale.zoom
    if not len(minutes):
        return np.zeros(len(edges) - 1)
    return np.minimum(np.diff(np.interp(edges, minutes, done)) / np.diff(edges) / len(group.members), 1)


def _across(frame: Frame, group: Group, which: list[Array]) -> tuple[Array, Array]:
    """The lefts and rights of those of the members' bars that are in view."""
    spans = np.concatenate([row.columns[:2, mask] for row, mask in zip(group.members, which, strict=True)], axis=1)
    left, right = np.rint((spans - frame.scale.left) * frame.scale.zoom)
    seen = (right >= 0) & (left <= frame.width)
    return np.maximum(left[seen], 0), np.minimum(right[seen], frame.width)
