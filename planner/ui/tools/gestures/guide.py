"""The rows that could take the work in hand, and the times at which it fits."""

from collections.abc import Iterable
from time import perf_counter

from PySide6.QtCore import QRectF

from planner.domain.model import Job, Resource, ResourceId
from planner.domain.spans import WEEK, Span, merge
from planner.ui.charts.frame import Frame
from planner.ui.charts.ink import Ink
from planner.ui.charts.rows import Row
from planner.ui.tools.changes.change import NO_FIT, Change, Fit

_SECONDS_AT_A_TIME = 0.002
_LONGEST_VIEW = 5 * WEEK  # further out, a gap is too thin to aim at


class Guide:
    """Only what is in view is worked out: once, and a few rows at a time between the frames."""

    def __init__(self, change: Change) -> None:
        self._change = change
        self._jobs = {change.plan.job_of[task].id for task in change.tasks}
        self._known: dict[ResourceId | None, tuple[Span, Fit]] = {}

    def fit(self, resource: ResourceId | None) -> Fit:
        """As far as it is known."""
        return self._known[resource][1] if resource in self._known else NO_FIT

    def work_out(self, frames: Iterable[Frame]) -> bool:
        """Whether anything new has been found."""
        deadline, found = perf_counter() + _SECONDS_AT_A_TIME, False
        for frame in frames:
            start, end = frame.span
            for row, _ in frame.rows if end - start <= _LONGEST_VIEW else ():
                known = self._known.get(key := resource_of(row))
                if self._lights(row) and not (known and known[0][0] <= start and end <= known[0][1]):
                    span = start - (end - start) // 4 - self._change.reach()[-1], end + (end - start) // 4
                    self._known[key], found = (span, self._change.fit(key, span)), True
                    if perf_counter() > deadline:
                        return True
        return found

    def paint(self, ink: Ink, frame: Frame) -> None:
        for row, top in frame.rows:
            if not self._lights(row):
                continue
            if isinstance(row.subject, Resource):
                ink.fill(QRectF(0, top, frame.width, row.height - 1), ink.theme.eligible)
            for span in merge(self.fit(resource_of(row)).room):
                if frame.shows(*span):
                    left, right = map(round, frame.across(*span))
                    ink.fill(QRectF(left, top, max(right - left, 1), row.height - 1), ink.theme.fits)
                    ink.fill(QRectF(left, top + row.height - 3, max(right - left, 1), 2), ink.theme.good)

    def _lights(self, row: Row) -> bool:
        if isinstance(row.subject, Job):
            return self._jobs == {row.subject.id}
        return row.subject.id in self._change.eligible


def resource_of(row: Row) -> ResourceId | None:
    return row.subject.id if isinstance(row.subject, Resource) else None
