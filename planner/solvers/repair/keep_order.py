"""Right Shift Affected: go through the tasks in their old order, and reassign or delay those that are hit."""

from copy import copy
from heapq import heappop, heappush

from planner.domain.conflicts import Cause, Reason
from planner.domain.line import has_station_limits
from planner.domain.model import Placement, ResourceId, TaskId
from planner.domain.occupancy import Occupancy
from planner.domain.plan import Schedule
from planner.domain.spans import Minute
from planner.solvers.repair.damage import Damage, LaterOnly
from planner.solvers.schedule.named.board import Board
from planner.solvers.schedule.named.diary import NEVER, Diary, FreeTime
from planner.solvers.schedule.named.staffing import earliest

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
        self._touched = set(damage.hit)
        self._books_late = not has_station_limits(brief.plan)
        self._unbooked: set[TaskId] = set()
        self._latest_first: list[tuple[Minute, TaskId]] = []
        for task, placement in brief.fixed.items():
            if placement is not self._given[task]:
                self._touch_around(placement)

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
            self._touch_around(placement)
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
        if home is None or task not in self._touched:
            return home
        self._book_from(home.start)
        return home if self.diary.has_room(home) else None

    def _book_from(self, minute: Minute) -> None:
        while self._latest_first and -self._latest_first[0][0] > minute:
            if (task := heappop(self._latest_first)[1]) in self._unbooked:
                self._unbooked.remove(task)
                self.diary.book(self.schedule[task])

    def _touch_around(self, placement: Placement) -> None:
        self._touched.add(placement.task)
        self._touched.update(self._old.in_job(placement), (task for task, _ in self._old.on_resources(placement)))

    def _least_disturbing(self, found: Placement) -> Placement:
        """The same time with its own resources where it can, and without those of later tasks where it can."""
        task, old = found.task, self._given.get(found.task)
        own, usual = ([use.resource for use in placement.uses] for placement in (old or found, found))
        ways = [way for way in self.brief.ways[task] if (way.mode, way.calendar) == (found.mode, found.calendar)]
        wanted = {resource for way in ways for demand in way.demands for resource in demand.candidates}
        spare = self._spare(wanted, found)
        idle = [r for r in sorted(wanted) if spare.resources[r].until(found.start) >= found.end]
        for diary, familiar in ((spare, own + usual), (self.diary, [r for r in own if r in idle] + idle + own)):
            for way in ways:
                if placement := earliest(diary, task, way, found.start, found.start, familiar):
                    return placement
        return found

    def _spare(self, resources: set[ResourceId], during: Placement) -> Diary:
        """A diary in which the tasks still to come have their old resources. It is only good for that time."""
        spare = copy(self.diary)
        spare.resources = dict(self.diary.resources)
        for resource in resources:
            free = spare.resources[resource] = FreeTime(False)
            free.edges = list(self.diary.resources[resource].edges)
            for start, end, task in self._old.holding(resource, during.start, during.end):
                if task != during.task and task not in self.schedule and task in self._homes:
                    free.mark(start, end, False)
        return spare
