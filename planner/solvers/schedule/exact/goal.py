"""Lateness and the objective as one whole number to minimise, and what a bound on that number proves."""

from collections.abc import Callable
from fractions import Fraction
from math import ceil, gcd, lcm
from typing import NamedTuple, Protocol

from planner.domain.model import Objective
from planner.solvers.engines.limit import Limit
from planner.solvers.schedule.bounds import Bounds
from planner.solvers.schedule.pooled.problem import Cell, Problem, Slot, Timetable
from planner.solvers.schedule.pooled.windows import earliest_finishes


class Outcome(NamedTuple):
    timetable: list[Slot] | None = None
    bounds: Bounds | None = None  # for the whole plan; only from a model that leaves out no better plan
    solved: bool = False  # the model has nothing better


class Engine(Protocol):
    def __call__(self, problem: Problem, start: Timetable, limit: Limit, found: Callable[[Outcome], None]) -> Outcome:
        """Solve a tightened problem from a warm start. `found` may be told of progress."""


class Finish(NamedTuple):
    """A job finishes between two cells. Each cell after the first adds `weight` to the turnaround."""

    job: int
    first: Cell
    last: Cell
    weight: int
    due: int | None  # in steps of lateness from the origin


class Goal:
    """Minimise `priority` × extra lateness + extra objective, both counted from every job's earliest finish."""

    def __init__(self, problem: Problem, start: Timetable) -> None:
        self._problem = problem
        soonest = earliest_finishes(problem)
        self._least = problem.cost(soonest)
        self._given = problem.cost(problem.finishes(start))
        last: dict[int, Cell] = {}
        for activity in problem.activities:
            last[activity.job] = max(activity.latest_end, last.get(activity.job, 0))
        weights = {job: Fraction(problem.jobs[job].weight).limit_denominator(1000) for job in last}
        self._scale = lcm(*(weight.denominator for weight in weights.values()))
        firsts = {job: (soonest[job] or 0) - problem.origin for job in last}
        dues = {job: due - problem.origin for job in last if (due := problem.jobs[job].due) is not None}
        # Work that is not among the activities may end off the grid. It is then taken to end at the next cell.
        off_grid = any(first % problem.unit and first < last[job] * problem.unit for job, first in firsts.items())
        self.exact = not off_grid and all(float(weights[job]) == problem.jobs[job].weight for job in last)
        self._step = gcd(problem.unit, *dues.values())
        self.steps_per_cell = problem.unit // self._step
        self.finishes = []
        for job, minutes in firsts.items():
            first = -(-minutes // problem.unit)
            matters = job in dues and last[job] > first and last[job] * problem.unit > dues[job]
            due = max(dues[job] // self._step, first * self.steps_per_cell) if matters else None
            self.finishes.append(Finish(job, first, max(first, last[job]), int(weights[job] * self._scale), due))
        self.by_makespan = problem.objective is Objective.MAKESPAN
        self.least_makespan = -(-(int(self._least[1]) - problem.origin) // problem.unit)
        self.most_makespan = max(self.least_makespan, *last.values())
        if self.by_makespan:
            self.exact &= (self._least[1] - problem.origin) % problem.unit == 0
            self.priority = self.most_makespan - self.least_makespan + 1
        else:
            self.priority = sum(finish.weight * (finish.last - finish.first) for finish in self.finishes) + 1

    def late(self, finish: Finish, cell: Cell) -> int:
        """What lateness adds to the goal if a job finishes at a cell."""
        return (
            0 if finish.due is None else self.priority * finish.weight * max(0, cell * self.steps_per_cell - finish.due)
        )

    def bounds(self, least: float) -> Bounds:
        """What it proves that the goal cannot go below a number."""
        least = max(0, ceil(least - 1e-4))
        per_step = self._step / self._scale
        per_cell = self._problem.unit / (1 if self.by_makespan else self._scale)
        known_steps = round((self._given[0] - self._least[0]) / per_step)
        extra = max(0, least - self.priority * known_steps)  # the best plan is no later than the warm start
        lateness, value = self._least[0] + least // self.priority * per_step, self._least[1] + extra * per_cell
        return Bounds(_plain(lateness), _plain(value))

    def proved(self, timetable: Timetable) -> Bounds:
        return Bounds(*self._problem.cost(self._problem.finishes(timetable)))


def _plain(number: float) -> float:
    """Files and reports should say 10500, not 10500.0."""
    return int(number) if number == int(number) else number
