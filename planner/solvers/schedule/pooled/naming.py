"""Giving out names: which track, machine and mechanics do each activity of a timetable.

A train keeps its track and a crew keeps its train where they can. Otherwise a task keeps what it had in the
given plan, and failing that the mechanic who has worked least is next.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from heapq import heappop, heappush
from itertools import groupby

from planner.domain.model import Placement, ResourceId, TaskId, Use
from planner.domain.plan import Plan
from planner.domain.slots.diary import NEVER, Diary
from planner.domain.slots.matching import match
from planner.domain.slots.staffing import add_stint
from planner.domain.slots.ways import Demand
from planner.domain.spans import Minute, Span
from planner.solvers.schedule.pooled.problem import Problem, Timetable


@dataclass(eq=False)
class _Place:
    """Room for one resource in a task."""

    task: TaskId
    job: int
    demand: Demand
    working: list[Span]
    planned: tuple[ResourceId, ...]  # the pool that the timetable has it from
    given: frozenset[ResourceId]  # the task's resources in the given plan
    pinned: bool  # a task pinned in time keeps those too, if nothing is against it
    stints: list[Use] = field(default_factory=list)


def name(
    plan: Plan, problem: Problem, timetable: Timetable, give_up: Callable[[], bool] = lambda: False
) -> dict[TaskId, Placement] | None:
    """The timetable and the fixed work as a schedule. None if it is beyond the pools' capacities, or was given up."""
    # Tracks of one kind fall into several pools when some have pinned work. Trains keep theirs best across all of them.
    split = any(
        len(claim.pools) > 1 and problem.pools[claim.pools[0]].holds
        for activity in problem.activities
        for claim in activity.options[0].claims
    )
    for keep_pools in (False, True) if split else (True,):
        if not give_up() and (schedule := _Naming(plan, problem, timetable, give_up).schedule(keep_pools)) is not None:
            return schedule
    return None


