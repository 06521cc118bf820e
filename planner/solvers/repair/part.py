"""Some of the tasks as a pooled problem, with all others held where the best repair so far has them."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property
from math import gcd

from planner.domain.line.stations import has_station_limits
from planner.domain.model import Placement, TaskId
from planner.domain.plan import Schedule
from planner.domain.slots.diary import Diary
from planner.domain.spans import Minute, Span
from planner.solvers.schedule.brief import Brief
from planner.solvers.schedule.pooled.building import Builder, PoolLayout
from planner.solvers.schedule.pooled.problem import Pool, Problem


@dataclass(frozen=True)
class Scope:
    tasks: Collection[TaskId]
    window: Span  # in which they stay
    named: bool = True  # each resource that stays with a task is a pool of its own, so that the model picks names
    timed: bool = True  # if not, the tasks keep their starts
    roomy: bool = False  # no repair gains by going on after the window
    fine: bool = False  # the grid has to hold the smallest largest shift


class Part(Brief):
    def __init__(self, whole: Brief, schedule: Schedule, scope: Scope) -> None:
        plan, (since, until) = whole.plan, scope.window
        ways = {task: own for task, own in whole.ways.items() if task in scope.tasks}
        pinned_starts = {task: schedule[task].start for task in ways if task in whole.pinned_starts or not scope.timed}
        jobs = {plan.job_of[task].id: plan.job_of[task] for task in ways}
        related = {task.id for job in jobs.values() for task in job.tasks}
        related.update(link.before for task in ways for link in plan.links_into[task])
        related.update(link.after for task in ways for link in plan.links_from[task])
        everything = has_station_limits(plan)  # a train stands in a station between its tasks
        fixed = {
            task: placement
            for task, placement in schedule.items()
            if task not in ways
            and (everything or task in related or (placement.start < until and placement.end > since))
        }
        super().__init__(plan, fixed, ways, {}, pinned_starts)
        self._whole, self.scope, self.schedule = whole, scope, schedule

    @cached_property
    def heads(self) -> Mapping[TaskId, Minute]:
        since, whole = self.scope.window[0], self._whole.heads
        return {task: max(since, head, whole[task]) for task, head in super().heads.items()}

    def problem(self) -> Problem | None:
        builder = _PartBuilder(self)
        return builder.problem() if builder.tasks else None


class _PartBuilder(Builder):
    def __init__(self, part: Part) -> None:
        self._part = part
        super().__init__(part, part.schedule, False)

    def _horizon(self, schedule: Schedule) -> Minute:
        return self._part.scope.window[1]

    def _unit(self, timelines: list[list[Span]]) -> int:
        """The grid also has to hold where the tasks were and where they are."""
        schedules = (self.plan.schedule, self._part.schedule)
        placements = (schedule[task] for schedule in schedules for task in self.tasks if task in schedule)
        unit = gcd(super()._unit(timelines), *(minute - self.origin for p in placements for minute in _moments(p)))
        return self._finer(unit) if self._part.scope.fine else unit

    def _finer(self, unit: int) -> int:
        """Two tasks may share a step between them. Late jobs can trade any number of minutes."""
        jobs = [(self.plan.job_of[task], self._part.schedule[task].end) for task in self.tasks]
        unit = gcd(unit, *(job.due - self.origin for job, _ in jobs if job.due is not None))
        return 1 if unit % 2 or any(job.lateness(end) for job, end in jobs) else unit // 2

    def _layout(self, diary: Diary) -> PoolLayout:
        layout = super()._layout(diary)
        if not self._part.scope.named:
            return layout
        staying = {r for way in self.ways for demand in way.demands if demand.stays for r in demand.candidates}
        pools: list[Pool] = []
        for pool in layout.pools:
            pools += [Pool((one,), pool.holds) for one in pool.members] if pool.members[0] in staying else [pool]
        more = len(pools) - len(layout.pools)
        return PoolLayout(
            pools,
            {job: index + more for job, index in layout.turns.items()},
            {station: index + more for station, index in layout.stations.items()},
        )


def _moments(placement: Placement) -> set[Minute]:
    stints = (minute for use in placement.uses for minute in (use.start, use.end) if minute != placement.end)
    return {placement.start, *stints}
