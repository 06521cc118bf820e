"""The names of the trains and of their work. One that would lie over another is left out."""

from collections import defaultdict

import numpy as np

from planner.domain import wording
from planner.ui.charts.ink import Ink
from planner.ui.spacetime.frame import GraphFrame
from planner.ui.spacetime.layers.marks import LEAST_MARKED_LANE
from planner.ui.spacetime.layers.trains import faded
from planner.ui.spacetime.paths import Doing

_LINE = 12
_FEW_TRAINS = 50  # in view. Among more, a name in mid-journey hides other trains and could be that of any of them
_TRIES = 5
_LONGEST_NAME = 120
_LEAST_NAMED_WORK = 30


class _Sheet:
    """The labels so far."""

    def __init__(self, ink: Ink, frame: GraphFrame) -> None:
        self._ink, self._frame = ink, frame
        self._taken: dict[int, list[tuple[float, float, float]]] = defaultdict(list)
        self._texts: dict[tuple[str, bool], list[tuple[float, float, str]]] = defaultdict(list)
        self._backing: list[tuple[float, float, float, float]] = []

    def put(self, x: float, y: float, text: str, colour: str, *, bold: bool = False, backed: bool = False) -> bool:
        """Whether there was room."""
        right, line = x + (self._ink.bold if bold else self._ink.plain).width(text) + 4, int(y // _LINE)
        if not text or x < 0 or right > self._frame.width + 3 or not 5 <= y <= self._frame.height - 5:
            return False
        for near in (line, line - 1, line + 1):
            for other_left, other_right, other_y in self._taken[near]:
                if other_left < right and x < other_right and abs(y - other_y) < _LINE:
                    return False
        self._taken[line].append((x, right, y))
        self._texts[colour, bold].append((x, y, text))
        if backed:
            self._backing.append((x - 1, y - _LINE / 2, right - x - 2, _LINE))
        return True

    def paint(self) -> None:
        ink = self._ink
        ink.fills(np.reshape(self._backing, (-1, 4)), ink.theme.veil)
        for (colour, bold), entries in self._texts.items():
            ink.texts(entries, colour, ink.bold if bold else ink.plain)


def names(ink: Ink, frame: GraphFrame) -> None:
    if frame.chart.rows:
        sheet = _Sheet(ink, frame)
        for label in (_possessions, _trains) if frame.chart.on_line else (_stops, _yard, _work):
            label(ink, frame, sheet)
        sheet.paint()


def _trains(ink: Ink, frame: GraphFrame, sheet: _Sheet) -> None:
    """Beyond the end of the line that a train starts from, or else on one of its runs."""
    seen, chart = frame.seen, frame.chart
    in_sight = (np.maximum(seen.y0, seen.y1) > 0) & (np.minimum(seen.y0, seen.y1) < frame.height)
    runs = np.flatnonzero((seen.doing == Doing.RUN) & in_sight)
    _, firsts, counts = np.unique(seen.owner[runs], return_index=True, return_counts=True)
    heads = runs[firsts]
    chosen, faint = seen.on_paths_with(frame.marks.selected)[heads], faded(frame)[heads]
    ends = {chart.tops[0] - frame.scroll: -1, chart.tops[-1] - frame.scroll: 1}
    sparse = (~faint).sum() <= _FEW_TRAINS or not any(0 <= y <= frame.height for y in ends)
    columns = ~chosen, faint, seen.x0[heads], seen.y0[heads], seen.owner[heads], firsts, counts
    for ordinary, dim, x, y, owner, first, count in sorted(zip(*(c.tolist() for c in columns), strict=True)):
        colour, bold = ink.theme.disabled if dim else ink.theme.text, not ordinary
        name = ink.plain.elided(seen.strokes.paths[owner].job.label, _LONGEST_NAME)
        left, now = max(x - ink.plain.width(name) / 2, 1), frame.scale.x(frame.plan.now)
        left = now + 3 if left - 2 < now < left + ink.plain.width(name) + 2 else left  # or that line would cross it out
        if y in ends and sheet.put(left, y + 12 * ends[y], name, colour, bold=bold):
            continue
        if bold or (sparse and not dim):
            own = runs[first : first + count]
            xs, ys = seen.middles(own)
            inside = np.flatnonzero((ys > _LINE) & (ys < frame.height - _LINE) & (xs > 0))
            tried = inside[:: len(inside) // _TRIES + 1]
            for middle, height in zip(xs[tried].tolist(), ys[tried].tolist(), strict=True):
                if sheet.put(middle - ink.plain.width(name) / 2, height, name, colour, bold=bold, backed=True):
                    break


def _possessions(ink: Ink, frame: GraphFrame, sheet: _Sheet) -> None:
    seen = frame.seen
    for at in np.flatnonzero((seen.doing == Doing.POSSESSION) & (seen.x1 - seen.x0 >= _LEAST_NAMED_WORK)).tolist():
        left, job, task = max(seen.x0[at], 0) + 4, seen.path(at).job, seen.stroke(at).task
        words = job.label if len(job.tasks) == 1 else f"{job.label}: {wording.task_label(frame.plan, task)}"
        words = ink.plain.fitted(words, seen.x1[at] - left - 2)
        sheet.put(left, (seen.y0[at] + seen.y1[at]) / 2, words, ink.theme.text)


def _stops(ink: Ink, frame: GraphFrame, sheet: _Sheet) -> None:
    """A train is named over each stay on a track that is long enough."""
    seen = frame.seen
    on_track = np.flatnonzero((seen.doing != Doing.SHUNT) & (seen.strokes.levels[0][seen.index] >= 0))
    if not len(on_track):
        return
    opens = np.append(True, (np.diff(on_track) > 1) | (np.diff(seen.owner[on_track]) != 0))
    firsts, lasts, faint = on_track[opens], on_track[np.roll(opens, -1)], faded(frame)
    lefts = np.maximum(seen.x0[firsts], 0) + 3
    rooms = seen.x1[lasts] - lefts
    roomy = rooms >= _LEAST_NAMED_WORK / 2
    for at, left, room in zip(firsts[roomy].tolist(), lefts[roomy].tolist(), rooms[roomy].tolist(), strict=True):
        name = ink.bold.short_name(seen.path(at).job.label, int(room) + 6)
        sheet.put(
            left, seen.y0[at] - 11, name, ink.theme.disabled if faint[at] else ink.theme.text, bold=True, backed=True
        )


def _yard(ink: Ink, frame: GraphFrame, sheet: _Sheet) -> None:
    """A train's name is over its lane; or before its arrival, where the lanes are too close for that."""
    strokes, (start, end), lane = frame.chart.traffic.strokes, frame.span, frame.chart.yard_lane_height
    if lane < LEAST_MARKED_LANE:
        return
    visits = zip(strokes.paths, frame.y_of(strokes.yards).tolist(), strict=True)
    shown = sorted((v for v in visits if v[0].span[0] <= end and v[0].span[1] >= start), key=lambda v: -v[0].span[0])
    next_arrival: dict[float, float] = {}
    for path, y in shown:
        first, last = path.span
        free_until, next_arrival[y] = next_arrival.get(y, frame.width), frame.scale.x(first) - 6
        if (last - first) * frame.scale.zoom >= _LEAST_NAMED_WORK:
            left = max(frame.scale.x(path.job.release), 0) + 3
            name = ink.plain.fitted(path.job.label, max(frame.scale.x(path.span[1]) - left, 0))
            at = (left, y - 7) if lane > _LINE else (left - 13 - ink.plain.width(name), y)
            sheet.put(*at, name, ink.theme.text)
            if path.finish is not None and path.lateness:
                x, words = frame.scale.x(path.finish) + 12, f"{wording.duration(path.lateness)} late"
                if x + ink.bold.width(words) <= free_until:
                    sheet.put(x, y - 1, words, ink.theme.late, bold=True)


def _work(ink: Ink, frame: GraphFrame, sheet: _Sheet) -> None:
    seen = frame.seen
    named = (seen.doing == Doing.WORK) & (seen.x1 - seen.x0 >= _LEAST_NAMED_WORK) & ~faded(frame)
    for at in np.flatnonzero(named).tolist():
        left, name = max(seen.x0[at], 0) + 3, wording.task_label(frame.plan, seen.stroke(at).task)
        for x in (left, left + ink.bold.width(seen.path(at).job.label) + 5):  # after the train's name, if that is there
            if sheet.put(
                x, seen.y0[at] - 11, ink.plain.fitted(name, seen.x1[at] - x - 2), ink.theme.muted, backed=True
            ):
                break
