"""Right Shift Affected: go through the tasks in their old order, and reassign or delay those that are hit."""

from collections.abc import Mapping
from copy import copy
from heapq import heappop, heappush

from planner.domain.conflicts import Cause, Reason
from planner.domain.line.stations import has_station_limits
from planner.domain.model import Placement, ResourceId, TaskId
from planner.domain.occupancy import Occupancy
from planner.domain.plan import Schedule
from planner.domain.slots.diary import NEVER, Diary, FreeTime
from planner.domain.slots.staffing import earliest
from planner.domain.spans import Minute, Span
from planner.solvers.repair.damage import Damage, LaterOnly
from planner.solvers.schedule.named.board import Board

_ATTEMPTS = 4


def shift_right(brief: LaterOnly, damage: Damage) -> tuple[Schedule, dict[TaskId, Reason]]:
    """A schedule, and the tasks that found no place in it. New work goes into the gaps that the old leaves."""
    given, deadlines = brief.plan.schedule, brief.deadlines
    tasks = (task for task in brief.ways if task not in brief.pinned_starts)
    priority = {
        task: (min(given[task].start if task in given else NEVER, deadlines.get(task, NEVER)), brief.heads[task])
        for task in tasks
    }
    _lead_placed_work(brief, priority)
    for _ in range(_ATTEMPTS):
        sweep = _Sweep(brief, damage)
        sweep.put_pinned()
        failed = sweep.put_all(sweep.in_order(priority))
        squeezed = [task for task, reason in failed.items() if reason.cause is Cause.NO_ROOM]
        if not squeezed:
            break
        # What a pin or a lag will not wait for has to jump the queue.
        first = min(priority.values())[0] - 1
        priority |= {task: (first, brief.heads[task]) for task in squeezed}
        _lead_placed_work(brief, priority)
    return sweep.schedule, failed


def _lead_placed_work(brief: LaterOnly, priority: dict[TaskId, tuple[Minute, Minute]]) -> None:
    """A task is as urgent as what waits for it, or the rest of the plan would pass them both."""
    for task in reversed(brief.ways):
        if task in priority:
            for link in brief.plan.links_into[task]:
                if link.before in priority and priority[link.before][0] > priority[task][0]:
                    priority[link.before] = priority[task][0], priority[link.before][1]


class _Sweep(Board):
    """A board that waves through what nothing has touched, and only books it once a search comes near."""

    def __init__(self, brief: LaterOnly, damage: Damage) -> None:
        super().__init__(brief)
        self._given, self._homes = brief.plan.schedule, damage.homes
        self._old = Occupancy(brief.plan)
        self._hit, self._calm = damage.hit, FreeTime(True)  # the time in which nothing has changed
        self._books_late = not has_station_limits(brief.plan)
        self._unbooked: set[TaskId] = set()
        self._latest_first: list[tuple[Minute, TaskId]] = []
        for task, placement in brief.fixed.items():
            if placement is not self._given[task]:
                self._stir(placement)

    def put_pinned(self) -> None:
        pinned = sorted((start, task) for task, start in self.brief.pinned_starts.items() if task in self.brief.ways)
        for _, task in pinned:
            if (home := self._home_if_free(task)) is not None:
                self.put(home)
        for start, task in pinned:
            if task not in self.schedule and (placement := self.first_fit(task, start, start)):
                self.put(placement)

    def put(self, placement: Placement) -> None:
        task = placement.task
        if placement is not self._given.get(task):
            self._stir(placement)
        elif self._books_late:
            self.schedule[task] = placement
            self._unbooked.add(task)
            heappush(self._latest_first, (-placement.end, task))
            return
        super().put(placement)

    def lift(self, task: TaskId) -> Placement:
        if task not in self._unbooked:
            return super().lift(task)
        self._unbooked.remove(task)
        return self.schedule.pop(task)

    def first_fit(self, task: TaskId, start: Minute, latest: Minute = NEVER, end: Minute = -NEVER) -> Placement | None:
        home = self._homes.get(task)
        if home and home.start == start <= latest and home.end >= end and self._home_if_free(task):
            return home
        self._book_from(start)
        found = super().first_fit(task, start, latest, end)
        old = self._given.get(task)
        if old and found and found.start != old.start == start and end == -NEVER:
            found = super().first_fit(task, start, start) or found  # a slower way is better than a later one
        return found and self._least_disturbing(found)

    def _home_if_free(self, task: TaskId) -> Placement | None:
        home = self._homes.get(task)
        if home is None or (task not in self._hit and self._calm.until(home.start) >= home.end):
            return home
        self._book_from(home.start)
        return home if self.diary.has_room(home) else None

    def _book_from(self, minute: Minute) -> None:
        while self._latest_first and -self._latest_first[0][0] > minute:
            if (task := heappop(self._latest_first)[1]) in self._unbooked:
                self._unbooked.remove(task)
                self.diary.book(self.schedule[task])

    def _stir(self, placement: Placement) -> None:
        if placement.start < placement.end:
            self._calm.mark(placement.start, placement.end, False)

    def _least_disturbing(self, found: Placement) -> Placement:
        """The same time without the resources of tasks still to come if that can be done, else with few of them."""
        task, old = found.task, self._given.get(found.task, found)
        own = [use.resource for use in old.uses]
        needs = {use.need for use in found.uses if use.resource not in own or self._claims(use.resource, found)}
        if not needs:
            return found
        ways = [way for way in self.brief.ways[task] if (way.mode, way.calendar) == (found.mode, found.calendar)]
        wanted = dict.fromkeys(r for way in ways for d in way.demands if d.need in needs for r in d.candidates)
        claims = {resource: self._claims(resource, found) for resource in wanted}
        idle = [
            resource for resource in (*own, *(use.resource for use in found.uses), *wanted) if not claims.get(resource)
        ]
        for diary, familiar in ((self._without(claims), idle), (self.diary, idle + own)):
            for way in ways:
                if placement := earliest(diary, task, way, found.start, found.start, familiar):
                    return placement
        return found

    def _claims(self, resource: ResourceId, during: Placement) -> list[Span]:
        """When tasks still to come had a resource. Those of the same job do not count, as they must move anyway."""
        job_of, job = self.plan.job_of, self.plan.job_of[during.task]
        return [
            (start, end)
            for start, end, task in self._old.holding(resource, during.start, during.end)
            if task not in self.schedule and task != during.task and (job.parallel or job_of[task] is not job)
        ]

    def _without(self, claims: Mapping[ResourceId, list[Span]]) -> Diary:
        spare = copy(self.diary)
        spare.resources = dict(self.diary.resources)
        for resource, spans in claims.items():
            if spans:
                free = spare.resources[resource] = FreeTime(False)
                free.edges = list(self.diary.resources[resource].edges)
                for span in spans:
                    free.mark(*span, False)
        return spare
