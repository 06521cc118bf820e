"""The legend under a chart: its marks, and then as many of the page's colours as fit."""

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from functools import partial

import numpy as np
from PySide6.QtCore import QRectF

from planner.domain.model import JobId
from planner.domain.plan import Plan
from planner.ui.charts.colours import Colours
from planner.ui.charts.ink import Ink, Symbol
from planner.ui.charts.key import colour_entries
from planner.ui.charts.symbols import LEGEND_LINE, legend_entry, swatch

_COLOUR_LINES = 2
_GAP, _PADDING, _LONGEST, _MORE = 6, 30, 200, 80


def colours_shown(
    ink: Ink, plan: Plan, colours: Colours, jobs: Set[JobId], as_lines: Set[JobId] = frozenset()
) -> list[tuple[str, Symbol]]:
    """What the colours mean, or else those of the jobs on the page."""
    shown = (job for job in colours.of_job if job in jobs)
    return list(colour_entries(colours, ink.theme).items()) or [
        (plan.job[job].label, partial(_slope if job in as_lines else swatch, colour=colours.job(ink.theme, job)))
        for job in shown
    ]


def height(ink: Ink, marks: Iterable[str], width: float) -> int:
    return _GAP + (_lines(ink, marks, width) + _COLOUR_LINES) * LEGEND_LINE


def paint(
    ink: Ink, marks: Mapping[str, Symbol], colours: Sequence[tuple[str, Symbol]], top: float, width: float
) -> None:
    top += _GAP
    for (x, line), (label, symbol) in zip(_places(ink, marks, width), marks.items(), strict=True):
        legend_entry(ink, x, top + line * LEGEND_LINE, label, symbol)
    top += _lines(ink, marks, width) * LEGEND_LINE
    labels = [ink.plain.elided(label, _LONGEST) for label, _ in colours]
    for shown, (x, line) in enumerate(_places(ink, labels, width - _MORE)):
        if line == _COLOUR_LINES:
            more = f"and {len(labels) - shown:,} more"
            return ink.text(width - _MORE, top + (line - 0.5) * LEGEND_LINE, more, ink.theme.muted)
        legend_entry(ink, x, top + line * LEGEND_LINE, labels[shown], colours[shown][1])


def _slope(ink: Ink, area: QRectF, colour: str) -> None:
    ink.trails(np.array([area.getCoords()]), colour, 2)


def _lines(ink: Ink, labels: Iterable[str], width: float) -> int:
    return max((line + 1 for _, line in _places(ink, labels, width)), default=0)


def _places(ink: Ink, labels: Iterable[str], width: float) -> Iterator[tuple[float, int]]:
    x, line = 0.0, 0
    for label in labels:
        needed = ink.plain.width(label) + _PADDING
        if x and x + needed > width:
            x, line = 0, line + 1
        yield x, line
        x += needed
