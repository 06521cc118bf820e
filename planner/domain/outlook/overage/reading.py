"""From a plan to its plant."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from datetime import timedelta
from itertools import pairwise

import numpy as np

from planner.domain.dates import monday_of
from planner.domain.model import ResourceId
from planner.domain.outlook import limits
from planner.domain.outlook.overage.ordering import Ordering
from planner.domain.outlook.overage.pace import Pace
from planner.domain.outlook.overage.paces import Paces, is_facility
from planner.domain.outlook.overage.plant import Activity, Group, Option, Plant, Skill, Wait
from planner.domain.outlook.overage.windows import Window, jobs_in, windows_of
from planner.domain.plan import Plan
from planner.domain.spans import Minute, Span, clip, length


def plant_of(plan: Plan) -> Plant:
    plant = Reading(plan).plant(give_up=lambda: False)
    assert plant is not None
    return plant


class Reading:
    """The weeks run from this one to that of the last due time or earliest finish. Raises `TooLargeError`."""

    def __init__(self, plan: Plan) -> None:
        limits.keep_within(sum(len(job.tasks) for job in jobs_in(plan)), limits.TASKS, "tasks")
        today = plan.clock.local(plan.now).date()
        dates = [monday_of(today) + timedelta(days=day) for day in range(7 * limits.WEEKS + 1)]
        midnights = [plan.clock.at(day) for day in dates]
        windows, unfit = windows_of(plan, Paces(plan, midnights))
        dues = (window.job.due for window in windows if window.job.due is not None and not window.fixed)
        last = max([plan.now + 1, *dues, *(window.end for window in windows)])
        weeks = bisect_right(midnights[::7], last - 1)
        limits.keep_within(weeks, limits.WEEKS, "weeks from now to the last due date or the end of the work")
        self._windows, self._midnights = windows, midnights[: 7 * weeks + 1]
        edges = [plan.now, *self._midnights[7::7]]
        self._options = _Options(plan, self._midnights, edges)

        needs = [_needs(plan, window) for window in windows]
        skills = {skill: index for index, skill in enumerate(dict.fromkeys(skill for own in needs for skill in own))}
        limits.keep_within(weeks * len(skills), limits.CELLS, "weeks of skills")
        self._needs = [tuple((skills[skill], count) for skill, count in own.items()) for own in needs]
        place = {window: index for index, window in enumerate(windows)}
        waits = (Wait(place[before], place[after], lag) for after in windows for before, lag in after.waits.items())
        self._bare = Plant(
            mondays=tuple(dates[: 7 * weeks : 7]),
            skills=tuple(Skill(skill, is_facility(plan, skill)) for skill in skills),
            groups=_groups(plan, skills, edges),
            activities=(),
            precedences=(),
            waits=tuple(waits),
            unfit=tuple(unfit),
        )

    def at_earliest(self) -> Plant:
        """A plant in which nothing can move. It is quick to make."""
        return self._with([[window.start] for window in self._windows])

    def plant(self, give_up: Callable[[], bool]) -> Plant | None:
        ordering = Ordering(self._windows, self._bare.waits, np.array(self._midnights))
        for index in reversed(range(len(self._windows))):
            if give_up():
                return None
            ordering.add(index)
        precedences = tuple(sorted(ordering.precedences, key=lambda precedence: precedence.after))
        return replace(self._with([starts.tolist() for starts in ordering.starts]), precedences=precedences)

    def _with(self, starts: list[list[Minute]]) -> Plant:
        activities = (
            Activity(window.task, window.job.id, needs, self._options.of(window, own), window.pace, window.mode)
            for window, needs, own in zip(self._windows, self._needs, starts, strict=True)
        )
        return replace(self._bare, activities=tuple(activities))


def _needs(plan: Plan, window: Window) -> Counter[str]:
    needs: Counter[str] = Counter()
    if window.end > max(window.start, plan.now):
        for need in plan.task[window.task].modes[window.mode].needs:
            needs[need.skill] += need.count
    return +needs


class _Options:
    def __init__(self, plan: Plan, midnights: Sequence[Minute], edges: Sequence[Minute]) -> None:
        self._plan, self._midnights, self._edges = plan, midnights, edges
        self._known: dict[Pace, dict[Minute, Option]] = defaultdict(dict)

    def of(self, window: Window, starts: list[Minute]) -> tuple[Option, ...]:
        if window.fixed:
            spans = self._plan.working(window.fixed)
            return (self._option(window.start, _by_week(spans, self._edges)),)
        pace, known = window.pace, self._known[window.pace]
        if new := [start for start in starts if start not in known]:
            counts = pace.time.count if pace.time else np.array
            begun = counts(np.array(new))[:, np.newaxis]
            work = np.diff(np.clip(counts(np.array(self._edges)), begun, begun + pace.minutes))
            known.update(zip(new, map(self._option, new, work.tolist()), strict=True))
        return tuple(known[start] for start in starts)

    def _option(self, start: Minute, work: Iterable[int]) -> Option:
        weeks = tuple((week, minutes) for week, minutes in enumerate(work) if minutes)
        return Option(bisect_right(self._midnights, start) - 1, start, weeks)


def _by_week(spans: Sequence[Span], edges: Sequence[Minute]) -> tuple[int, ...]:
    return tuple(length(clip(spans, *week)) for week in pairwise(edges))


def _groups(plan: Plan, skills: dict[str, int], edges: Sequence[Minute]) -> tuple[Group, ...]:
    hours: dict[tuple[str | None, tuple[Span, ...]], tuple[int, ...]] = {}
    alike: dict[tuple[tuple[int, ...], tuple[int, ...]], list[ResourceId]] = defaultdict(list)
    for resource in plan.resources:
        if own := tuple(sorted({skills[skill] for skill in (resource.id, *resource.skills) if skill in skills})):
            key = (resource.calendar, resource.down)
            if key not in hours:
                hours[key] = tuple(length(plan.available(resource, *week)) for week in pairwise(edges))
            alike[own, hours[key]].append(resource.id)
            limits.keep_within(len(alike) * (len(edges) - 1), limits.CELLS, "weeks of unlike resources")
    return tuple(Group(tuple(resources), *key) for key, resources in alike.items())
