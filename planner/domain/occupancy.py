"""Which tasks of a schedule are in the way of a placement."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator

from planner.domain.checker import held
from planner.domain.model import JobId, Placement, ResourceId, TaskId, Use
from planner.domain.plan import Plan
from planner.domain.spans import Minute, Span

Hold = tuple[Minute, Minute, TaskId]


class _Holds:
    def __init__(self, holds: Iterable[Hold]) -> None:
        self._holds = sorted(holds)
        self._longest = max((end - start for start, end, _ in self._holds), default=0)

    def between(self, start: Minute, end: Minute) -> list[Hold]:
        holds = self._holds
        near = holds[bisect_left(holds, (start - self._longest,)) : bisect_left(holds, (end,))]
        return [hold for hold in near if hold[1] > start]


class Occupancy:
    """An index of a plan's schedule. The part for a resource or a job is only worked out when asked for."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._uses: dict[ResourceId, list[tuple[Placement, Use]]] = defaultdict(list)
        self._resources: dict[ResourceId, _Holds] = {}
        self._jobs: dict[JobId, _Holds] = {}
        for placement in plan.schedule.values():
            for use in placement.uses:
                self._uses[use.resource].append((placement, use))

    def holding(self, resource: ResourceId, start: Minute, end: Minute) -> list[Hold]:
        """When tasks hold a resource between two minutes."""
        if resource not in self._resources:
            holds = ((*span, p.task) for p, use in self._uses[resource] for span in self._spans(p, use))
            self._resources[resource] = _Holds(holds)
        return self._resources[resource].between(start, end)

    def on_resources(self, placement: Placement) -> Iterator[tuple[TaskId, ResourceId]]:
        """The other tasks that hold one of a placement's resources when it does."""
        for use in placement.uses:
            for span in self._spans(placement, use):
                for _, _, task in self.holding(use.resource, *span):
                    if task != placement.task:
                        yield task, use.resource

    def in_job(self, placement: Placement) -> list[TaskId]:
        """The other tasks that a job which does one thing at a time has during a placement."""
        job, schedule = self._plan.job_of[placement.task], self._plan.schedule
        if job.parallel or placement.start >= placement.end:
            return []
        if job.id not in self._jobs:
            placed = (schedule[task.id] for task in job.tasks if task.id in schedule)
            self._jobs[job.id] = _Holds((p.start, p.end, p.task) for p in placed if p.start < p.end)
        holds = self._jobs[job.id].between(placement.start, placement.end)
        return [task for _, _, task in holds if task != placement.task]

    def _spans(self, placement: Placement, use: Use) -> list[Span]:
        if placement.calendar is None and placement.start == use.start < use.end == placement.end:
            return [(use.start, use.end)]
        return held(self._plan, placement, use, self._plan.working(placement))
