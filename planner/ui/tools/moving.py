"""What a drag would do to the plan, and what stands against it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from planner.domain import edits, wording
from planner.domain.checker import check_move
from planner.domain.conflicts import Conflict
from planner.domain.model import Placement, ResourceId, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import Minute, Span
from planner.ui.charts.layout import Bar, Row
from planner.ui.phrases import conflict_lines


class Proposal(NamedTuple):
    """The placements that a drop would make, and the lines to show beside them."""

    placements: tuple[Placement, ...]
    conflicts: list[Conflict]
    lines: list[str]


@dataclass(frozen=True)
class Move:
    """Placed tasks in hand. `resource` is the row that a single task was taken from, and may leave."""

    plan: Plan
    tasks: frozenset[TaskId]
    name: str
    resource: ResourceId | None = None

    @cached_property
    def free(self) -> list[Placement]:
        """Those that may move in time."""
        placements = (self.plan.schedule[task] for task in sorted(self.tasks))
        return [p for p in placements if not p.pinned_time and not self.plan.has_started(p)]

    @cached_property
    def span(self) -> Span:
        placements = self.free or [self.plan.schedule[task] for task in self.tasks]
        return min(p.start for p in placements), max(p.end for p in placements)

    def touching(self, row: Row) -> Iterator[Minute]:
        """The starts at which the work in hand would just follow or precede other work in a row or in its jobs."""
        plan, length = self.plan, self.span[1] - self.span[0]
        jobs = {plan.job_of[task].id: plan.job_of[task] for task in self.tasks}.values()
        related = (plan.schedule[task.id] for job in jobs for task in job.tasks if task.id in plan.schedule)
        yield from (job.release for job in jobs)
        others: list[Placement | Bar] = [*related, *(bar for lane in row.lanes for bar in lane)]
        for other in others:
            if other.task not in self.tasks:
                yield from (other.end, other.start - length)

    def to(self, start: Minute, resource: ResourceId | None) -> Proposal:
        """Nothing goes before now, where it would count as started."""
        minutes = max(start, self.plan.now) - self.span[0]
        placements, remarks = self._one(minutes, resource) if len(self.tasks) == 1 else self._several(minutes)
        if not placements:
            return Proposal((), [], remarks)
        if start < self.plan.now and self.free:
            remarks.append("Work cannot start before now.")
        conflicts = check_move(self.plan, placements)
        span = min(p.start for p in placements), max(p.end for p in placements)
        lines = [wording.period(self.plan, span), *remarks, *conflict_lines(self.plan, conflicts)]
        return Proposal(tuple(placements), conflicts, lines)

    def _one(self, minutes: int, resource: ResourceId | None) -> tuple[list[Placement], list[str]]:
        plan, (task,) = self.plan, self.tasks
        old = new = plan.schedule[task]
        if plan.has_started(old):
            return [], [f"{self.name} has started, so it cannot move."]
        if old.pinned_time and (old.pinned_resources or self.resource is None):
            return [], [f"{self.name} is pinned. Unpin it (U) to move it."]
        remarks = []
        if self.resource is not None and resource is not None and resource != self.resource:
            new = edits.reassigned(plan, old, self.resource, resource)
            if old.pinned_resources:
                new, remarks = old, ["Its resources are pinned. Unpin it (U) to change them."]
        if old.pinned_time and (minutes or new.start != old.start):
            remarks.append("Its time is pinned. Unpin it (U) to change that.")
            new = new if new.start == old.start else old
        elif minutes:
            new = edits.moved(plan, new, old.start + minutes)
        if not old.pinned_time and new.start != old.start + minutes:
            remarks.append("It follows a shift, so it starts when that shift does.")
        return [new], remarks

    def _several(self, minutes: int) -> tuple[list[Placement], list[str]]:
        if not self.free:
            return [], ["All of these tasks are pinned or have started, so none can move."]
        fixed = len(self.tasks) - len(self.free)
        remarks = [f"Leaves {wording.counted(fixed, 'pinned or started task')} in place."] if fixed else []
        return edits.shifted(self.plan, (p.task for p in self.free), minutes) if minutes else self.free, remarks
