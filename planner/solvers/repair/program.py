"""The optimiser's constraint program with the measures of a repair, minimised one after another.

On named resources a task has one more option: to stay at home, exactly as it was.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from math import lcm

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import IntVar, LinearExpr, LinearExprT

from planner.domain.model import Placement, TaskId
from planner.domain.occupancy import held
from planner.domain.plan import Plan, Schedule
from planner.domain.spans import Minute
from planner.solvers.budget import Budget
from planner.solvers.engines.cp_sat import new_solver, run_until_over
from planner.solvers.engines.limit import Limit
from planner.solvers.repair.measures import Level
from planner.solvers.schedule.exact.cp_sat import Program
from planner.solvers.schedule.pooled.problem import Activity, Cell, Claim, Option, Problem, Slot, Timetable

# Among repairs that are equal otherwise, a moved task would rather keep its track than be this many minutes nearer.
_OWN_RESOURCE_MINUTES = 60


class RepairProgram(Program):
    def __init__(self, plan: Plan, problem: Problem, homes: Schedule) -> None:
        self.plan = plan
        self._homes = {
            a.task: (homes[a.task], option)
            for a in problem.activities
            if a.task in homes and (option := _home_option(a, homes[a.task]))
        }
        activities = (
            a._replace(options=(*a.options, self._homes[a.task][1])) if a.task in self._homes else a
            for a in problem.activities
        )
        super().__init__(replace(problem, activities=tuple(activities)))
        self._pool_of = {resource: index for index, pool in enumerate(problem.pools) for resource in pool.members}
        self._at_home: dict[TaskId, LinearExprT] = {}
        self._levels: dict[Level, LinearExprT] = {}
        self._best: cp_model.CpSolver | None = None
        self._hinted = False
        self.exact_weights = True

    def start_from(
        self, schedule: Schedule, warm: Timetable | None, rivals: list[tuple[TaskId, ...]], budget: Budget
    ) -> bool:
        """Build the model around a repair. Of each pair of `rivals` only one can be at home."""
        self._hinted = warm is not None
        slots = warm and [
            Slot(len(activity.options) - 1, slot.start, slot.end)
            if activity.task in self._homes and schedule[activity.task] == self._homes[activity.task][0]
            else slot
            for activity, slot in zip(self.problem.activities, warm, strict=True)
        ]
        if not self.build(slots, Limit(budget.left(), budget.over)):
            return False
        for pair in rivals:
            self.model.add(sum(self._at_home.get(task, 0) for task in pair) <= 1)
        return True

    def measure(self, least_shift: Minute) -> None:
        """Add the levels. A largest shift below `least_shift` gains nothing, as some task that is held has that."""
        model, unit, horizon = self.model, self.problem.unit, self.problem.horizon
        stills, shifts, waits, reach = [], [], [], least_shift // unit
        for activity, start in zip(self.problem.activities, self.starts, strict=True):
            if (old := self.plan.schedule.get(activity.task)) is None:
                waits.append(start)
                continue
            was = self._cell(old.start)
            still, shift = model.new_bool_var(""), model.new_int_var(0, horizon + abs(was), "")
            model.add(start == was).only_enforce_if(still)
            model.add(start != was).only_enforce_if(~still)
            model.add(still >= self._at_home.get(activity.task, 0))
            model.add_abs_equality(shift, start - was)
            stills.append(still)
            shifts.append(shift)
            reach = max(reach, horizon + abs(was))
        strays = list(self._strays())
        largest = model.new_int_var(0, reach, "")
        model.add_max_equality(largest, [least_shift // unit, *shifts])
        self._levels = {
            Level.LATENESS: self._lateness(),
            Level.LARGEST_SHIFT: largest - least_shift // unit,
            Level.MOVED: len(stills) - LinearExpr.sum(stills),
            Level.REASSIGNED: LinearExpr.sum(stills) - LinearExpr.sum(list(self._at_home.values())),
            Level.DRIFT: LinearExpr.sum([*shifts, *waits]) * unit + LinearExpr.sum(strays) * _OWN_RESOURCE_MINUTES,
        }

    def adopt_start(self, budget: Budget) -> bool:
        """Work out the rest of the variables for the repair that the model was built around."""
        solver = new_solver(Limit(0, budget.over), budget.left())
        solver.parameters.fix_variables_to_their_hinted_value = True
        return self._hinted and self._solve(solver, budget) == cp_model.OPTIMAL

    def find_any(self, budget: Budget) -> bool:
        solver = new_solver(Limit(0, budget.over), budget.left())
        return not budget.over() and self._solve(solver, budget) == cp_model.OPTIMAL

    def lower(self, level: Level, budget: Budget, workers: int, seed: int) -> bool:
        """Lower a level and hold it there. Returns whether it is as low as it goes."""
        solved = self.value(level) == 0
        if not solved and not budget.over():
            self.hold(level)
            self.model.minimize(self._levels[level])
            solver = new_solver(Limit(0, budget.over, workers, seed), budget.left())
            tune(solver, level)
            solved = self._solve(solver, budget) == cp_model.OPTIMAL
        self.hold(level)
        return solved

    def hold(self, level: Level) -> None:
        self.model.add(self._levels[level] <= self.value(level))

    def value(self, level: Level) -> int:
        assert self._best
        return self._best.value(self._levels[level])

    def solution(self) -> tuple[list[Slot], set[TaskId]]:
        """The best timetable so far, and the tasks that are at home in it."""
        assert self._best
        value = self._best.value
        return self.timetable(value), {task for task, at_home in self._at_home.items() if value(at_home)}

    def _solve(self, solver: cp_model.CpSolver, budget: Budget) -> object:
        status = run_until_over(solver, self.model, Limit(0, budget.over))
        if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            self._best, values = solver, list(solver.response_proto.solution)
            self.model.clear_hints()  # type: ignore[no-untyped-call]
            self.model.proto.solution_hint.vars.extend(range(len(values)))
            self.model.proto.solution_hint.values.extend(values)
        return status

    def _cell(self, minute: Minute) -> Cell:
        return (minute - self.problem.origin) // self.problem.unit

    def _ranges(self, activity: Activity, option: Option) -> Iterator[tuple[int, int, int]]:
        home, staying = self._homes.get(activity.task, (None, None))
        for first, last, span in super()._ranges(activity, option):
            if home is None or option is not staying:
                yield first, last, span
            elif first <= (start := self._cell(home.start)) <= last:
                yield start, start, span

    def _add_activity(self, activity: Activity, placed: IntVar | bool, warm: Slot | None) -> None:
        super()._add_activity(activity, placed, warm)
        if activity.task in self._homes:
            for choice in self.choices[-1]:
                if choice.option == len(activity.options) - 1:
                    self._at_home[activity.task] = choice.taken
                    self._load_home(self._homes[activity.task][0], choice.taken)

    def _load_home(self, home: Placement, taken: IntVar | bool) -> None:
        plan, working = self.plan, self.plan.working(home)
        loads = Counter(
            (row, span)
            for use in home.uses
            if use.resource in self._pool_of
            for hold in held(plan, home, use, working)
            for span in plan.available(plan.resource[use.resource], *hold)
            for row in self.rows.covering(Claim(1, (self._pool_of[use.resource],), True))
        )
        for (row, (start, end)), amount in loads.items():
            self._loads[row].append((self._fixed(self._cell(start), self._cell(end), taken), amount))

    def _lateness(self) -> LinearExprT:
        problem, ends = self.problem, defaultdict(list)
        for activity, end in zip(problem.activities, self.ends, strict=True):
            ends[activity.job].append(end * problem.unit + problem.origin)
        weights = {job: Fraction(problem.jobs[job].weight).limit_denominator(1000) for job in ends}
        self.exact_weights = all(float(weight) == problem.jobs[job].weight for job, weight in weights.items())
        scale = min(10**6, lcm(*(weight.denominator for weight in weights.values())))
        self.exact_weights &= all((weight * scale).denominator == 1 for weight in weights.values())
        costs = []
        for job, weight in weights.items():
            if (due := problem.jobs[job].due) is not None:
                floor = problem.floors[job]
                anyway = due if floor is None else max(due, floor)
                late = self.model.new_int_var(0, max(0, problem.minute(problem.horizon) - anyway), "")
                self.model.add_max_equality(late, [0, *(end - anyway for end in ends[job])])
                costs.append(round(weight * scale) * late)
        return LinearExpr.sum(costs)

    def _strays(self) -> Iterator[LinearExprT]:
        """The resources that tasks take in the place of their own."""
        for activity, choices in zip(self.problem.activities, self.choices, strict=True):
            if old := self.plan.schedule.get(activity.task):
                own = {self._pool_of.get(resource) for resource in old.resources}
                yield from (share for c in choices for (_, pool), share in c.shares.items() if pool not in own)


def _home_option(activity: Activity, home: Placement) -> Option | None:
    """It claims only the job's turn: its resources are loaded by name."""
    for option in activity.options:
        if (option.way.mode, option.way.calendar) == (home.mode, home.calendar):
            return option._replace(way=replace(option.way, demands=()), claims=option.claims[len(option.way.demands) :])
    return None


def tune(solver: cp_model.CpSolver, level: Level) -> None:
    """Linear relaxations say little here. Counts are proved by finding sets of tasks that cannot all stay."""
    parameters, counts = solver.parameters, level in (Level.MOVED, Level.REASSIGNED)
    parameters.linearization_level = parameters.cp_model_probing_level = 0
    if parameters.num_workers == 1:
        parameters.optimize_with_core = counts
    else:
        parameters.subsolvers.extend(["no_lp", "core"] if counts else ["no_lp"])
        parameters.num_full_subsolvers = len(parameters.subsolvers)
