"""The bars themselves, and their labels."""

import numpy as np
from PySide6.QtCore import QRectF

from planner.domain import wording
from planner.domain.spans import clip, subtract
from planner.ui.charts import symbols
from planner.ui.charts.colours import ColourBy, Punctuality
from planner.ui.charts.frame import Frame
from planner.ui.charts.ink import Ink, wash
from planner.ui.charts.layout import View
from planner.ui.charts.rows import Array, Bar
from planner.ui.charts.sight import BAR_HEIGHT, Sight

LEAST_EDGED = 7
BADGE_WIDTH = 13
_LEAST_ROOM = 6  # for one letter
_LEAST_PAUSED = 14  # in a thinner bar, pauses could not be made out


def tasks(ink: Ink, frame: Frame) -> None:
    paint_bars(ink, frame, frame.sight, frame.in_conflict)


def paint_bars(ink: Ink, frame: Frame, sight: Sight, in_conflict: Array) -> None:
    colours = frame.marks.colours
    palette, numbers = colours.palette(ink.theme), sight.looked_up(colours.of_task)
    broken = sight.paused & (sight.width >= _LEAST_PAUSED)
    plain = ~(broken | sight.milestone)
    wide = plain & (sight.width >= LEAST_EDGED)
    thin = sight.spaced(plain & ~wide, 1)  # of those on one pixel, only one could be seen
    for number in present(numbers[thin]):
        slivers = sight.runs(thin & (numbers == number))
        slivers[:, 2] -= slivers[:, 2] >= 3  # a hair between neighbours
        ink.fills(slivers, palette[number])
    edged, numbers_of_edged = sight.boxes(wide), numbers[wide]
    for number in present(numbers_of_edged):
        ink.tiles(edged[numbers_of_edged == number], palette[number])
    for _, bar, _, _, top in sight.each(broken):
        _paint_pieces(ink, frame, bar, top)
    if colours.by is ColourBy.LATENESS:
        underlines = sight.runs(~sight.milestone & (numbers == Punctuality.LATE))
        underlines[:, 1] += BAR_HEIGHT - 2
        underlines[:, 3] = 2
        ink.fills(underlines, ink.theme.text)
    _label(ink, frame, sight, in_conflict)
    for _, bar, left, right, top in sight.each(sight.spaced(sight.milestone, 4)):
        symbols.milestone(ink, QRectF(left, top, right - left, BAR_HEIGHT), colours.task(ink.theme, bar.task))


def present(numbers: Array) -> list[int]:
    return [number for number, count in enumerate(np.bincount(numbers + 1).tolist(), -1) if count]


def _paint_pieces(ink: Ink, frame: Frame, bar: Bar, top: float) -> None:
    colour = frame.marks.colours.task(ink.theme, bar.task)
    for pause in clip(bar.pauses, *frame.span):
        area = frame.area(pause, top, BAR_HEIGHT)
        if bar.start <= pause[0] < bar.end:
            ink.fill(area, wash(colour, 0.3))
        if area.width() >= LEAST_EDGED and not bar.parts:  # the label of a folded bar runs across its gaps
            symbols.pause(ink, area)
    pieces = clip(subtract([(bar.start, bar.end)], bar.pauses), *frame.span)
    areas = np.reshape([frame.area(piece, top, BAR_HEIGHT).getRect() for piece in pieces], (-1, 4))
    ink.fills(areas[areas[:, 2] < LEAST_EDGED], colour)
    ink.tiles(areas[areas[:, 2] >= LEAST_EDGED], colour)


def _label(ink: Ink, frame: Frame, sight: Sight, in_conflict: Array) -> None:
    """In a resource's row the job comes first, in whole words: half a unit number misleads."""
    plan, bold, plain = frame.plan, ink.bold, ink.plain
    lefts = np.maximum(sight.left + BADGE_WIDTH * in_conflict, 0) + 3
    rights = np.minimum(sight.right - (BADGE_WIDTH - 3) * sight.pinned, frame.width) - 1
    roomy = (rights - lefts >= _LEAST_ROOM) & ~sight.milestone
    with_job = frame.chart.view is not View.JOBS and len(plan.jobs) > 1
    jobs, names = [], []
    places = zip(sight.each(roomy), lefts[roomy].tolist(), rights[roomy].tolist(), strict=True)
    for (_, bar, _, _, top), left, right in places:
        middle = top + BAR_HEIGHT / 2
        if bar.pauses and not bar.parts:
            left, right = _widest_piece(frame, bar, left, right)
        if with_job:
            job = plan.job_of[bar.task].label
            if (width := bold.width(job)) > right - left:
                if " " in job and (job := bold.short_name(job, int(right - left))):
                    jobs.append((left, middle, job))
                continue
            jobs.append((left, middle, job))
            left += width + 4
        if bar.parts:
            if right - left > BADGE_WIDTH:
                symbols.fold(ink, QRectF(left, top, 6, BAR_HEIGHT))
            left, name = left + 9, f"{plan.task[bar.task].part_of} ({wording.counted(len(bar.parts), 'step')})"
        else:
            name = wording.task_label(plan, bar.task)
        if name := plain.fitted(name, right - left):
            names.append((left, middle, name))
    ink.texts(jobs, ink.theme.text, bold)
    ink.texts(names, ink.theme.text, plain)


def _widest_piece(frame: Frame, bar: Bar, left: float, right: float) -> tuple[float, float]:
    pieces = (frame.across(*piece) for piece in subtract([(bar.start, bar.end)], bar.pauses))
    rooms = ((max(round(start) + 3, left), min(end - 1, right)) for start, end in pieces)
    return max(rooms, key=lambda room: room[1] - room[0], default=(left, left))
