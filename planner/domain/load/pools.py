"""How many with each skill are at work, and how many could be, minute by minute."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from planner.domain.model import Kind, Placement, Resource, ResourceId, TaskId, Use
from planner.domain.occupancy import held
from planner.domain.plan import Plan
from planner.domain.spans import WEEK, Minute, Span, clip, merge, subtract

Numbers = NDArray[np.int64]
_MARGIN = 5 * WEEK  # capacity is worked out this far around the work, where it might yet be moved


class Levels(NamedTuple):
    """Each level holds from its time to the next."""

    times: Numbers
    values: Numbers

    def at(self, minute: Minute) -> int:
        index = int(np.searchsorted(self.times, minute, "right")) - 1
        return int(self.values[index]) if index >= 0 else 0

    def running_total(self) -> Numbers:
        """Up to each of the times."""
        return np.concatenate(([0], np.cumsum(self.values[:-1] * np.diff(self.times))))

    def total(self, starts: Iterable[Minute], ends: Iterable[Minute]) -> int:
        """Level times minutes, over some spans."""
        running = self.running_total()
        before, after = (np.interp(list(edges), self.times, running).sum() for edges in (starts, ends))
        return round(float(after - before))

    def within(self, span: Span) -> int:
        return self.total(span[:1], span[1:])


@dataclass(frozen=True, eq=False)
class Pool:
    """Everyone with a skill. Who works with another of their skills is no capacity for this one meanwhile."""

    skill: str
    kind: Kind
    members: tuple[ResourceId, ...]
    load: Levels
    present: Levels  # on shift and not down; all levels have the same times
    elsewhere: Levels  # present, but at work with another skill
    unplaced: int  # minutes of work that are yet to be placed

    @cached_property
    def capacity(self) -> Levels:
        return self.level(self.present.values - self.elsewhere.values)

    @cached_property
    def overload(self) -> Levels:
        return self.level(np.maximum(self.load.values - self.capacity.values, 0))

    def level(self, values: NDArray[np.int64 | np.bool_]) -> Levels:
        return Levels(self.load.times, values.astype(np.int64))

    def full(self, count: int = 1) -> Levels:
        """1 while enough are present for a task that needs `count`, but too few of them are free."""
        return self.level((self.present.values >= count) & (self.capacity.values - self.load.values < count))

    def stretch(self, minute: Minute) -> Span | None:
        """The time around a minute in which load and capacity stay as they are."""
        times, changes = self.load.times, np.diff(self.load.values) | np.diff(self.capacity.values)
        edges = np.concatenate((times[:1], times[1:][changes != 0], times[-1:]))
        index = int(np.searchsorted(edges, minute, "right"))
        return (int(edges[index - 1]), int(edges[index])) if 0 < index < len(edges) else None


def pool_of(plan: Plan, skill: str) -> str:
    """Work that asks for one resource by name counts for its skill, if it has just the one."""
    resource = plan.resource.get(skill)
    return resource.skills[0] if resource and len(resource.skills) == 1 else skill


def pools(plan: Plan) -> list[Pool]:
    """One for each skill that some task asks for."""
    start, end = work_span(plan)
    start, end = min(start, plan.now) - _MARGIN, max(end, plan.now) + _MARGIN
    work: dict[str, list[Span]] = defaultdict(list)
    worked: dict[ResourceId, dict[str, list[Span]]] = defaultdict(lambda: defaultdict(list))
    for placement in plan.schedule.values():
        for skill, resource, span in _holds(plan, placement):
            work[skill].append(span)
            worked[resource][skill].append(span)
    there = {resource.id: plan.available(resource, start, end) for resource in plan.resources}
    waiting, found = _unplaced_work(plan), []
    for skill in sorted(work.keys() | waiting.keys()):
        members = plan.with_skill(skill)
        present = [span for member in members for span in there[member.id]]
        elsewhere = []
        for member in members:
            if other := merge(span for used, spans in worked[member.id].items() if used != skill for span in spans):
                elsewhere += subtract(other, subtract(other, there[member.id]))
        levels = _levels((start, end), work[skill], present, elsewhere)
        kind = members[0].kind if members else Kind.MECHANIC
        found.append(Pool(skill, kind, tuple(member.id for member in members), *levels, unplaced=waiting[skill]))
    return found


def work_span(plan: Plan) -> Span:
    """From the first start to the last end, widened to the visits of jobs with work to place."""
    placements = plan.schedule.values()
    open_jobs = [job for job in plan.jobs if any(task.id not in plan.schedule for task in job.tasks)]
    starts = [*(p.start for p in placements), *(job.release for job in open_jobs)]
    ends = [*(p.end for p in placements), *(job.due for job in open_jobs if job.due is not None)]
    return min(starts, default=plan.now), max((*starts, *ends), default=plan.now)


def tasks_behind(plan: Plan, skill: str, span: Span) -> list[TaskId]:
    """The tasks that make up a pool's load during a span."""
    near = (p for p in plan.schedule.values() if p.start < span[1] and p.end > span[0])
    return [p.task for p in near if any(s == skill and clip([hold], *span) for s, _, hold in _holds(plan, p))]


def _holds(plan: Plan, placement: Placement) -> Iterator[tuple[str, ResourceId, Span]]:
    needs = plan.mode_of(placement).needs
    for use in placement.uses:
        skill = pool_of(plan, needs[use.need].skill)
        if placement.calendar is None:
            yield skill, use.resource, (use.start, use.end)
        else:
            yield from ((skill, use.resource, s) for s in _paused(plan, placement, use, plan.resource[use.resource]))


def _paused(plan: Plan, placement: Placement, use: Use, resource: Resource) -> list[Span]:
    """A track is kept through a pause, but is no load while it is closed anyway."""
    working = plan.working(placement)
    if resource.kind is Kind.MECHANIC:
        return held(plan, placement, use, working)
    return merge([*working, *plan.available(resource, placement.start, placement.end)])


def _unplaced_work(plan: Plan) -> Counter[str]:
    """Each task counts in its first mode."""
    work: Counter[str] = Counter()
    for task in plan.task.values():
        if task.id not in plan.schedule:
            for need in task.modes[0].needs:
                work[pool_of(plan, need.skill)] += need.count * task.modes[0].duration
    return work


def _levels(within: Span, *piles: list[Span]) -> tuple[Levels, Levels, Levels]:
    """How many spans of each pile cover each time."""
    edges = [np.sort(np.array(pile, np.int64).reshape(-1, 2), axis=0) for pile in piles]
    times = np.unique(np.concatenate([within, *(pile.ravel() for pile in edges)]))
    first, second, third = (
        Levels(times, np.searchsorted(pile[:, 0], times, "right") - np.searchsorted(pile[:, 1], times, "right"))
        for pile in edges
    )
    return first, second, third
