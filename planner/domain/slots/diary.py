"""When each resource and each job is still free."""

from abc import ABC, abstractmethod
from bisect import bisect_left, bisect_right

from planner.domain.model import JobId, Kind, Placement, ResourceId
from planner.domain.occupancy import held
from planner.domain.plan import Plan
from planner.domain.spans import DAY, WEEK, Minute, Span, clip

NEVER = 1 << 60


class FreeTime:
    """Free spans as one sorted list of their edges, so that a minute is free if an odd number lie at or before it."""

    __slots__ = ("edges",)

    def __init__(self, always: bool) -> None:
        self.edges = [-NEVER, NEVER] if always else []

    def until(self, minute: Minute) -> Minute:
        """When the free time around a minute ends; the minute itself if it is not free."""
        index = bisect_right(self.edges, minute)
        return self.edges[index] if index & 1 else minute

    def next(self, minute: Minute) -> Minute:
        """The first free minute from this one on."""
        index = bisect_right(self.edges, minute)
        return minute if index & 1 else self.edges[index] if index < len(self.edges) else NEVER

    def next_fit(self, minute: Minute, length: int) -> Minute:
        """The first minute from this one on with that much free time behind it."""
        edges = self.edges
        for index in range(bisect_right(edges, minute) | 1, len(edges), 2):
            start = max(minute, edges[index - 1])
            if edges[index] - start >= length:
                return start
        return NEVER

    def between(self, start: Minute, end: Minute) -> list[Span]:
        edges = self.edges
        first, last = bisect_right(edges, start), bisect_left(edges, end)
        inside = [start] * (first & 1) + edges[first:last] + [end] * (last & 1)
        return list(zip(inside[::2], inside[1::2], strict=True)) if start < end else []

    def mark(self, start: Minute, end: Minute, free: bool) -> None:
        edges = self.edges
        first, last = bisect_left(edges, start), bisect_right(edges, end)
        edges[first:last] = [start] * (first & 1 != free) + [end] * (last & 1 != free)


class FreeTimes(ABC):
    """The free time of resources and jobs, known as far ahead as has been asked for."""

    resources: dict[ResourceId, FreeTime]
    jobs: dict[JobId, FreeTime]
    horizon: Minute

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.mechanics = {resource.id for resource in plan.resources if resource.kind is Kind.MECHANIC}
        holidays = [plan.clock.at(day) + 2 * DAY for calendar in plan.calendars for day in calendar.closed]
        # From this minute on every week is like the one before.
        self.quiet_from = max([plan.now, *holidays, *(end for r in plan.resources for _, end in r.down)])

    @abstractmethod
    def reach(self, minute: Minute) -> None:
        """Make sure that what is free is known up to a minute."""

    def blocked_until(self, resource: ResourceId, working: list[Span]) -> Minute | None:
        """None if a resource can do all of the work, else a minute before which no later start will do either."""
        free = self.resources[resource]
        if len(working) > 1 and resource not in self.mechanics:
            holding = self.plan.available(self.plan.resource[resource], working[0][0], working[-1][1])
            working = [*working, *holding]
        for start, end in working:
            if (until := free.until(start)) < end:
                return min(free.next(until), self.horizon)
        return None


class Diary(FreeTimes):
    """Starts empty, and has placements booked in it one by one."""

    def __init__(self, plan: Plan) -> None:
        super().__init__(plan)
        self.resources = {resource.id: FreeTime(False) for resource in plan.resources}
        self.jobs = {job.id: FreeTime(True) for job in plan.jobs if not job.parallel}
        self.horizon = min(plan.now, min((placement.start for placement in plan.schedule.values()), default=plan.now))

    def reach(self, minute: Minute) -> None:
        if minute > self.horizon:
            start, self.horizon = self.horizon, minute + 2 * WEEK
            for resource in self.plan.resources:
                for span in self.plan.available(resource, start, self.horizon):
                    self.resources[resource.id].mark(*span, True)

    def book(self, placement: Placement) -> None:
        start, end = placement.start, placement.end
        if start >= end:
            return
        self.reach(end)
        self.quiet_from = max(self.quiet_from, end)
        if job := self.jobs.get(self.plan.job_of[placement.task].id):
            job.mark(start, end, False)
        for resource, span in self._holds(placement):
            self.resources[resource].mark(*span, False)

    def cancel(self, placement: Placement) -> None:
        """Undo the booking of a placement that broke no rule."""
        if placement.start >= placement.end:
            return
        if job := self.jobs.get(self.plan.job_of[placement.task].id):
            job.mark(placement.start, placement.end, True)
        for resource, span in self._holds(placement):
            # What is held through a pause may be closed in it.
            for part in self.plan.available(self.plan.resource[resource], *span) if placement.calendar else (span,):
                self.resources[resource].mark(*part, True)

    def has_room(self, placement: Placement) -> bool:
        """Whether the job and the resources of a placement are free for it."""
        self.reach(placement.end)
        job = self.jobs.get(self.plan.job_of[placement.task].id)
        if job and job.until(placement.start) < placement.end:
            return False
        working = self.plan.working(placement)
        return all(
            self.blocked_until(use.resource, clip(working, use.start, use.end)) is None for use in placement.uses
        )

    def _holds(self, placement: Placement) -> list[tuple[ResourceId, Span]]:
        working = self.plan.working(placement)
        return [(use.resource, span) for use in placement.uses for span in held(self.plan, placement, use, working)]
