"""The layers of a Gantt chart, from the back to the front. The screen and the PDF paint the same ones."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QRectF

from planner.domain import wording
from planner.domain.model import Job, Resource, TaskId
from planner.domain.spans import DAY, Span, clip, merge, subtract
from planner.ui.charts import symbols
from planner.ui.charts.frame import Frame, lane_top, troubled
from planner.ui.charts.ink import Ink, wash
from planner.ui.charts.layout import LANE_HEIGHT, Bar, Row, View, bars

_BAR_HEIGHT = LANE_HEIGHT - 3
_BADGE_WIDTH = 13
_LEAST_LABEL = 9
_LEAST_EDGED = 7
_LEAST_SHADED_DAY = 6


def shifts(ink: Ink, frame: Frame) -> None:
    closed: dict[str | None, list[Span]] = {}
    for row, top in frame.rows:
        resource = row.subject
        if not isinstance(resource, Resource):
            return
        if resource.calendar not in closed and DAY * frame.scale.zoom >= _LEAST_SHADED_DAY:
            closed[resource.calendar] = subtract([frame.span], frame.plan.on_shift(resource, *frame.span))
        for span in closed.get(resource.calendar, ()):
            symbols.off_shift(ink, _area(frame, span, top, row.height))
        for span in clip(merge(resource.down), *frame.span):
            symbols.down(ink, _area(frame, span, top, row.height))


def grid(ink: Ink, frame: Frame) -> None:
    bottom = min(frame.height, frame.chart.height - frame.scroll)
    for row, top in frame.rows:
        ink.fill(QRectF(0, top + row.height - 1, frame.width, 1), ink.theme.grid)
    for ticks, colour in ((frame.headings.minor, ink.theme.grid), (frame.headings.major, ink.theme.border)):
        for tick in ticks:
            if tick.start >= frame.scale.left:
                ink.fill(QRectF(round(frame.scale.x(tick.start)), 0, 1, bottom), colour)


def visits(ink: Ink, frame: Frame) -> None:
    """Each job's band from arrival to finish or, while none of it is placed, its window from arrival to due."""
    for row, top in frame.rows:
        job = row.subject
        if not isinstance(job, Job):
            return
        colour = ink.theme.job(frame.chart.job_number[job.id])
        end = row.finish if row.finish is not None else job.due if job.due is not None else frame.span[1]
        if not frame.shows(job.release, end):
            continue
        area = _area(frame, (job.release, end), top + 2, row.height - 5)
        if row.finish is not None:
            ink.fill(area, wash(colour, 0.28))
            if job.due is not None and frame.shows(end, job.due):
                ink.fill(_area(frame, (end, job.due), top + row.height // 2, 1), ink.theme.border)
        else:
            ink.box(area.translated(0.5, 0.5), wash(colour, 0.45), ink.theme.disabled, dashed=True)
            _label(ink, frame, area, f"{wording.counted(len(job.tasks), 'task')} to place", ink.theme.muted)


def old_places(ink: Ink, frame: Frame) -> None:
    """Ghosts, each with a foot that still shows when another bar has taken the place."""
    for _, bar, y in frame.ghost_bars():
        job = frame.plan.job_of.get(bar.task)
        colour = ink.theme.job(frame.chart.job_number[job.id]) if job else ink.theme.disabled
        area = _bar_area(frame, bar, y)
        if area.width() >= _LEAST_EDGED:
            symbols.ghost(ink, area, wash(colour, 0.2))
        ink.fill(QRectF(area.left(), area.bottom(), max(area.width() - 1, 1), 2), ink.theme.disabled)


def tasks(ink: Ink, frame: Frame) -> None:
    milestones = []
    for row, bar, y in frame.bars():
        if bar.start == bar.end:
            milestones.append((bar, y))
        else:
            _paint_bar(ink, frame, row, bar, y)
    for bar, y in milestones:
        symbols.milestone(ink, _bar_area(frame, bar, y), _job_colour(ink, frame, bar.task))


def unchanged(ink: Ink, frame: Frame) -> None:
    """In a comparison, what is the same in both plans fades."""
    comparison = frame.marks.comparison
    for _, bar, y in frame.bars() if comparison and comparison.differing else ():
        if comparison and bar.task not in comparison.differing and not bar.folded:
            ink.fill(_bar_area(frame, bar, y), ink.theme.faded)


def now(ink: Ink, frame: Frame) -> None:
    x = frame.scale.x(frame.plan.now)
    if frame.plan.now > 0 and x > 0:
        ink.fill(QRectF(0, 0, min(x, frame.width), frame.height), ink.theme.past)
    if 0 <= x <= frame.width:
        symbols.now(ink, QRectF(x, 0, 0, frame.height))


def deadlines(ink: Ink, frame: Frame) -> None:
    start, end = frame.span
    for row, top in frame.rows:
        job = row.subject
        if not isinstance(job, Job):
            return
        if start <= job.release <= end:
            symbols.arrival(ink, QRectF(frame.scale.x(job.release), top, 0, row.height))
        if job.due is not None and row.finish is not None and frame.shows(job.due, row.finish):
            ink.fill(_area(frame, (job.due, row.finish), top + row.height - 3, 2), ink.theme.late)
            x, middle = frame.scale.x(row.finish), top + row.height / 2
            symbols.late(ink, QRectF(x + 9, middle, 6, 0))
            words = f"{wording.duration(job.lateness(row.finish))} late"
            if x + 21 + ink.bold.width(words) <= frame.width:
                ink.text(x + 21, middle, words, ink.theme.late, ink.bold)
        if job.due is not None and start <= job.due <= end:
            symbols.due(ink, QRectF(frame.scale.x(job.due), top, 0, row.height))


def pins(ink: Ink, frame: Frame) -> None:
    for row, top in frame.rows:
        for bar, y in frame.bars_of(row.pinned, row, top):
            area = _bar_area(frame, bar, y)
            area.setLeft(max(area.left(), area.right() - _BADGE_WIDTH))
            symbols.pin(ink, area, hollow=not frame.plan.schedule[bar.task].pinned_time)


def conflicts(ink: Ink, frame: Frame) -> None:
    trouble = frame.marks.trouble
    for row, top in frame.rows if trouble else ():
        here = {task for task in row.bars_of.keys() & trouble.keys() if troubled(trouble, task, row)}
        for bar, y in frame.bars_of(here, row, top):
            _flag_conflict(ink, _bar_area(frame, bar, y))


def selection(ink: Ink, frame: Frame) -> None:
    for row, top in frame.rows:
        for bar, y in frame.bars_of(frame.marks.selected, row, top):
            area = _bar_area(frame, bar, y)
            if area.width() < _LEAST_EDGED and bar.start < bar.end:
                for edge in (area.top() - 1.5, area.bottom() - 0.5):  # an outline would black out a thin bar
                    ink.fill(QRectF(area.left() - 0.5, edge, area.width() + 1, 2), ink.theme.text)
            else:
                ink.outline(area, ink.theme.text)


def selected_old_places(ink: Ink, frame: Frame) -> None:
    """The ghost of a selected task comes to the front, with an arrow to its new place in the same row."""
    for row, old, y in frame.ghost_bars() if len(frame.marks.selected) == 1 else ():
        if old.task in frame.marks.selected:
            area = _bar_area(frame, old, y)
            new = [_bar_area(frame, bar, y) for _, bar in row.bars_of.get(old.task, ())]
            overlaps = any(area.intersects(place) for place in new)
            ink.box(area, None if overlaps else ink.theme.veil, ink.theme.accent, 1.6, dashed=True)
            if new and not overlaps:
                later = new[0].left() > area.left()
                ends = (area.right(), new[0].left() - 1) if later else (area.left(), new[-1].right() + 1)
                symbols.arrow(ink, *ends, area.center().y())


def ghosts(ink: Ink, frame: Frame) -> None:
    """Where tasks would go, with their present places faded."""
    chart, marks = frame.chart, frame.marks
    moving = {ghost.task for ghost in marks.ghosts}
    for row, top in frame.rows:
        for bar, y in frame.bars_of(moving, row, top):
            ink.fill(_bar_area(frame, bar, y).adjusted(-1.5, -1.5, 1.5, 1.5), ink.theme.veil)
    ghostly = replace(frame, marks=replace(marks, trouble=marks.ghost_trouble))
    for ghost in marks.ghosts:
        for index in chart.rows_of(ghost) if ghost.start <= frame.span[1] and ghost.end >= frame.span[0] else ():
            row = chart.rows[index]
            lane = row.bars_of[ghost.task][0][0] if ghost.task in row.bars_of else 0
            y = lane_top(chart.tops[index] - frame.scroll, lane)
            for bar in bars(frame.plan, row.subject, ghost):
                _paint_bar(ink, ghostly, row, bar, y)
                if troubled(marks.ghost_trouble, ghost.task, row):
                    _flag_conflict(ink, _bar_area(frame, bar, y))
                else:
                    ink.outline(_bar_area(frame, bar, y), ink.theme.accent)


Layer = Callable[[Ink, Frame], None]

LAYERS: dict[str, Layer] = {
    layer.__name__: layer
    for layer in (
        *(shifts, grid, visits, old_places, tasks, unchanged, now, deadlines),
        *(selected_old_places, selection, conflicts, pins, ghosts),
    )
}


def _paint_bar(ink: Ink, frame: Frame, row: Row, bar: Bar, y: float) -> None:
    colour = _job_colour(ink, frame, bar.task)
    pieces = [(bar.start, bar.end)]
    if bar.pauses:
        pieces = subtract(pieces, bar.pauses)
        for pause in clip(bar.pauses, *frame.span):
            area = _area(frame, pause, y + 1, _BAR_HEIGHT)
            if bar.start <= pause[0] < bar.end:
                ink.fill(area, wash(colour, 0.3))
            symbols.pause(ink, area)
    areas = [_area(frame, piece, y + 1, _BAR_HEIGHT) for piece in pieces]
    for area in areas:
        if bar.folded or area.width() < _LEAST_EDGED:
            ink.fill(area if bar.folded or area.width() < 3 else area.adjusted(0, 0, -1, 0), colour)
        else:
            ink.tile(area, colour)
    widest = max(areas, key=QRectF.width, default=None)
    if widest is not None and widest.width() >= _LEAST_LABEL:
        _label_bar(ink, frame, row, bar, widest)


def _label_bar(ink: Ink, frame: Frame, row: Row, bar: Bar, area: QRectF) -> None:
    """In a resource's row the job comes first, in whole words: half a unit number misleads."""
    plan, colour = frame.plan, ink.theme.text
    placement = plan.schedule.get(bar.task)
    if bar.task in frame.marks.trouble and troubled(frame.marks.trouble, bar.task, row):
        area.adjust(_BADGE_WIDTH, 0, 0, 0)
    if placement is not None and (placement.pinned_time or placement.pinned_resources):
        area.adjust(0, 0, 3 - _BADGE_WIDTH, 0)
    if frame.chart.view is not View.JOBS and len(plan.jobs) > 1:
        job, left = plan.job_of[bar.task].label, max(area.left(), 0) + 3
        shown = ink.bold.whole_words(job, int(min(area.right(), frame.width) - left - 1))
        ink.text(left, area.center().y(), shown, colour, ink.bold)
        if shown != job:
            return
        area.setLeft(left + ink.bold.width(job) + 1)
    if not bar.folded:
        _label(ink, frame, area, wording.task_label(plan, bar.task), colour)


def _label(ink: Ink, frame: Frame, area: QRectF, text: str, colour: str) -> None:
    left = max(area.left(), 0) + 3
    room = int(min(area.right(), frame.width) - left - 1)
    if room > 0:
        ink.text(left, area.center().y(), ink.plain.elided(text, room), colour)


def _flag_conflict(ink: Ink, area: QRectF) -> None:
    ink.outline(area.adjusted(1, 1, -1, -1) if area.width() > 2 else area, ink.theme.conflict)
    symbols.conflict(ink, QRectF(area.left(), area.top(), min(area.width(), _BADGE_WIDTH + 4), area.height()))


def _job_colour(ink: Ink, frame: Frame, task: TaskId) -> str:
    return ink.theme.job(frame.chart.job_number[frame.plan.job_of[task].id])


def _area(frame: Frame, span: Span, top: float, height: float) -> QRectF:
    """On whole pixels, for crisp edges, and at least one wide."""
    left, right = frame.across(*span)
    return QRectF(round(left), top, max(round(right) - round(left), 1), height)


def _bar_area(frame: Frame, bar: Bar, y: float) -> QRectF:
    area = _area(frame, (bar.start, bar.end), y + 1, _BAR_HEIGHT)
    return area.adjusted(-6, 0, 5, 0) if bar.start == bar.end else area