class _Naming:
    def __init__(self, plan: Plan, problem: Problem, timetable: Timetable, give_up: Callable[[], bool]) -> None:
        self.problem, self.timetable, self.give_up = problem, timetable, give_up
        self.diary = Diary(plan)
        self.diary.reach(problem.minute(max((slot.end for slot in timetable), default=0)))
        self.worked: dict[ResourceId, int] = defaultdict(int)
        self.last_job: dict[ResourceId, int] = {}
        self.places: list[_Place] = []
        job_index = {job.id: index for index, job in enumerate(problem.jobs)}
        for placement in sorted(problem.fixed, key=lambda placement: placement.start):
            self.diary.book(placement)
            for use in placement.uses:
                self.worked[use.resource] += use.end - use.start
                if use.start <= problem.origin:
                    self.last_job[use.resource] = job_index[plan.job_of[placement.task].id]
        for activity, slot in sorted(zip(problem.activities, timetable, strict=True), key=lambda pair: pair[1].start):
            way = activity.options[slot.option].way
            working = plan.work_from(problem.minute(slot.start), way.duration, way.calendar)
            had = plan.schedule.get(activity.task)
            given, pinned = (had.resources, had.pinned_time) if had else (frozenset(), False)
            for claim, demand in enumerate(way.demands):
                shares = (share for share in slot.shares if share.claim == claim and share.start == slot.start)
                pools = [problem.pools[share.pool].members for share in shares for _ in range(share.amount)]
                for members in (*pools, *[demand.candidates] * demand.amount)[: demand.amount]:
                    self.places.append(_Place(activity.task, activity.job, demand, working, members, given, pinned))

    def schedule(self, keep_pools: bool) -> dict[TaskId, Placement] | None:
        if not self._name_those_that_stay(keep_pools) or not self._name_those_that_hand_over():
            return None
        uses: dict[TaskId, list[Use]] = defaultdict(list)
        for place in sorted(self.places, key=lambda place: place.demand.need):
            uses[place.task] += place.stints
        schedule = {placement.task: placement for placement in self.problem.fixed}
        for activity, slot in zip(self.problem.activities, self.timetable, strict=True):
            task, way = activity.task, activity.options[slot.option].way
            start, end = self.problem.minute(slot.start), self.problem.minute(slot.end)
            schedule[task] = Placement(task, start, end, tuple(uses[task]), way.mode, way.calendar)
        return schedule

    def _name_those_that_stay(self, keep_pools: bool) -> bool:
        """In order of start, which never gets stuck within a pool."""
        diary, places = self.diary, [place for place in self.places if place.demand.stays]
        coming: dict[tuple[int, tuple[ResourceId, ...]], list[Minute]] = defaultdict(list)
        for place in reversed(places):
            coming[place.job, place.demand.candidates].append(place.working[0][0])

        def rank(resource: ResourceId) -> tuple[bool, bool, Minute, bool, int]:
            """Its own from before; else one that no job comes back for, or none for long."""
            owner = self.last_job.get(resource, -1)
            wanted_back = coming.get((owner, place.demand.candidates)) or [NEVER]
            stranger, new = owner != place.job, resource not in place.given
            return new and place.pinned, stranger, -wanted_back[-1], new, self.worked[resource]

        for place in places:
            start, end = place.working[0][0], place.working[-1][1]
            coming[place.job, place.demand.candidates].pop()
            mechanic = place.planned[0] in diary.mechanics
            choice = place.planned if keep_pools or mechanic else place.demand.candidates
            free = [resource for resource in choice if diary.blocked_until(resource, place.working) is None]
            if not free or self.give_up():
                return False
            resource = min(free, key=rank)
            for span in place.working if resource in diary.mechanics else [(start, end)]:
                diary.resources[resource].mark(*span, False)
            self._assign(place, resource, start, end)
        return True

    def _name_those_that_hand_over(self) -> bool:
        """Sweep through time with a matching of places to mechanics, which is only changed where it has to be."""
        free, places = self.diary.resources, [place for place in self.places if not place.demand.stays]
        # At each minute: first who leaves, then who comes back from a pause, then who starts.
        events = sorted(
            event
            for index, place in enumerate(places)
            for start, end in place.working
            for event in ((start, 1 + (start == place.working[0][0]), index), (end, 0, index))
        )
        holders: dict[ResourceId, int] = {}
        held: dict[int, tuple[ResourceId, Minute]] = {}
        leaving: list[tuple[Minute, ResourceId]] = []
        minute = 0

        def candidates(index: int) -> Iterator[ResourceId]:
            """The best idle mechanic, or else those who would have to be relieved first."""
            place = places[index]
            before, end = place.stints[-1].resource if place.stints else None, place.working[-1][1]
            idle = []
            for resource in place.demand.candidates:
                if resource not in holders and (until := free[resource].until(minute)) > minute:
                    new, stranger = resource not in place.given, self.last_job.get(resource) != place.job
                    unplanned = before is None and resource not in place.planned
                    fit = (resource != before, unplanned, -until if until < end else -end)
                    idle.append((fit, new and place.pinned, stranger, new, self.worked[resource], resource))
            if idle:
                yield min(idle)[-1]
            yield from (resource for resource in place.demand.candidates if resource in holders)

        def release(index: int) -> None:
            resource, since = held.pop(index)
            if since < minute:
                self._assign(places[index], resource, since, minute)

        def fill(index: int) -> bool:
            if not match(index, candidates, holders):
                return False
            for resource, holder in holders.items():
                if holder not in held or held[holder][0] != resource:
                    if holder in held:
                        release(holder)
                    held[holder] = resource, minute
                    if (until := free[resource].until(minute)) < places[holder].working[-1][1]:
                        heappush(leaving, (until, resource))
            return True

        batches = [(at, list(batch)) for at, batch in groupby(events, key=lambda event: event[0])][::-1]
        while batches:
            if self.give_up():
                return False
            minute = min(batches[-1][0], leaving[0][0] if leaving else NEVER)
            batch = batches.pop()[1] if batches[-1][0] == minute else []
            for index in (index for _, kind, index in batch if kind == 0):
                del holders[held[index][0]]
                release(index)
            vacant = []
            while leaving and leaving[0][0] == minute:
                if (resource := heappop(leaving)[1]) in holders:
                    vacant.append(holders.pop(resource))
                    release(vacant[-1])
            vacant += [index for _, kind, index in batch if kind]
            # Those who can keep their job choose before another job takes their crew.
            if len(vacant) > 1:
                crews = {job for resource, job in self.last_job.items() if resource not in holders}
                vacant.sort(key=lambda index: (not places[index].stints, places[index].job not in crews))
            if not all(fill(index) for index in vacant):
                return False
        return True

    def _assign(self, place: _Place, resource: ResourceId, start: Minute, end: Minute) -> None:
        add_stint(place.stints, Use(resource, place.demand.need, start, end))
        self.worked[resource] += end - start
        self.last_job[resource] = place.job
