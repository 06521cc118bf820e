"""Trains in hand on a line: whole, or by one departure. They keep their blocks, so only the time changes."""

from collections.abc import Iterator

from planner.domain import wording
from planner.domain.line.retiming import place_on_line
from planner.domain.line.runs import block_numbers, departing, runs_of
from planner.domain.model import Placement, ResourceId, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import Minute, Span
from planner.ui.charts.rows import Row
from planner.ui.phrases import tasks_named
from planner.ui.tools.changes.change import Change, Fit, Sketch
from planner.ui.tools.changes.moving import Move


def move_on_line(plan: Plan, tasks: frozenset[TaskId], lead: TaskId) -> Change:
    """One run alone is a departure."""
    placed = frozenset(task for task in tasks if task in plan.schedule)
    jobs = {plan.job_of[task].id: plan.job_of[task] for task in placed}
    runs = runs_of(plan, plan.schedule, plan.job_of[lead], block_numbers(plan))
    if placed == {lead} and any(run.placement.task == lead for run in runs):
        return Departure(plan, lead)
    if not runs or any(
        task.id not in placed for job in jobs.values() for task in job.tasks if task.id in plan.schedule
    ):
        return Retiming(plan, placed, tasks_named(plan, list(placed)), lead)
    return Retiming(
        plan, placed, plan.job_of[lead].label if len(jobs) == 1 else wording.counted(len(jobs), "train"), lead
    )


class Retiming(Move):
    def touching(self, row: Row, near: Span) -> Iterator[Minute]:
        """The run in the hand just follows or precedes another through its block."""
        for bar in row.bars:
            if bar.start <= near[1] and bar.end >= near[0] and bar.task not in self.tasks:
                yield from (bar.end - self.lead_offset, bar.start - self.lead_offset - self.lead_length)

    def heading(self, placements: list[Placement]) -> str:
        by = min(placement.start for placement in placements) - self.anchor
        return f"{self.name}, {super().heading(placements)}{_shift(by)}"


class Departure(Change):
    """The rest of the train's journey follows as far as it must."""

    verb = "Move"

    def __init__(self, plan: Plan, task: TaskId) -> None:
        self._task, self._train = task, plan.job_of[task]
        self._runs = runs_of(plan, plan.schedule, self._train, block_numbers(plan))
        self._station = place_on_line(plan, next(run.origin for run in self._runs if run.placement.task == task))
        name = f"{self._train.label}'s departure from {self._station}"
        super().__init__(plan, frozenset(run.placement.task for run in self._runs), name)
        self._alone = alone = Retiming(plan, frozenset([task]), name, task)
        self.anchor, self.lead_length, self.changes_time = alone.anchor, alone.lead_length, alone.changes_time

    def sketch(self, minute: Minute, resource: ResourceId | None, within: Span | None = None) -> Sketch:
        placements, remarks = self._alone.sketch(minute, None)
        if not placements:
            return Sketch([], remarks)
        moved, last = departing(self.plan, self._runs, self._task, placements[0].start), self._runs[-1]
        end = next((new.end for new in moved if new.task == last.placement.task), last.placement.end)
        reaches = f"Reaches {place_on_line(self.plan, last.destination)} {wording.when(self.plan, end)}"
        return Sketch(moved, [f"{reaches}{_shift(end - last.placement.end)}.", *remarks])

    def fit(self, resource: ResourceId | None, span: Span) -> Fit:
        return self._alone.fit(None, span)

    def touching(self, row: Row, near: Span) -> Iterator[Minute]:
        return self._alone.touching(row, near)

    def heading(self, placements: list[Placement]) -> str:
        start = placements[0].start
        leaves = f"{self._train.label} leaves {self._station} {wording.when(self.plan, start)}"
        return leaves + _shift(start - self.anchor)


def _shift(minutes: int) -> str:
    return f" ({wording.duration(abs(minutes))} {'earlier' if minutes < 0 else 'later'})" if minutes else ""
