"""The times that the work has to keep to: shifts, visits, the frozen period, now and due times."""

from collections import defaultdict

import numpy as np
from PySide6.QtCore import QRectF

from planner.domain import wording
from planner.domain.model import Job, Resource
from planner.domain.spans import DAY, clip, merge, subtract
from planner.ui.charts import symbols
from planner.ui.charts.frame import Frame
from planner.ui.charts.ink import Ink, wash
from planner.ui.charts.sight import boxes

_LEAST_SHADED_DAY = 6


def shifts(ink: Ink, frame: Frame) -> None:
    alike = defaultdict(list)
    for row, top in frame.rows:
        if isinstance(resource := row.subject, Resource):
            alike[resource.calendar].append((top, row.height))
            for span in clip(merge(resource.down), *frame.span) if resource.down else ():
                symbols.down(ink, frame.area(span, top, row.height))
    for calendar, rows in alike.items():
        if calendar is not None and DAY * frame.scale.zoom >= _LEAST_SHADED_DAY:
            closed = subtract([frame.span], frame.plan.hours[calendar].between(*frame.span))
            left, right = np.rint((np.reshape(closed, (-1, 2)).T - frame.scale.left) * frame.scale.zoom)
            tops, heights = np.array(rows).T[:, :, None]
            ink.fills(boxes(left, tops, right - left, heights), ink.theme.off_shift)


def frozen(ink: Ink, frame: Frame) -> None:
    since, until = frame.plan.now, frame.plan.frozen_until
    if until is not None and frame.shows(since, until):
        symbols.frozen(ink, frame.area((since, until), 0, frame.height))


def grid(ink: Ink, frame: Frame) -> None:
    bottom = min(frame.height, frame.chart.height - frame.scroll)
    ink.fills(boxes(0, np.array([top + row.height - 1 for row, top in frame.rows]), frame.width, 1), ink.theme.grid)
    time_lines(ink, frame, 0, bottom)


def time_lines(ink: Ink, frame: Frame, top: float, bottom: float) -> None:
    for ticks, colour in ((frame.headings.minor, ink.theme.grid), (frame.headings.major, ink.theme.border)):
        ink.fills(boxes(np.rint([frame.scale.x(tick.start) for tick in ticks]), top, 1, bottom - top), colour)


def visits(ink: Ink, frame: Frame) -> None:
    """Each job's band from arrival to finish or, while none of it is placed, its window from arrival to due."""
    for row, top in frame.rows:
        job = row.subject
        if not isinstance(job, Job):
            return
        end = row.finish if row.finish is not None else job.due if job.due is not None else frame.span[1]
        if row.finish is not None and job.due is not None and frame.shows(end, job.due):
            ink.fill(frame.area((end, job.due), top + row.height // 2, 1), ink.theme.border)
        if not frame.shows(job.release, end):
            continue
        colour = frame.marks.colours.job(ink.theme, job.id)
        area = frame.area((job.release, end), top + 2, row.height - 5)
        if row.finish is not None:
            ink.fill(area, wash(colour, 0.28))
        else:
            ink.box(area.translated(0.5, 0.5), wash(colour, 0.45), ink.theme.disabled, dashed=True)
            left = max(area.left(), 0) + 3
            words = f"{wording.counted(len(job.tasks), 'task')} to place" if job.tasks else "No tasks yet"
            words = ink.plain.fitted(words, min(area.right(), frame.width) - left - 1)
            ink.text(left, area.center().y(), words, ink.theme.muted)


def out_of_view(ink: Ink, frame: Frame) -> None:
    """The row of a job that has left, or has yet to arrive, says when, so that it does not look empty."""
    (start, end), notes = frame.span, []
    for row, top in frame.rows:
        job = row.subject
        if not isinstance(job, Job):
            return
        if row.busy_during(frame.span):
            continue
        if job.release >= end:
            words = f"arrives {wording.when(frame.plan, job.release)} »"
            notes.append((frame.width - ink.plain.width(words) - 6, top + row.height / 2, words))
        elif row.finish is not None and max(row.finish, job.due or 0) <= start:
            notes.append((6, top + row.height / 2, f"« finishes {wording.when(frame.plan, row.finish)}"))
    ink.texts(notes, ink.theme.muted, ink.plain)


def now(ink: Ink, frame: Frame) -> None:
    x = frame.scale.x(frame.plan.now)
    if frame.plan.now > 0 and x > 0:
        ink.fill(QRectF(0, 0, min(round(x), frame.width), frame.height), ink.theme.past)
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
            ink.fill(frame.area((job.due, row.finish), top + row.height - 3, 2), ink.theme.late)
            x, middle = frame.scale.x(row.finish), top + row.height / 2
            symbols.late(ink, QRectF(x + 9, middle, 6, 0))
            words = f"{wording.duration(row.lateness)} late"
            if x + 21 + ink.bold.width(words) <= frame.width:
                ink.text(x + 21, middle, words, ink.theme.late, ink.bold)
        if job.due is not None and start <= job.due <= end:
            symbols.due(ink, QRectF(frame.scale.x(job.due), top, 0, row.height))
