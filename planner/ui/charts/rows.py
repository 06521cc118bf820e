"""One row of a chart: bars in minutes, whatever the zoom."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Set
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, pairwise, repeat
from operator import itemgetter
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from planner.domain.model import Job, Placement, Resource, TaskId
from planner.domain.occupancy import held
from planner.domain.plan import Plan
from planner.domain.spans import Minute, Span, merge, subtract

LANE_HEIGHT = 19
ROW_PADDING = 1
ROW_HEIGHT = LANE_HEIGHT + 2 * ROW_PADDING  # with one lane
_MOST_RECALLED = 12

Array = NDArray[Any]
Built = TypeVar("Built")


class Bar(NamedTuple):
    """A task's hold on a row. Its `pauses` lie inside it, or beside it if the row is free meanwhile."""

    start: Minute
    end: Minute
    task: TaskId
    pauses: tuple[Span, ...] = ()
    parts: tuple[TaskId, ...] = ()  # of a coarse task that shows as one bar; `task` is the first

    @property
    def tasks(self) -> tuple[TaskId, ...]:
        """What a click on the bar takes hold of."""
        return self.parts or (self.task,)


class Recalling:
    def recall(self, source: object, build: Callable[[], Built]) -> Built:
        """What depends only on this object and on something immutable is built once for that very object."""
        known = self._recalled.pop(id(source), None) or (source, build())
        self._recalled[id(source)] = known  # the latest last; holding `source` keeps its id from being used again
        if len(self._recalled) > _MOST_RECALLED:
            del self._recalled[next(iter(self._recalled))]
        built: Built = known[1]
        return built

    @cached_property
    def _recalled(self) -> dict[int, tuple[object, Any]]:
        return {}


@dataclass(frozen=True)
class Row(Recalling):
    """Bars that overlap go into separate lanes, so that each lane is in order of both start and end.

    For painting, the row also gives arrays with an entry for each of its `bars`. They last as long as it does.
    """

    subject: Job | Resource
    placements: list[Placement] = field(compare=False)
    lanes: list[list[Bar]]
    folded_parts: frozenset[str] = frozenset()

    @property
    def height(self) -> int:
        return len(self.lanes) * LANE_HEIGHT + 2 * ROW_PADDING

    def busy_during(self, span: Span) -> bool:
        """Whether there is a bar then, or the row's job is in."""
        (start, end), job = span, self.subject
        if isinstance(job, Job):
            leaves = self.finish if self.finish is not None else job.release + 1 if job.due is None else job.due
            if job.release < end and leaves > start:
                return True
        lasts = (lane[count - 1] for lane in self.lanes if (count := bisect_left(lane, end, key=itemgetter(0))))
        return any(bar.end > start or bar.start == start for bar in lasts)

    @cached_property
    def finish(self) -> Minute | None:
        return max((lane[-1].end for lane in self.lanes if lane), default=None)

    @property
    def lateness(self) -> int:
        return self.subject.lateness(self.finish) if isinstance(self.subject, Job) and self.finish is not None else 0

    @cached_property
    def bars(self) -> list[Bar]:
        return list(chain.from_iterable(self.lanes))

    @cached_property
    def bars_of(self) -> Mapping[TaskId, list[tuple[int, Bar]]]:
        """Each task's bars, with their lanes."""
        found = defaultdict(list)
        for index, lane in enumerate(self.lanes):
            for bar in lane:
                for task in bar.parts or (bar.task,):
                    found[task].append((index, bar))
        return dict(found)

    @cached_property
    def in_one_lane(self) -> "Row":
        """For marks that may lie over one another."""
        return self if len(self.lanes) == 1 else Row(self.subject, self.placements, [sorted(self.bars)])

    @cached_property
    def pinned(self) -> frozenset[TaskId]:
        return frozenset(p.task for p in self.placements if p.pinned)

    @cached_property
    def columns(self) -> Array:
        """The starts, the ends, the lanes and the numbers of pauses."""
        bars, columns = self.bars, np.empty((4, len(self.bars)))
        columns[0], columns[1] = [bar[0] for bar in bars], [bar[1] for bar in bars]
        columns[2] = np.repeat(np.arange(len(self.lanes)), [len(lane) for lane in self.lanes])
        columns[3] = [len(bar[3]) for bar in bars]
        return columns

    def among(self, tasks: Set[TaskId]) -> Array:
        """Which bars are of some tasks."""
        return self.recall(tasks, lambda: self.where(tasks))

    def where(self, tasks: Set[TaskId]) -> Array:
        if not tasks:
            return np.zeros(len(self.bars), bool)
        if self.folded_parts:
            return np.array([not tasks.isdisjoint(bar.tasks) for bar in self.bars], bool)
        return np.fromiter(map(tasks.__contains__, map(itemgetter(2), self.bars)), bool)

    def looked_up(self, numbers: Mapping[TaskId, int]) -> Array:
        """The number of each bar's task, or -1."""
        return self.recall(
            numbers, lambda: np.fromiter(map(numbers.get, map(itemgetter(2), self.bars), repeat(-1)), int)
        )


