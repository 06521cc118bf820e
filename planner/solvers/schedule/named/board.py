"""List scheduling: tasks are put down one by one, each at the first time that keeps every rule."""

from collections import ChainMap, Counter, defaultdict
from collections.abc import Callable, Mapping
from heapq import heapify, heappop, heappush
from typing import Any, NamedTuple

from planner.domain.conflicts import Cause, Reason
from planner.domain.line.stations import Stay, crowded, has_station_limits, stays
from planner.domain.model import JobId, Placement, ResourceId, TaskId
from planner.domain.slots.diary import NEVER
from planner.domain.slots.staffing import earliest
from planner.domain.spans import WEEK, Minute, Span
from planner.solvers.schedule.brief import Brief

# After this many delays for one task's sake they double, so that lags which can never hold are soon given up.
_PATIENCE = 300
# Redoing all that follows a delayed task keeps the order best, but on a busy line each delay sets off more.
_MOST_REWOUND = 5000


class Delay(NamedTuple):
    """A task that starts at `start` has to be later, for a lag or a full station to let the next one follow."""

    task: TaskId
    start: Minute
    minutes: int


class Board:
    """A `loyal` board would rather give a task the resources that it had than those that its job had last."""

    def __init__(self, brief: Brief, *, loyal: bool = False) -> None:
        self.brief, self.plan, self._loyal = brief, brief.plan, loyal
        self.diary = brief.diary()
        self.schedule: dict[TaskId, Placement] = dict(brief.fixed)
        self._familiar: dict[JobId, list[ResourceId]] = defaultdict(list)
        self._on_a_line = has_station_limits(self.plan)
        self._stays: dict[JobId, list[Stay]] = {}
        self._stations: dict[str, list[Span]] = defaultdict(list)
        for job in self.plan.jobs if self._on_a_line else ():
            self._note_stays(job.id)

    def put(self, placement: Placement) -> None:
        job = self.plan.job_of[placement.task].id
        self.schedule[placement.task] = placement
        self.diary.book(placement)
        recent = dict.fromkeys([*(use.resource for use in reversed(placement.uses)), *self._familiar[job]])
        self._familiar[job] = list(recent)[:12]
        if self._on_a_line:
            self._note_stays(job)

    def lift(self, task: TaskId) -> Placement:
        placement = self.schedule.pop(task)
        self.diary.cancel(placement)
        if self._on_a_line:
            self._note_stays(self.plan.job_of[task].id)
        return placement

    def put_pinned(self) -> None:
        """Put down the tasks pinned in time, with the resources they have where those can do it."""
        pinned = sorted((t for t in self.brief.pinned_starts if t in self.brief.ways), key=self.brief.heads.__getitem__)
        for task in pinned:
            if (given := self.brief.sound.get(task)) and self.diary.has_room(given):
                self.put(given)
        for task in pinned:
            start = self.brief.pinned_starts[task]
            if task not in self.schedule and (placement := self.first_fit(task, start, start)):
                self.put(placement)

    def put_back(self, given: Placement) -> None:
        """Return a task to a sound placement, if that breaks no rule."""
        current = self.lift(given.task)
        if self.diary.has_room(given) and self._keeps_links(given):
            self.put(given)
            if not (self._on_a_line and self._crowding(given.task)):
                return
            self.lift(given.task)
        self.put(current)

    def in_order(self, priority: Mapping[TaskId, Any]) -> list[TaskId]:
        """The tasks by priority, lowest first, but each after those it waits for."""
        waiting = {task: sum(link.before in priority for link in self.plan.links_into[task]) for task in priority}
        ready = [(priority[task], task) for task, count in waiting.items() if count == 0]
        heapify(ready)
        order = []
        while ready:
            order.append(heappop(ready)[1])
            for link in self.plan.links_from[order[-1]]:
                if link.after in waiting:
                    waiting[link.after] -= 1
                    if waiting[link.after] == 0:
                        heappush(ready, (priority[link.after], link.after))
        return order

    def put_all(
        self,
        order: list[TaskId],
        starts: Mapping[TaskId, Minute] | None = None,
        give_up: Callable[[], bool] = lambda: False,
    ) -> dict[TaskId, Reason]:
        """Put down tasks in this order, none before its entry in `starts`. Returns those that found no place.

        A board that is given up is left half done.
        """
        position = {task: index for index, task in enumerate(order)}
        failed: dict[TaskId, Reason] = {}
        not_before: dict[TaskId, Minute] = {}
        delays: Counter[TaskId] = Counter()
        give_up_at: dict[TaskId, Minute] = {}
        index = reached = rewound = 0
        while index < len(order) and not give_up():
            task = order[index]
            if task in self.schedule:  # it stayed down when an earlier task was delayed
                index += 1
                continue
            found = failed.get(task) or self._place(task, not_before.get(task, (starts or {}).get(task, -NEVER)))
            if isinstance(found, Delay) and found.task in position:
                delays[task] += 1
                start = found.start + (found.minutes << max(0, delays[task] - _PATIENCE) // 4)
                if start <= give_up_at.setdefault(task, self.diary.quiet_from + found.minutes + 2 * WEEK):
                    not_before[found.task] = start
                    undone = [found.task]
                else:  # the delays were for nothing: take them back
                    failed[task] = Reason(Cause.NO_ROOM)
                    job = self.plan.job_of[task]
                    undone = [t for t in not_before if t == found.task or self.plan.job_of[t] is job] or [task]
                    not_before = {t: start for t, start in not_before.items() if t not in undone}
                index = min(index, *(position[t] for t in undone))
                reached = max(reached, position[task])
                rewound += reached - index
                self._lift_behind(undone, order[index:reached], everything=rewound < _MOST_REWOUND)
                continue
            if not isinstance(found, Placement):
                failed[task] = found if isinstance(found, Reason) else Reason(Cause.NO_ROOM)
            index += 1
        return failed

    def _lift_behind(self, delayed: list[TaskId], later: list[TaskId], everything: bool) -> None:
        """Take up the later tasks, or only those of the delayed jobs and all that waits for them."""
        plan, lifted = self.plan, set[TaskId]()
        jobs = {plan.job_of[task].id for task in delayed}
        for task in (task for task in later if task in self.schedule):
            waits = (link.before in lifted for link in plan.links_into[task])
            if everything or plan.job_of[task].id in jobs or any(waits):
                self.lift(task)
                lifted.add(task)
                jobs.add(plan.job_of[task].id)

    def first_fit(self, task: TaskId, start: Minute, latest: Minute = NEVER, end: Minute = -NEVER) -> Placement | None:
        """Of the task's ways, the one that ends first, though not before `end`."""
        best = self.brief.sound.get(task) if self._loyal else None
        if best and not (start <= best.start <= latest and best.end >= end and self.diary.has_room(best)):
            best = None
        if best and best.start == start:
            return best
        familiar = self._familiar[self.plan.job_of[task].id]
        if had := self.plan.schedule.get(task):
            own = [use.resource for use in had.uses]
            familiar = own + familiar if self._loyal else familiar + own
        for way in self.brief.ways[task]:
            limit = latest if best is None else min(latest, best.end - way.duration - 1)
            found = earliest(self.diary, task, way, start, limit, familiar)
            while found and found.end < end:
                step = 1 if way.calendar else end - found.end  # with pauses, a minute later may end a night later
                found = earliest(self.diary, task, way, found.start + step, limit, familiar)
            if found and (best is None or found.end < best.end):
                best = found
        return best

    def _place(self, task: TaskId, not_before: Minute) -> Placement | Delay | Reason:
        plan, schedule = self.plan, self.schedule
        start, soonest_end, latest_end = max(not_before, self.brief.heads[task]), -NEVER, NEVER
        for link in plan.links_into[task]:
            if link.before not in schedule:
                return Reason(Cause.WAITS, other=link.before)
            start = max(start, schedule[link.before].end + link.min_lag)
        for link in plan.links_from[task]:
            if after := schedule.get(link.after):
                latest_end = min(latest_end, after.start - link.min_lag)
                if link.max_lag is not None:
                    soonest_end = max(soonest_end, after.start - link.max_lag)
        found = self.first_fit(task, start, latest_end - self.brief.shortest[task], soonest_end)
        if found is None or found.end > latest_end:
            return Reason(Cause.NO_TIME if latest_end == NEVER else Cause.NO_ROOM)
        for link in plan.links_into[task]:
            if link.max_lag is not None and (excess := found.start - schedule[link.before].end - link.max_lag) > 0:
                before = schedule[link.before]
                return Delay(link.before, before.start, 1 if before.calendar else excess)
        self.put(found)
        if self._on_a_line and (delay := self._crowding(task)):
            self.lift(task)
            return delay
        return found

    def _keeps_links(self, placement: Placement) -> bool:
        plan, schedule = self.plan, ChainMap({placement.task: placement}, self.schedule)
        for link in (*plan.links_into[placement.task], *plan.links_from[placement.task]):
            if link.before in schedule and link.after in schedule:
                lag = schedule[link.after].start - schedule[link.before].end
                if lag < link.min_lag or (link.max_lag is not None and lag > link.max_lag):
                    return False
        return True

    def _note_stays(self, job: JobId) -> None:
        old, new = self._stays.get(job, []), list(stays(self.plan, self.schedule, self.plan.job[job]))
        same = next(
            (index for index, (a, b) in enumerate(zip(old, new, strict=False)) if a != b), min(len(old), len(new))
        )
        for stay in old[same:]:
            self._stations[stay.station.id].remove((stay.start, stay.end))
        for stay in new[same:]:
            self._stations[stay.station.id].append((stay.start, stay.end))
        self._stays[job] = new

    def _crowding(self, task: TaskId) -> Delay | None:
        """If a train overfills a station before or after this run, how much later it has to get there."""
        for stay in reversed(self._stays[self.plan.job_of[task].id]):
            if task in (stay.inbound, stay.outbound):
                there = [(a, b) for a, b in self._stations[stay.station.id] if a < stay.end and b > stay.start]
                if over := crowded(there, stay.station.capacity or 0):
                    return Delay(stay.inbound, self.schedule[stay.inbound].start, max(1, over[-1][1] - stay.start))
        return None
