"""Van Kempen's program to the letter, rebuilt for every solve: the benchmark's baseline and the tests' oracle.

It shares nothing with the desk but the plan. It knows only unplaced work for a crew, with due times.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate, pairwise
from math import ceil

import highspy
import pulp

from planner.domain.model import CrewWork, Job, Kind, Task
from planner.domain.plan import Plan
from planner.domain.spans import DAY, Span

Column = list[tuple[int, float]]  # rows and factors
Solver = Callable[[list[Column], list[float]], float]

_TOLERANCE = 1e-3


def by_highs(columns: list[Column], limits: list[float]) -> float:
    highs, count = highspy.Highs(), len(columns)
    highs.setOptionValue("output_flag", False)
    highs.addRows(len(limits), [-highs.inf] * len(limits), limits, 0, [0] * len(limits), [], [])
    rows, factors = zip(*(entry for column in columns for entry in column), strict=True)
    starts = [0, *accumulate(map(len, columns))][:-1]
    highs.addCols(count, [-1] * count, [0] * count, [highs.inf] * count, len(rows), starts, rows, factors)
    highs.run()
    return -highs.getObjectiveValue()


def by_cbc(columns: list[Column], limits: list[float]) -> float:
    problem, rows = pulp.LpProblem("booking", pulp.LpMaximize), defaultdict(list)
    variables = [problem.add_variable(f"x{number}", 0) for number in range(len(columns))]
    problem += pulp.lpSum(variables)
    for variable, column in zip(variables, columns, strict=True):
        for row, factor in column:
            rows[row].append((variable, factor))
    for row, terms in rows.items():
        problem += pulp.LpAffineExpression(terms) <= limits[row]
    problem.solve(pulp.PULP_CBC_CMD(msg=False))
    return pulp.value(problem.objective)


def shortage(plan: Plan, jobs: Sequence[Job], solver: Solver = by_highs) -> float:
    mechanics = [resource for resource in plan.resources if resource.kind is Kind.MECHANIC]
    last = max((job.due for job in jobs), default=plan.now)
    times = {plan.now, *(time for job in jobs for time in (job.release, job.due) if time > plan.now)}
    times.update(time for mechanic in mechanics for span in plan.available(mechanic, plan.now, last) for time in span)
    rows: dict[object, int] = {}
    limits, columns = [], []

    def row(key: object, limit: float) -> int:
        if key not in rows:
            rows[key] = len(limits)
            limits.append(limit)
        return rows[key]

    for start, end in pairwise(sorted(times)):
        groups = defaultdict(float)
        for mechanic in mechanics:
            if plan.available(mechanic, start, end):
                groups[frozenset(mechanic.skills)] += (end - start) * mechanic.efficiency / 100 * float(_share(plan))
        for job in (job for job in jobs if job.release <= start and end <= job.due):
            for task in job.tasks:
                speed = row(("speed", task.id if job.parallel else job.id, start), end - start), 1 / task.shape.max
                columns += [
                    [(row(task.id, task.shape.work), 1), (row((group, start), capacity), 1), speed]
                    for group, capacity in groups.items()
                    if task.shape.skill in group
                ]
    return sum(task.shape.work for job in jobs for task in job.tasks) - (solver(columns, limits) if columns else 0)


class Baseline:
    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self.shortage = shortage(plan, plan.jobs)

    def added(self, job: Job, release: int, due: int) -> float:
        return shortage(self._plan, [*self._plan.jobs, replace(job, release=release, due=due)]) - self.shortage

    def fits(self, job: Job, release: int, due: int) -> bool:
        return self.added(job, release, due) < _TOLERANCE

    def earliest(self, job: Job) -> int | None:
        """By bisection, within the first of fourteen days by whose end it fits."""
        ends = (day * DAY for day in range(job.release // DAY + 1, job.release // DAY + 15))
        high = next((end for end in ends if self.fits(job, job.release, end)), None)
        low = max(job.release, (high or 0) - DAY)
        while high and high - low > 1:
            middle = (low + high) // 2
            low, high = (low, middle) if self.fits(job, job.release, middle) else (middle, high)
        return high

    def waiter(self, job: Job) -> Span | None:
        times = [Fraction(task.shape.work, task.shape.max) for task in job.tasks]
        block = ceil((max(times) if job.parallel else sum(times)) / _share(self._plan))
        starts = range(job.release, (job.release // DAY + 1) * DAY - block + 1, 15)
        return next(((start, start + block) for start in starts if self.fits(job, start, start + block)), None)

    def day_view(self, skills: Sequence[str]) -> dict[str, tuple[float, float]]:
        """What is available and short of each skill, in a plan of one day."""
        view, plenty = {}, 10**5
        for skill in skills:
            filler = Job("filler", (Task("filler", CrewWork(plenty, skill, 1, plenty)),))
            others = [replace(j, tasks=tuple(t for t in j.tasks if t.shape.skill != skill)) for j in self._plan.jobs]
            view[skill] = plenty - self.added(filler, 0, DAY), self.shortage - shortage(self._plan, others)
        return view


def _share(plan: Plan) -> Fraction:
    return 1 - Fraction(str(plan.buffer_percent or 0)) / 100
