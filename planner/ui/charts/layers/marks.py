"""What singles bars out: a search, a chain of causes, the selection, conflicts, pins and the ghosts of a drag."""

from functools import lru_cache

import numpy as np
from PySide6.QtCore import QRectF

from planner.domain.model import TaskId
from planner.ui.charts import symbols
from planner.ui.charts.frame import Frame, troubled
from planner.ui.charts.ink import Ink, grown, wash
from planner.ui.charts.layers.bars import BADGE_WIDTH, LEAST_EDGED, paint_bars
from planner.ui.charts.layout import View, by_row
from planner.ui.charts.rows import Array, Bar, Row, bars
from planner.ui.charts.sight import BAR_HEIGHT, Sight


def matches(ink: Ink, frame: Frame) -> None:
    if frame.marks.matches is not None:
        found = frame.sight.among(frame.marks.matches.tasks)
        ink.fills(frame.sight.runs(~found), ink.theme.veil)
        _outline(ink, frame.sight, found, ink.theme.accent, -1)


def highlight(ink: Ink, frame: Frame) -> None:
    for row, top in frame.rows:
        if row.subject.id in frame.marks.highlighted_resources and frame.chart.view is not View.JOBS:
            ink.fill(QRectF(0, top, frame.width, row.height - 1), wash(ink.theme.highlight, 0.13))
    if frame.marks.highlighted:
        chain = frame.sight.among(frame.marks.highlighted)
        ink.outlines(grown(frame.sight.runs(chain), 1, 1), ink.theme.highlight)
        _outline(ink, frame.sight, chain, ink.theme.highlight)


def selection(ink: Ink, frame: Frame) -> None:
    if frame.marks.selected:
        _outline(ink, frame.sight, frame.sight.among(frame.marks.selected), ink.theme.text)


def conflicts(ink: Ink, frame: Frame) -> None:
    _flag(ink, frame.sight, frame.in_conflict)


def pins(ink: Ink, frame: Frame) -> None:
    sight, schedule = frame.sight, frame.plan.schedule
    shown = sight.spaced(sight.pinned, BADGE_WIDTH)
    if shown.any():
        timed = (any(schedule[task].pinned_time for task in bar.tasks) for _, bar, *_ in sight.each(shown))
        in_time = np.fromiter(timed, bool)
        xs, ys = sight.right[shown] - np.minimum(sight.width[shown], BADGE_WIDTH) / 2, sight.top[shown] + BAR_HEIGHT / 2
        ink.stamps(symbols.pin, xs[in_time], ys[in_time])
        ink.stamps(symbols.resource_pin, xs[~in_time], ys[~in_time])


def ghosts(ink: Ink, frame: Frame) -> None:
    """Where tasks would go, with their present places faded."""
    marks = frame.marks
    if not marks.ghosts:
        return
    start, end = frame.span
    coming = by_row(frame.plan, frame.chart.view, (g for g in marks.ghosts if g.start <= end and g.end >= start))
    moving, rows = _same_object(frozenset(ghost.task for ghost in marks.ghosts)), []
    for row, top in frame.rows:
        if placements := coming.get(row.subject.id):
            lanes: list[list[Bar]] = [[] for _ in row.lanes]
            for ghost in placements:
                lane = row.bars_of[ghost.task][0][0] if len(lanes) > 1 and ghost.task in row.bars_of else 0
                lanes[lane] += bars(frame.plan, row.subject, ghost)
            rows.append((Row(row.subject, placements, [sorted(lane) for lane in lanes]), top))
    ink.fills(grown(frame.sight.runs(frame.sight.among(moving)), 1, 1), ink.theme.veil)
    if not rows:
        return
    sight = frame.sight_of(rows)
    in_conflict = sight.gather(lambda row: troubled(marks.ghost_trouble, row))
    paint_bars(ink, frame, sight, in_conflict)
    _outline(ink, sight, ~in_conflict, ink.theme.accent)
    _flag(ink, sight, in_conflict)


def _outline(ink: Ink, sight: Sight, which: Array, colour: str, outwards: int = 0) -> None:
    """Thin bars get lines above and below only, as an outline would black them out."""
    if (wide := which & (sight.width >= LEAST_EDGED)).any():
        ink.outlines(grown(sight.boxes(wide), outwards, outwards), colour)
    if (thin := which & ~wide).any():
        ink.outlines(grown(sight.runs(thin), 0, outwards), colour, sides=False)


def _flag(ink: Ink, sight: Sight, which: Array) -> None:
    if which.any():
        _outline(ink, sight, which, ink.theme.conflict, -1)
        shown = sight.spaced(which, 2 * BADGE_WIDTH)
        xs = np.maximum(sight.left[shown], 0) + np.minimum(sight.width[shown], BADGE_WIDTH + 4) / 2
        ink.stamps(symbols.conflict, xs, sight.top[shown] + BAR_HEIGHT / 2)


@lru_cache(1)
def _same_object(tasks: frozenset[TaskId]) -> frozenset[TaskId]:
    """For as long as a drag moves the same tasks, so that rows recall which bars are theirs."""
    return tasks
