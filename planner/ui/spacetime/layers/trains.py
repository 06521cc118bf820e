"""The paths themselves: as they are, as they were in another plan, and as a drag would leave them."""

import numpy as np
from PySide6.QtGui import QPainter

from planner.ui.charts.comparison import Comparison
from planner.ui.charts.ink import Ink, grown
from planner.ui.charts.layers.bars import LEAST_EDGED, present
from planner.ui.charts.rows import Array
from planner.ui.spacetime.frame import GraphFrame
from planner.ui.spacetime.layers import marks
from planner.ui.spacetime.paths import Doing
from planner.ui.spacetime.strokes import InView, Strokes
from planner.ui.spacetime.traffic import Traffic

_FAINT = 0.25
_SHUNTS_APART = 8  # pixels on average; closer ones fade
_MOST_BROAD = 45_000  # pixels of line. Hairlines are quicker, and keep dense traffic apart
_MOST_SMOOTH = _MOST_BROAD * 2
_MOST_CASED = _MOST_BROAD // 5


def paths(ink: Ink, frame: GraphFrame) -> None:
    seen, faint = frame.seen, faded(frame)
    length = _length(seen, seen.everything)
    width = 2 if length <= _MOST_BROAD else 1
    ink.painter.setRenderHint(QPainter.RenderHint.Antialiasing, length <= _MOST_SMOOTH)
    _paint(ink, frame, seen, faint, width, _FAINT)
    _paint(ink, frame, seen, ~faint, width)
    ink.painter.setRenderHint(QPainter.RenderHint.Antialiasing)


def faded(frame: GraphFrame) -> Array:
    """What a search has not found, and the trains that are the same in the plan that this one is compared with."""
    seen, matches, comparison = frame.seen, frame.marks.matches, frame.marks.comparison
    faint = ~(seen.everything if matches is None else seen.among(matches.tasks))
    return faint | ~seen.on_paths_with(comparison.differing) if comparison and comparison.differing else faint


def old_paths(ink: Ink, frame: GraphFrame) -> None:
    if (comparison := frame.marks.comparison) is None:
        return
    traffic = frame.chart.traffic
    old = frame.view_of(traffic.strokes.recall(comparison, lambda: _old_strokes(traffic, comparison)))
    _lines(ink, frame, old, old.everything, 1, 1, dashed=True)
    ink.lines(_edges(grown(old.boxes(old.among(comparison.differing)), 0, 2)), ink.theme.muted, dashed=True)
    if frame.marks.selected:
        ink.lines(old.lines(old.on_paths_with(frame.marks.selected)), ink.theme.accent, 2, dashed=True)


def singled_out(ink: Ink, frame: GraphFrame) -> None:
    """A chain of causes, and the selection. The whole of a selected train's path comes to the front."""
    seen, theme = frame.seen, ink.theme
    if frame.marks.highlighted:
        _cased(ink, frame, seen, seen.among(frame.marks.highlighted) & seen.is_task, theme.highlight, 7)
    if frame.marks.selected:
        whole = seen.on_paths_with(frame.marks.selected)
        if _length(seen, whole) <= _MOST_CASED:
            _paint(ink, frame, seen, whole, 3)
        _cased(ink, frame, seen, seen.among(frame.marks.selected) & seen.is_task, theme.text, 5)


def ghosts(ink: Ink, frame: GraphFrame) -> None:
    """Where a drag would take the trains, with their present paths faded."""
    if not frame.marks.ghosts:
        return
    plan, traffic, seen = frame.plan, frame.chart.traffic, frame.seen
    moving = {ghost.task: ghost for ghost in frame.marks.ghosts}
    jobs = {plan.job_of[task].id: plan.job_of[task] for task in moving}
    own = (task.id for job in jobs.values() for task in job.tasks)
    schedule = {task: plan.schedule[task] for task in own if task in plan.schedule} | moving
    new = frame.view_of(Strokes((traffic.trace(plan, schedule, job) for job in jobs.values()), traffic.lanes))
    left = np.array([path.job.id in jobs for path in traffic.strokes.paths], bool)[seen.owner]
    ink.lines(seen.lines(left & seen.is_task), ink.theme.veil, 7 if _length(seen, left) <= _MOST_CASED else 1)
    ink.lines(seen.lines(left & ~seen.is_task), ink.theme.veil, 3)
    ink.fills(grown(seen.boxes(left), 2, 2), ink.theme.veil)
    _paint(ink, frame, new, new.everything, 2 if _length(new, new.everything) <= _MOST_BROAD else 1)
    _cased(ink, frame, new, new.among(moving.keys()) & new.is_task, ink.theme.accent, 5)
    marks.flag(ink, frame, new, frame.marks.ghost_trouble)


