"""Which tasks of a schedule are in the way of a placement."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator

from planner.domain.checker import held
from planner.domain.model import Placement, ResourceId, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import Minute, Span

_Hold = tuple[Minute, Minute, TaskId]


class Occupancy:
    """An index of a plan's schedule. A resource's part of it is only worked out when asked for."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._users: dict[ResourceId, dict[TaskId, Placement]] = defaultdict(dict)
        self._holds: dict[ResourceId, tuple[list[_Hold], int]] = {}
        for task, placement in plan.schedule.items():
            for use in placement.uses:
                self._users[use.resource][task] = placement

    def holding(self, resource: ResourceId, start: Minute, end: Minute) -> list[_Hold]:
        """When tasks hold a resource between two minutes."""
        if resource not in self._holds:
            users = self._users[resource].items()
            holds = sorted((*span, task) for task, placement in users for span in self._spans(placement, resource))
            self._holds[resource] = holds, max((until - since for since, until, _ in holds), default=0)
        holds, longest = self._holds[resource]
        near = holds[bisect_left(holds, (start - longest,)) : bisect_left(holds, (end,))]
        return [hold for hold in near if hold[1] > start]

    def on_resources(self, placement: Placement) -> Iterator[tuple[TaskId, ResourceId]]:
        """The other tasks that hold one of a placement's resources when it does."""
        for resource in dict.fromkeys(use.resource for use in placement.uses):
            for span in self._spans(placement, resource):
                yield from ((task, resource) for *_, task in self.holding(resource, *span) if task != placement.task)

    def in_job(self, placement: Placement) -> Iterator[TaskId]:
        """The other tasks that a job which does one thing at a time has during a placement."""
        job = self._plan.job_of[placement.task]
        for task in () if job.parallel else job.tasks:
            other = self._plan.schedule.get(task.id) if task.id != placement.task else None
            if other and max(other.start, placement.start) < min(other.end, placement.end):
                yield task.id

    def _spans(self, placement: Placement, resource: ResourceId) -> list[Span]:
        working = self._plan.working(placement)
        uses = (use for use in placement.uses if use.resource == resource)
        return [span for use in uses for span in held(self._plan, placement, use, working)]
