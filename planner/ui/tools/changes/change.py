"""Work in hand: from a minute and a row to the placements that a drop would make."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator
from typing import NamedTuple

from planner.domain import wording
from planner.domain.checker import check_move
from planner.domain.conflicts import Conflict, Rule
from planner.domain.model import Placement, ResourceId, TaskId
from planner.domain.plan import Plan
from planner.domain.pushing import push, push_sentences
from planner.domain.spans import Minute, Span
from planner.ui.charts.rows import Row
from planner.ui.tools.changes.obstacles import obstacle_lines

_MOST_NAMED = 3


class Sketch(NamedTuple):
    """Placements that have not been checked yet. With none, the remarks say why."""

    placements: list[Placement]
    remarks: list[str]


class Proposal(NamedTuple):
    """The ghosts, and the lines to show beside them."""

    placements: tuple[Placement, ...]
    conflicts: list[Conflict]
    lines: list[str]
    whole: bool = True  # or there are more placements than these


class Fit(NamedTuple):
    """The minutes that the hand can aim at without a conflict, and the time that the work would then take up."""

    aims: list[Span]
    room: list[Span]


NO_FIT = Fit([], [])


class Change(ABC):
    """The hand aims at a minute, and at a resource if it is on a chart of resources."""

    verb: str
    anchor: Minute  # the minute that follows the hand, as it was at first
    lead_offset = lead_length = 0  # where the bar in the hand lies from there, and how long it is
    changes_row = False
    changes_time = True

    def __init__(self, plan: Plan, tasks: frozenset[TaskId], name: str) -> None:
        self.plan, self.tasks, self.name = plan, tasks, name

    @abstractmethod
    def sketch(self, minute: Minute, resource: ResourceId | None, within: Span | None = None) -> Sketch:
        """Work that would lie outside `within` may be left out."""

    @abstractmethod
    def fit(self, resource: ResourceId | None, span: Span) -> Fit:
        """Where the work fits in one row."""

    @property
    def eligible(self) -> Collection[ResourceId]:
        return ()

    def reach(self) -> tuple[int, ...]:
        """How far the edges of the work lie from the anchor."""
        return (0,)

    def touching(self, row: Row, near: Span) -> Iterator[Minute]:
        """The aims at which the work would just follow or precede other work in a row, or in its job."""
        plan, reach = self.plan, self.reach()
        spans = [(bar.start, bar.end) for lane in row.lanes for bar in lane if bar.task not in self.tasks]
        job = plan.job_of[next(iter(self.tasks))]
        if len(self.tasks) <= len(job.tasks) and all(plan.job_of[task] is job for task in self.tasks):
            others = (plan.schedule.get(task.id) for task in job.tasks if task.id not in self.tasks)
            spans += [(job.release, job.release), *((other.start, other.end) for other in others if other)]
        for start, end in spans:
            if start <= near[1] and end >= near[0]:
                yield from (end - reach[0], start - reach[-1])

    def mended(self, sketch: Sketch, resource: ResourceId | None) -> Sketch:
        """In push mode: the sketch without the conflicts that no pushing of other work would end."""
        return sketch

    def propose(self, sketch: Sketch, effort: int) -> Proposal:
        """Check a sketch. With any `effort`, other work is pushed out of its way."""
        plan, (placements, remarks) = self.plan, sketch
        if not placements:
            return Proposal((), [], remarks)
        pushed = push(plan, placements, effort) if effort else None
        conflicts = pushed.conflicts if pushed else check_move(plan, placements)
        conflicts = sorted(conflicts, key=lambda conflict: conflict.rule is not Rule.SKILL)  # no other time mends that
        lines = [self.heading(placements), *remarks, *self._frozen(placements)]
        lines += [*(push_sentences(plan, pushed)[:3] if pushed else ()), *obstacle_lines(plan, conflicts, self.tasks)]
        ghosts = (*placements, *(pushed.followers if pushed else ()))
        return Proposal(ghosts, conflicts, lines, pushed is None or pushed.finished)

    def heading(self, placements: list[Placement]) -> str:
        return wording.period(self.plan, (min(p.start for p in placements), max(p.end for p in placements)))

    def result(self, placements: Collection[Placement]) -> Plan:
        return self.plan.with_placements(placements)

    def _frozen(self, placements: list[Placement]) -> list[str]:
        plan = self.plan
        if plan.free_from == plan.now:
            return []
        until = wording.when(plan, plan.free_from)
        if any(map(plan.is_frozen, placements)):
            return [f"This is in the frozen period, which lasts until {until}."]
        were = (plan.schedule[new.task] for new in placements if new.task in plan.schedule)
        return [f"This takes work out of the frozen period, which lasts until {until}."] * any(
            map(plan.is_frozen, were)
        )


def with_whom(plan: Plan, placement: Placement) -> list[str]:
    names = dict.fromkeys(plan.resource[use.resource].label for use in placement.uses)
    return [f"With {wording.listed(names, _MOST_NAMED)}."] if names else []


def fit_of(plan: Plan, starts: list[Span], like: Placement, offset: int = 0) -> Fit:
    """From the starts at which a placement fits. It lies `offset` minutes after the anchor."""
    duration = plan.mode_of(like).duration
    ends = (plan.work_from(last - 1, duration, like.calendar) for _, last in starts)
    room = [(first, work[-1][1] if work else last) for (first, last), work in zip(starts, ends, strict=True)]
    return Fit([(first - offset, last - offset) for first, last in starts], room)
