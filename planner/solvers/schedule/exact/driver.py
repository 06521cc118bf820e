"""Using an exact solver: on the whole plan, or on one neighbourhood after another with the rest held."""

from dataclasses import replace
from random import Random

from planner.domain.model import Job, Objective
from planner.solvers.engines.limit import Limit
from planner.solvers.schedule.exact.goal import Engine, Outcome
from planner.solvers.schedule.pooled.exchange import Exchange
from planner.solvers.schedule.pooled.problem import Problem, Share, Slot, Timetable
from planner.solvers.schedule.pooled.windows import part_of, tightened

_STEP_SECONDS = 0.6


class Driver:
    def __init__(self, exchange: Exchange, engine: Engine, name: str) -> None:
        self.exchange, self.run, self.problem = exchange, exchange.run, exchange.problem
        self._engine, self._name = engine, name
        self._random = Random(f"{self.run.request.seed} 0")
        self._current = exchange.best
        self._size = 20.0

    def whole_problem(self) -> tuple[Problem, Timetable]:
        start = self.exchange.best
        return tightened(self.problem, self.exchange.cost_of(start), self.run.result.lateness_bound), start

    def whole(self, seconds: float, workers: int = 1) -> None:
        """Solve for everything at once."""
        limit = self._limit(seconds)._replace(workers=workers if self.run.timed else 1)
        self._take(self._engine(*self.whole_problem(), limit, self._take))
        self.exchange.offer()

    def step(self) -> None:
        """Solve one neighbourhood, larger next time if it was easy."""
        exchange = self.exchange
        if exchange.cost < exchange.cost_of(self._current):
            self._current = exchange.best
        part, indexes = part_of(self.problem, self._current, self._neighbourhood())
        start = [self._current[index] for index in indexes]
        if part.objective is Objective.MAKESPAN and max(s.end for s in start) < max(s.end for s in self._current):
            part = _packing(part, max(slot.end for slot in self._current))
        part = tightened(_nearby(part, start), part.cost(part.finishes(start)))
        outcome = self._engine(part, start, self._limit(_STEP_SECONDS), lambda _: None)
        self._size = min(len(self._current), max(4, self._size * (1.15 if outcome.solved else 0.8)))
        if outcome.timetable is None or [slot[:3] for slot in outcome.timetable] == [slot[:3] for slot in start]:
            exchange.offer_if_due()
            return
        changed = dict(zip(indexes, outcome.timetable, strict=True))
        merged = [changed.get(index, slot) for index, slot in enumerate(self._current)]
        if exchange.cost_of(merged) > exchange.cost_of(self._current):
            return
        self._current = self._with_shares(merged) or self._current
        exchange.hand_in(self._current, self._name)

    def _limit(self, seconds: float) -> Limit:
        left, seed = self.run.left(), self._random.getrandbits(30)
        if not self.run.timed:
            return Limit(left, self.run.over, seed=seed, effort=seconds)
        return Limit(min(seconds, left), self.run.over, seed=seed)

    def _take(self, outcome: Outcome) -> None:
        better = outcome.timetable and self.exchange.cost_of(outcome.timetable) < self.exchange.cost
        if better and outcome.timetable and (timetable := self._with_shares(outcome.timetable)):
            self.exchange.hand_in(timetable, self._name)
        if outcome.bounds:
            self.run.prove(outcome.bounds)

    def _with_shares(self, timetable: Timetable) -> Timetable | None:
        """Exact models leave out the shares that are obvious, and those that only the naming can work out."""
        completed = []
        for activity, slot in zip(self.problem.activities, timetable, strict=True):
            known = {share.claim for share in slot.shares}
            missing = [(i, claim) for i, claim in enumerate(activity.options[slot.option].claims) if i not in known]
            if any(len(claim.pools) > 1 for _, claim in missing):
                return self.exchange.with_shares(timetable)
            shares = (Share(i, claim.pools[0], slot.start, slot.end, claim.amount) for i, claim in missing)
            completed.append(Slot(*slot[:3], (*slot.shares, *shares)))
        return completed

    def _neighbourhood(self) -> list[int]:
        """The work around one moment, or the rest of the jobs that are in the workshop then."""
        slots, activities, random = self._current, self.problem.activities, self._random
        moment, size = random.choice(slots).start, round(self._size)
        if self.problem.objective is Objective.MAKESPAN and random.random() < 0.7:
            return sorted(range(len(slots)), key=lambda index: abs(slots[index].start - moment))[:size]
        distance: dict[int, float] = {}
        for activity, slot in zip(activities, slots, strict=True):
            away = max(0, activity.earliest - moment, moment - slot.end)
            distance[activity.job] = min(away, distance.get(activity.job, away))
        rank = {job: (away, random.random()) for job, away in distance.items()}
        most_per_job = max(2, size // 2) if len(rank) > 1 else size
        tasks: dict[int, list[int]] = {job: [] for job in sorted(rank, key=rank.__getitem__)}
        for index in sorted(range(len(slots)), key=lambda index: -slots[index].start):
            tasks[activities[index].job].append(index)
        return [index for latest_first in tasks.values() for index in latest_first[:most_per_job]][:size]


def _nearby(part: Problem, start: Timetable) -> Problem:
    """Keep a neighbourhood to about the stretch of time that it has, which makes its model far smaller."""
    longest = max(slot.end - slot.start for slot in start)
    first, last = min(slot.start for slot in start) - 2 * longest, max(slot.end for slot in start) + longest
    near = (a._replace(earliest=max(a.earliest, first), latest_end=min(a.latest_end, last)) for a in part.activities)
    return replace(part, activities=tuple(near))


def _packing(part: Problem, makespan: int) -> Problem:
    """Work that does not end the plan cannot shorten it, but it can make room by ending as early as possible."""
    activities = (a._replace(job=job, latest_end=min(a.latest_end, makespan)) for job, a in enumerate(part.activities))
    count = len(part.activities)
    return replace(
        part,
        objective=Objective.TURNAROUND,
        activities=tuple(activities),
        jobs=(Job(""),) * count,
        floors=(None,) * count,
    )
