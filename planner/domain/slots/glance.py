"""What is free around one task, read from the index of a schedule."""

from collections.abc import Callable

from planner.domain.model import ResourceId, TaskId
from planner.domain.occupancy import Hold, Occupancy
from planner.domain.slots.diary import FreeTime, FreeTimes
from planner.domain.spans import HOUR, Minute, Span

# Whether a task's hold on a resource, or on the job if that is None, counts as free time.
Yields = Callable[[TaskId, ResourceId | None], bool]


class _OnDemand(dict[ResourceId, FreeTime]):
    def __init__(self, read: Callable[[ResourceId], FreeTime]) -> None:
        self._read = read

    def __missing__(self, resource: ResourceId) -> FreeTime:
        return self.setdefault(resource, self._read(resource))


class Glance(FreeTimes):
    """Reads only the resources and the hours that a search asks about, so the size of the plan does not matter."""

    def __init__(self, index: Occupancy) -> None:
        super().__init__(index.plan)
        self.index = index
        self.reads = 0  # of one resource over one stretch; a measure of effort that repeats
        self._available: dict[object, list[Span]] = {}  # a whole shift of mechanics shares one entry

    def at(self, task: TaskId, since: Minute, yields: Yields | None = None) -> "Glance":
        """Begin afresh, for one task from a minute on. Its own placement is never in its way."""
        self._task, self._job, self._since, self._yields = task, self.plan.job_of[task], since, yields
        self.resources = _OnDemand(lambda resource: self._read(resource, FreeTime(False), since))
        self.jobs = {self._job.id: FreeTime(True)}
        self.horizon, self.quiet_from = since, max(self.quiet_from, self.index.last_end)
        return self

    def reach(self, minute: Minute) -> None:
        if minute > self.horizon:
            known, self.horizon = self.horizon, minute + max(HOUR // 4, minute - self._since)
            for span in self._taken(self.index.holding_job(self._job, known, self.horizon), None):
                self.jobs[self._job.id].mark(*span, False)
            for resource, free in self.resources.items():
                self._read(resource, free, known)

    def blocked_until(self, resource: ResourceId, working: list[Span]) -> Minute | None:
        if len(working) > 1 and resource not in self.mechanics:  # it is held even where it is closed
            taken = self._taken(self.index.holding(resource, working[0][0], working[-1][1]), resource)
            if taken:
                return taken[-1][1]
        return super().blocked_until(resource, working)

    def _read(self, key: ResourceId, free: FreeTime, start: Minute) -> FreeTime:
        self.reads += 1
        resource, end = self.plan.resource[key], self.horizon
        alike = resource.calendar, resource.down, start, end
        if (spans := self._available.get(alike)) is None:
            spans = self._available[alike] = self.plan.available(resource, start, end)
        for span in spans:
            free.mark(*span, True)
        for span in self._taken(self.index.holding(key, start, end), key) if spans else ():
            free.mark(*span, False)
        return free

    def _taken(self, holds: list[Hold], resource: ResourceId | None) -> list[Span]:
        own, yields = self._task, self._yields
        return [(a, b) for a, b, task in holds if task != own and not (yields and yields(task, resource))]
