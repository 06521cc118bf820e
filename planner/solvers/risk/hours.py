"""When a delayed task may start, and when its work goes on."""

from collections.abc import Sequence
from functools import cache, reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from planner.domain.line.stations import crowded
from planner.domain.model import Kind, Placement, ResourceId
from planner.domain.plan import Plan
from planner.domain.spans import HOUR, WEEK, Minute, Span, merge, subtract

Minutes = NDArray[np.int64]

OVERTIME = HOUR  # after a shift, for work that is running late
LOOK_AHEAD = 8 * WEEK  # past the end of the plan; from there on everything counts as open
FAR = 1 << 40


class OpenTime:
    """Open spans, the first from long ago and the last without end, asked about many minutes at once."""

    def __init__(self, spans: Sequence[Span]) -> None:
        self.spans, self._always = spans, len(spans) == 1
        self._opens: Minutes = np.array([opens for opens, _ in spans], np.int64)
        self._closes: Minutes = np.array([closes for _, closes in spans], np.int64)
        self._open_by_close: Minutes = np.cumsum(self._closes - self._opens)

    def next(self, minutes: Minutes) -> Minutes:
        """The first open minute from each on."""
        if self._always:
            return minutes
        return np.maximum(minutes, self._opens[self._closes.searchsorted(minutes, "right")])

    def previous(self, minutes: Minutes) -> Minutes:
        """The last open minute up to each."""
        return np.minimum(minutes, self._closes[self._opens.searchsorted(minutes, "right") - 1] - 1)

    def after(self, starts: Minutes, work: Minutes) -> Minutes:
        """When each amount of work is done."""
        if self._always:
            return starts + work
        done = self._open_by(starts) + work
        span = self._open_by_close.searchsorted(done)
        return self._closes[span] - (self._open_by_close[span] - done)

    def before(self, ends: Minutes, work: Minutes) -> Minutes:
        """The last start from which each amount of work is done by its end."""
        begun = self._open_by(ends) - work
        span = self._open_by_close.searchsorted(begun, "right")
        return self._closes[span] - (self._open_by_close[span] - begun)

    def cliff(self, minute: Minute) -> Minute:
        """The first closing after a minute that is more than a break."""
        cliffs = self._closes[:-1][self._opens[1:] - self._closes[:-1] > HOUR]
        return int(cliffs[cliffs > minute].min(initial=FAR - 1))

    def between(self, start: Minute, end: Minute) -> int:
        return int(np.diff(self._open_by(np.array([start, end])))[0])

    def _open_by(self, minutes: Minutes) -> Minutes:
        span = self._closes.searchsorted(minutes, "right")
        return self._open_by_close[span] - (self._closes[span] - np.maximum(minutes, self._opens[span]))


class TaskHours(NamedTuple):
    starts: OpenTime
    works: OpenTime


class _Crew(NamedTuple):
    """`size` of these resources have to be there."""

    size: int
    resources: tuple[ResourceId, ...]
    stays: bool


def task_hours(plan: Plan, placements: Sequence[Placement]) -> list[TaskHours]:
    """Tasks that need the same share their hours."""
    first = min((placement.start for placement in placements), default=0)
    last = max((placement.end for placement in placements), default=0) + LOOK_AHEAD
    whole = [(first, last)]

    def open_time(spans: Sequence[Span]) -> OpenTime:
        return OpenTime(merge([(-FAR, first), *spans, (last, FAR)]))

    @cache
    def present(key: ResourceId, overtime: int) -> list[Span]:
        resource = plan.resource[key]
        shifts = merge((start, end + overtime) for start, end in plan.on_shift(resource, first, last))
        return subtract(shifts, merge(resource.down))

    @cache
    def cover(crew: _Crew, overtime: int) -> list[Span]:
        return crowded((span for key in crew.resources for span in present(key, overtime)), crew.size - 1)

    @cache
    def staffed(crews: frozenset[_Crew], overtime: int) -> list[Span]:
        return reduce(_common, (cover(crew, overtime) for crew in crews), whole)

    @cache
    def pausing(crews: frozenset[_Crew], pauses: tuple[Span, ...]) -> TaskHours:
        return TaskHours(*(open_time(subtract(staffed(crews, overtime), pauses)) for overtime in (0, OVERTIME)))

    @cache
    def unbroken(crews: frozenset[_Crew], duration: int) -> TaskHours:
        fits = merge((start, end - duration + 1) for start, end in staffed(crews, OVERTIME))
        down = merge(span for crew in crews if crew.stays for span in plan.resource[crew.resources[0]].down)
        return TaskHours(open_time(_common(staffed(crews, 0), fits)), open_time(subtract(whole, down)))

    def hours(placement: Placement) -> TaskHours:
        if placement.start == placement.end:
            return unbroken(frozenset(), 0)
        if plan.task[placement.task].pausable:
            pauses = subtract([(placement.start, placement.end)], plan.working(placement))
            return pausing(_crews(plan, placement), tuple(pauses))
        return unbroken(_crews(plan, placement), placement.end - placement.start)

    return [hours(placement) for placement in placements]


def _crews(plan: Plan, placement: Placement) -> frozenset[_Crew]:
    """Where mechanics may hand over, anyone with the skill can take on work that slips past a shift."""
    crews = set()
    for index, need in enumerate(plan.mode_of(placement).needs):
        named = [plan.resource[use.resource] for use in placement.uses if use.need == index]
        if need.handover and all(resource.kind is Kind.MECHANIC for resource in named):
            able = named if placement.pinned_resources else plan.with_skill(need.skill)
            crews.add(_Crew(need.count, tuple(dict.fromkeys(resource.id for resource in able)), False))
        else:
            staying = (r for r in named if r.kind is not Kind.MECHANIC or not need.handover)
            crews.update(_Crew(1, (r.id,), True) for r in staying if r.calendar is not None or r.down)
    return frozenset(crews)


def _common(spans: Sequence[Span], others: Sequence[Span]) -> list[Span]:
    return subtract(spans, subtract(spans, others))
