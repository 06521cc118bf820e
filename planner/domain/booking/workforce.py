"""The hours that the desk may give out: mechanics grouped by their skills, in intervals between breakpoints."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from itertools import pairwise
from typing import NamedTuple

from planner.domain.booking.repairs import Repair
from planner.domain.model import Kind
from planner.domain.plan import Plan
from planner.domain.spans import Minute, Span, merge

Group = tuple[str, ...]  # the skills, sorted, that some mechanics share


class Interval(NamedTuple):
    """A stretch in which nobody comes or goes, and no repair arrives or is due."""

    start: Minute
    end: Minute
    supply: dict[Group, float]  # minutes of work for each minute, after efficiency and the buffer

    def capacity(self, group: Group) -> float:
        return self.supply[group] * (self.end - self.start)


class Workforce:
    def __init__(self, plan: Plan, asked_for: Collection[str] = ()) -> None:
        """A mechanic whose id is among the skills `asked_for` is a group alone."""
        self._plan = plan
        self.share = 1 - (plan.buffer_percent or 0) / 100  # what the buffer leaves
        self._mechanics = [
            (resource, tuple(sorted({*resource.skills, *([resource.id] if resource.id in asked_for else [])})))
            for resource in plan.resources
            if resource.kind is Kind.MECHANIC
        ]
        self.skills = sorted({skill for _, group in self._mechanics for skill in group})

    def intervals(self, start: Minute, end: Minute, repairs: Iterable[Repair] = ()) -> list[Interval]:
        """Those from now on in which somebody works."""
        start = max(start, self._plan.now)
        changes: dict[Minute, list[tuple[Group, float]]] = defaultdict(list)
        for mechanic, group in self._mechanics:
            supply = mechanic.efficiency / 100 * self.share
            for comes, goes in self._plan.available(mechanic, start, end):
                changes[comes].append((group, supply))
                changes[goes].append((group, -supply))
        times = {time for repair in repairs for time in (repair.release, repair.due) if start < time < end}
        intervals, present = [], defaultdict[Group, float](float)
        for first, last in pairwise(sorted(times.union(changes))):
            for group, change in changes.get(first, ()):
                present[group] += change
            if at_work := {group: supply for group, supply in present.items() if supply > 1e-9}:
                intervals.append(Interval(first, last, at_work))
        return intervals

    def staffed(self, skills: Collection[str], start: Minute, end: Minute) -> list[Span]:
        """When somebody with one of the skills is at work."""
        able = {(one.calendar, one.down): one for one, group in self._mechanics if any(s in skills for s in group)}
        return merge(
            span for mechanic in able.values() for span in self._plan.available(mechanic, start, end) if self.share > 0
        )
