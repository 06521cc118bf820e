"""ESTA+ as a member of a run: a pass over the whole plan, then over one part after another with the rest held."""

from collections.abc import Iterator
from math import ceil
from random import Random

from planner.domain.model import Objective
from planner.solvers.schedule.esta.flattening import flatten, loosest_order, tightest_conflict
from planner.solvers.schedule.esta.intervals import Layout
from planner.solvers.schedule.pooled.exchange import Exchange
from planner.solvers.schedule.pooled.problem import Activity, Problem, Share, Slot, Timetable
from planner.solvers.schedule.pooled.windows import earliest_finishes, part_of

NAME = "esta"
_MOST_AT_ONCE = 4000  # activities; the network takes memory by their square
_MOST_JOBS = 16  # in a part
_YIELD_SHARE = 0.25  # of the passes; one job lets all others go first, or none would ever lose its place
_TIGHTEST_SHARE = 0.2  # of the passes; the other rule tends to end jobs sooner


class Esta:
    def __init__(self, exchange: Exchange) -> None:
        self._exchange, self._run, self._problem = exchange, exchange.run, exchange.problem
        self._random = Random(self._run.request.seed)
        self._current, self._cost = exchange.best, exchange.cost

    def work(self) -> None:
        """An iteration is one pass."""
        for _, chosen in zip(self._run.steps(), self._parts(), strict=False):
            self._pass(chosen)
            self._exchange.offer_if_due()

    def _pass(self, chosen: list[int]) -> None:
        random = self._random
        part, indexes = part_of(self._problem, self._current, chosen)
        slots = [self._current[index] for index in indexes]
        rule = tightest_conflict if random.random() < _TIGHTEST_SHARE else loosest_order
        flat = flatten(Layout(part, self._varied(part, slots)), self._targets(part, slots), rule, self._run.over)
        if flat is None:
            return
        changed = dict(zip(indexes, flat, strict=True))
        merged = [changed.get(index, slot) for index, slot in enumerate(self._current)]
        if (cost := self._exchange.cost_of(merged)) <= self._cost:
            self._current, self._cost = merged, cost
            self._exchange.hand_in(merged, NAME)

    def _parts(self) -> Iterator[list[int]]:
        """Everything, in batches of jobs if there is too much, and then the work around random moments."""
        activities, finishes = self._problem.activities, self._problem.finishes(self._current)
        order = sorted(range(len(activities)), key=lambda index: (finishes[activities[index].job] or 0, index))
        size = ceil(len(order) / ceil(len(order) / _MOST_AT_ONCE))
        yield from (order[first : first + size] for first in range(0, len(order), size))
        while True:
            yield self._around(self._pivot())

    def _pivot(self) -> Slot:
        """Any slot, but more often one of a job that is late."""
        problem, slots = self._problem, self._current
        if self._cost[0] and self._random.random() < 0.3:
            ends = ((problem.jobs[a.job], slot) for a, slot in zip(problem.activities, slots, strict=True))
            slots = [slot for job, slot in ends if job.lateness(problem.minute(slot.end))] or slots
        return self._random.choice(slots)

    def _around(self, pivot: Slot) -> list[int]:
        """What is left of a few jobs that are in the workshop near one slot; for a makespan, of all jobs."""
        random, slots, activities = self._random, self._current, self._problem.activities
        since = pivot.start - random.expovariate(0.2) * (pivot.end - pivot.start + 1)
        left = [index for index, slot in enumerate(slots) if slot.end >= since]
        if self._problem.objective is Objective.TURNAROUND:
            distance: dict[int, int] = {}
            for index in left:
                job = activities[index].job
                away = max(0, activities[index].earliest - pivot.end, pivot.start - slots[index].end)
                distance[job] = min(away, distance.get(job, away))
            near = sorted(distance, key=lambda job: (distance[job], random.random()))
            jobs = set(near[: round(_MOST_JOBS ** random.random())])
            left = [index for index in left if activities[index].job in jobs]
        return sorted(left, key=lambda index: slots[index].start)[-_MOST_AT_ONCE:]

    def _targets(self, part: Problem, slots: Timetable) -> list[float]:
        """When each activity should end: when its job does now, less a random share of the time that it loses."""
        random = self._random
        if part.objective is Objective.MAKESPAN:
            makespan = max(slot.end for slot in slots)
            return [slot.end + random.random() ** 3 * (makespan - slot.end) for slot in slots]
        finishes, soonest, targets = part.finishes(slots), earliest_finishes(part), {}
        jobs, last = sorted({activity.job for activity in part.activities}), part.minute(max(s.end for s in slots))
        yielding = random.choice(jobs) if random.random() < _YIELD_SHARE else None
        for job in jobs:
            minute = last if job == yielding else random.uniform(soonest[job] or 0, finishes[job] or 0)
            targets[job] = (minute - part.origin) / part.unit
        return [targets[activity.job] for activity in part.activities]

    def _varied(self, part: Problem, slots: Timetable) -> Timetable:
        """Precedences cannot change how a task is done, so most passes try that for one task at random."""
        guide = list(slots)
        flexible = [index for index, activity in enumerate(part.activities) if len(activity.options) > 1]
        if flexible and self._random.random() < 0.7:
            index = self._random.choice(flexible)
            guide[index] = self._another_way(part.activities[index], guide[index])
        return guide

    def _another_way(self, activity: Activity, slot: Slot) -> Slot:
        option, shares = self._random.randrange(len(activity.options)), []
        for index, claim in enumerate(activity.options[option].claims):
            if claim.stays and len(claim.pools) > 1:
                members = [pool for pool in claim.pools for _ in self._problem.pools[pool].members]
                pools = self._random.sample(members, claim.amount)
                shares += [Share(index, pool, slot.start, slot.end, 1) for pool in pools]
        return slot._replace(option=option, shares=tuple(shares))