def _paint(ink: Ink, frame: GraphFrame, seen: InView, which: Array, width: float, opacity: float = 1) -> None:
    """Shunts first, so that none crosses out another train's work."""
    if not which.any():
        return
    shunts = seen.doing == Doing.SHUNT
    if 0 < (count := int((which & shunts).sum())) <= frame.width:  # any more would only be a wall of colour
        room = frame.width / count / _SHUNTS_APART
        _lines(ink, frame, seen, which & shunts, width if room >= 2 else 1, opacity * min(max(room, 0.3), 0.8))
    if (which & seen.is_box).any():
        for colour, areas in _by_colour(ink, frame, seen, which & seen.is_box, seen.boxes(which)):
            ink.slabs(areas, areas[:, 2] >= LEAST_EDGED, colour, opacity)
    _lines(ink, frame, seen, which & ~shunts, width, opacity)


def _lines(
    ink: Ink, frame: GraphFrame, seen: InView, which: Array, width: float, opacity: float, *, dashed: bool = False
) -> None:
    for colour, ends in _by_colour(ink, frame, seen, which & ~seen.is_box, seen.lines(which)):
        ink.trails(ends, colour, width, opacity, dashed=dashed)


def _by_colour(ink: Ink, frame: GraphFrame, seen: InView, which: Array, shapes: Array) -> list[tuple[str, Array]]:
    """`shapes` are those of `which`."""
    colours = frame.marks.colours
    palette, numbers = colours.palette(ink.theme), seen.strokes.looked_up(colours.of_task)[seen.index[which]]
    return [(palette[number], shapes.compress(numbers == number, axis=0)) for number in present(numbers)]


def _cased(ink: Ink, frame: GraphFrame, seen: InView, which: Array, colour: str, width: float) -> None:
    """Strokes with an edge in another colour."""
    if _length(seen, which) > _MOST_CASED:
        ink.lines(seen.lines(which), colour)
    else:
        ink.lines(seen.lines(which), colour, width)
        _lines(ink, frame, seen, which, 3, 1)
    areas = seen.boxes(which)
    wide = areas[:, 2] >= LEAST_EDGED
    ink.outlines(areas[wide], colour)
    ink.outlines(areas[~wide], colour, sides=False)


def _length(seen: InView, which: Array) -> float:
    """Of the runs, which are what takes time to paint."""
    runs = which & (seen.doing == Doing.RUN)
    return float(np.maximum(seen.x1 - seen.x0, np.abs(seen.y1 - seen.y0))[runs].sum())


def _edges(areas: Array) -> Array:
    left, top, width, height = areas.T
    left, top, right, bottom = left + 0.5, top + 0.5, left + width - 0.5, top + height - 0.5
    sides = (
        (left, top, right, top),
        (left, bottom, right, bottom),
        (left, top, left, bottom),
        (right, top, right, bottom),
    )
    return np.concatenate([np.column_stack(side) for side in sides])


def _old_strokes(traffic: Traffic, comparison: Comparison) -> Strokes:
    other = comparison.other
    jobs = {other.job_of[task].id for task in comparison.differing if task in other.task}
    shown = (job for job in other.jobs if job.id in jobs and (traffic.only is None or job.id in traffic.paths))
    return Strokes((traffic.trace(other, other.schedule, job) for job in shown), traffic.lanes)