def row_of(plan: Plan, subject: Job | Resource, placements: list[Placement], folded_parts: frozenset[str]) -> Row:
    parts: dict[str, list[Placement]] = defaultdict(list)
    single = [] if folded_parts else placements
    for placement in placements if folded_parts else ():
        name = plan.task[placement.task].part_of
        (parts[name] if name in folded_parts else single).append(placement)
    found = [bar for placement in single for bar in bars(plan, subject, placement)]
    return Row(subject, placements, _lanes(found + [_whole(plan, steps) for steps in parts.values()]), folded_parts)


def revised(plan: Plan, row: Row, changed: Set[TaskId], come: list[Placement]) -> Row:
    """A row without the old bars of some tasks, and with those of new placements."""
    placements = [placement for placement in row.placements if placement.task not in changed] + come
    if row.folded_parts:
        return row_of(plan, row.subject, placements, row.folded_parts)
    kept = [bar for bar in row.bars if bar[2] not in changed]
    return Row(row.subject, placements, _lanes(kept + [bar for p in come for bar in bars(plan, row.subject, p)]))


def bars(plan: Plan, subject: Job | Resource, placement: Placement) -> list[Bar]:
    """How a placement shows in the row of its job, or of one of its resources."""
    start, end = placement.start, placement.end
    if placement.calendar is None:
        for use in placement.uses:
            if use.start != start or use.end != end:
                break
        else:
            return [Bar(start, end, placement.task)]  # nearly all are as simple as this
    working = plan.working(placement)
    pauses = tuple((before[1], after[0]) for before, after in pairwise(working))
    spans = [(start, end)]
    if isinstance(subject, Resource):
        uses = (use for use in placement.uses if use.resource == subject.id)
        spans = merge(span for use in uses for span in held(plan, placement, use, working)) or spans
    between = [(start, end) for start, end in pauses if spans[0][0] < start and end < spans[-1][1]]
    return [
        Bar(start, end, placement.task, tuple(pause for pause in between if pause[0] <= end and pause[1] >= start))
        for start, end in spans
    ]


def _whole(plan: Plan, steps: list[Placement]) -> Bar:
    """One bar for the steps of a coarse task. The time between them shows as pauses."""
    steps = sorted(steps, key=lambda step: (step.start, step.task))
    start, end = steps[0].start, max(step.end for step in steps)
    pauses = subtract([(start, end)], merge(span for step in steps for span in plan.working(step)))
    return Bar(start, end, steps[0].task, tuple(pauses), tuple(step.task for step in steps))


def _lanes(row: Iterable[Bar]) -> list[list[Bar]]:
    lanes: list[list[Bar]] = []
    for bar in sorted(row):
        for lane in lanes:
            last = lane[-1]
            if last[1] <= bar[0] and last[0] < bar[1]:  # two milestones at one minute overlap too
                lane.append(bar)
                break
        else:
            lanes.append([bar])
    return lanes or [[]]
