"""The pooled problem as a constraint program, for OR-Tools' CP-SAT."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from time import monotonic

import numpy as np
from numpy.typing import NDArray
from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import IntervalVar, IntVar, LinearExpr, LinearExprT

from planner.solvers.engines.cp_sat import new_solver, run_until_over
from planner.solvers.engines.limit import Limit
from planner.solvers.schedule.exact.goal import Goal, Outcome
from planner.solvers.schedule.exact.rows import Rows
from planner.solvers.schedule.pooled.problem import Activity, Claim, Option, Problem, Share, Slot, Timetable, runs

NAME = "cp-sat"
_LIGHT_LOADS = 5000  # intervals in all rows together


@dataclass
class _Choice:
    """An option, for the starts at which it has the same pauses."""

    option: int
    taken: IntVar | bool
    span: int
    shares: dict[tuple[int, int], IntVar] = field(default_factory=dict)


def solve(problem: Problem, start: Timetable, limit: Limit, found: Callable[[Outcome], None]) -> Outcome:
    began = monotonic()
    program, goal = Program(problem), Goal(problem, start)
    if not program.build(start, limit):
        return Outcome()
    program.minimise(goal, start)
    exact = program.rows.exact and goal.exact

    class Progress(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self) -> None:
            found(Outcome(program.timetable(self.value)))

    solver = new_solver(program.weighed(limit), limit.seconds - (monotonic() - began))
    if exact:
        solver.best_bound_callback = lambda least: found(Outcome(bounds=goal.bounds(least)))
    status = run_until_over(solver, program.model, limit, Progress())
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Outcome()
    timetable, solved = program.timetable(solver.value), status == cp_model.OPTIMAL
    bounds = goal.proved(timetable) if solved else goal.bounds(solver.best_objective_bound)
    return Outcome(timetable, bounds if exact else None, solved)


def place_most(problem: Problem, required: Sequence[bool], limit: Limit) -> list[Slot | None] | None:
    """Place the required activities and as many others as possible, for when list scheduling leaves some out."""
    program = Program(problem, required)
    if not program.build(None, limit):
        return None
    program.model.maximize(sum(program.placed))
    solver = new_solver(program.weighed(limit), limit.seconds)
    if run_until_over(solver, program.model, limit) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None
    return [program.slot(i, solver.value) if solver.value(placed) else None for i, placed in enumerate(program.placed)]


class Program:
    def __init__(self, problem: Problem, required: Sequence[bool] | None = None) -> None:
        self.problem, self.rows, self.model = problem, Rows(problem), cp_model.CpModel()
        self.placed: list[IntVar | bool] = [
            required is None or required[index] or self.model.new_bool_var("")
            for index in range(len(problem.activities))
        ]
        self.starts: list[IntVar] = []
        self.ends: list[LinearExprT] = []
        self.choices: list[list[_Choice]] = []
        self._loads: dict[int, list[tuple[IntervalVar, LinearExprT]]] = defaultdict(list)

    def build(self, warm: Timetable | None, limit: Limit) -> bool:
        model = self.model
        for index, activity in enumerate(self.problem.activities):
            if limit.over():
                return False
            self._add_activity(activity, self.placed[index], warm[index] if warm else None)
        for before, after, min_lag, max_lag in self.problem.arcs:
            rules = [model.add(self.starts[after] >= self.ends[before] + min_lag)]
            if max_lag is not None:
                rules.append(model.add(self.starts[after] <= self.ends[before] + max_lag))
            if self.placed[after] is not True or self.placed[before] is not True:
                for rule in (*rules, model.add_bool_or([self.placed[before]])):
                    rule.only_enforce_if(self.placed[after])
        for index, activity in enumerate(self.problem.activities):
            if activity.wait:
                self._add_wait(index, warm)
        activities = self.problem.activities
        since = [activity.wait.since for activity in activities if activity.wait and activity.wait.after is None]
        first = min([*since, *(activity.earliest for activity in activities)], default=0)
        last = max((activity.latest_end for activity in activities), default=0)
        for number, row in enumerate(self.rows.all):
            self._add_row(row.capacity[first : last + 1], first, self._loads[number])
        return True

    def weighed(self, limit: Limit) -> Limit:
        """CP-SAT hardly counts its work on intervals as effort, so with ten times as many it gets a tenth."""
        if limit.effort is None:
            return limit
        loads = sum(map(len, self._loads.values()))
        return limit._replace(effort=limit.effort / max(1, loads / _LIGHT_LOADS))

    def minimise(self, goal: Goal, warm: Timetable) -> None:
        members = defaultdict(list)
        for index, activity in enumerate(self.problem.activities):
            members[activity.job].append(index)
        costs: list[LinearExprT] = []
        for finish in goal.finishes:
            if goal.by_makespan and finish.due is None:
                continue
            cell, given = self._latest(members[finish.job], finish.first, finish.last, warm)
            if not goal.by_makespan:
                costs.append(finish.weight * (cell - finish.first))
            if finish.due is not None:
                most = max(0, finish.last * goal.steps_per_cell - finish.due)
                late = self._variable(0, most, max(0, given * goal.steps_per_cell - finish.due))
                self.model.add(late >= cell * goal.steps_per_cell - finish.due)
                costs.append(goal.priority * finish.weight * late)
        if goal.by_makespan:
            cell, _ = self._latest(range(len(self.ends)), goal.least_makespan, goal.most_makespan, warm)
            costs.append(cell - goal.least_makespan)
        self.model.minimize(sum(costs))

    def timetable(self, value: Callable[[LinearExprT], int]) -> list[Slot]:
        return [self.slot(index, value) for index in range(len(self.starts))]

    def slot(self, index: int, value: Callable[[LinearExprT], int]) -> Slot:
        choice = next(choice for choice in self.choices[index] if choice.taken is True or value(choice.taken))
        start = value(self.starts[index])
        end = start + choice.span
        amounts = ((key, value(amount)) for key, amount in choice.shares.items())
        return Slot(choice.option, start, end, tuple(Share(*key, start, end, n) for key, n in amounts if n))

    def _latest(self, indexes: Sequence[int], first: int, last: int, warm: Timetable) -> tuple[IntVar, int]:
        given = max(first, *(warm[index].end for index in indexes))
        cell = self._variable(first, last, given)
        for index in indexes:
            self.model.add(cell >= self.ends[index])
        return cell, given

    def _add_activity(self, activity: Activity, placed: IntVar | bool, warm: Slot | None) -> None:
        model = self.model
        ranges = [(n, *entry) for n, option in enumerate(activity.options) for entry in self._ranges(activity, option)]
        first, last = min((r[1] for r in ranges), default=0), max((r[2] for r in ranges), default=0)
        start = self._variable(first, last, warm and warm.start)
        choices = []
        for number, earliest, latest, span in ranges:
            is_warm = warm and warm.option == number and earliest <= warm.start <= latest
            choice = _Choice(number, placed if len(ranges) == 1 else self._variable(0, 1, is_warm), span)
            if (earliest, latest) != (first, last):
                model.add_linear_constraint(start, earliest, latest).only_enforce_if(choice.taken)
            self._add_claims(activity.options[number], choice, start, earliest, warm if is_warm else None, bool(warm))
            choices.append(choice)
        if len(choices) != 1:
            model.add(sum(choice.taken for choice in choices) == placed)
        spans = {choice.span for choice in choices} or {0}
        end: LinearExprT = start + min(spans)
        if len(spans) > 1:
            end = self._variable(first + min(spans), max(last + min(spans), activity.latest_end), warm and warm.end)
            length = self._variable(min(spans), max(spans), warm and warm.end - warm.start)
            model.new_optional_interval_var(start, length, end, placed, "")
            for choice in choices:
                model.add(length == choice.span).only_enforce_if(choice.taken)
        self.starts.append(start)
        self.ends.append(end)
        self.choices.append(choices)

    def _ranges(self, activity: Activity, option: Option) -> Iterator[tuple[int, int, int]]:
        """The first and last start, and the time to the end, of each run of starts with the same pauses."""
        starts, ends = self.problem.starts(activity, option)
        breaks = (np.flatnonzero((np.diff(starts) != 1) | (np.diff(ends) != 1)) + 1).tolist()
        for first, stop in zip([0, *breaks], [*breaks, len(starts)], strict=True) if len(starts) else ():
            yield int(starts[first]), int(starts[stop - 1]), int(ends[first] - starts[first])

    def _add_claims(
        self, option: Option, choice: _Choice, start: IntVar, earliest: int, warm: Slot | None, hinted: bool
    ) -> None:
        loads: dict[int, LinearExpr | int] = defaultdict(int)
        first_shares = [share for share in warm.shares if share.start == warm.start] if warm else []
        for which, claim in enumerate(option.claims):
            for row in self.rows.covering(claim):
                loads[row] += claim.amount
            if self.rows.is_chosen(claim):
                given = {share.pool: share.amount for share in first_shares if share.claim == which}
                for pool in claim.pools:
                    most = min(claim.amount, len(self.problem.pools[pool].members))
                    share = choice.shares[which, pool] = self._variable(0, most, given.get(pool, 0) if hinted else None)
                    for row in self.rows.cutting(claim, pool):
                        loads[row] += share
                self.model.add(sum(choice.shares[which, pool] for pool in claim.pools) == claim.amount * choice.taken)
        working, paused = self._pieces(option, choice, start, earliest)
        for row, load in loads.items():
            if not isinstance(load, int | IntVar):  # a demand has to be a single variable
                total = self._variable(0, sum(claim.amount for claim in option.claims), None)
                self.model.add(total == load)
                load = total
            held = (span for since, until in paused for span in runs(self.rows.all[row].held[since:until], since))
            pauses = [self._fixed(since, until, choice.taken) for since, until in held]
            self._loads[row] += [(interval, load) for interval in (*working, *pauses)]

    def _pieces(
        self, option: Option, choice: _Choice, start: IntVar, earliest: int
    ) -> tuple[list[IntervalVar], list[tuple[int, int]]]:
        """The intervals in which a choice works, and the cells between them."""
        model, taken, span = self.model, choice.taken, choice.span
        if span == option.duration:
            return [model.new_optional_fixed_size_interval_var(start, span, taken, "")], []
        paused = runs(~self.problem.working[option.calendar, earliest : earliest + span], earliest)
        stops, resumes = paused[0][0], paused[-1][1]
        head = model.new_optional_interval_var(start, stops - start, stops, taken, "")
        tail = model.new_optional_interval_var(resumes, start + span - resumes, start + span, taken, "")
        between = [self._fixed(one[1], other[0], taken) for one, other in pairwise(paused)]
        return [head, *between, tail], paused

    def _add_wait(self, index: int, warm: Timetable | None) -> None:
        wait = self.problem.activities[index].wait
        assert wait
        since = wait.since if wait.after is None else self.ends[wait.after]
        given = warm and warm[index].start + 1 - (wait.since if wait.after is None else warm[wait.after].end)
        length = self._variable(1, self.problem.horizon + 1, given or None)
        stay = self.model.new_optional_interval_var(since, length, self.starts[index] + 1, self.placed[index], "")
        self._loads[self.rows.covering(Claim(1, (wait.pool,), True))[0]].append((stay, 1))

    def _add_row(self, capacity: NDArray[np.int_], first: int, loads: list[tuple[IntervalVar, LinearExprT]]) -> None:
        if not loads or len(capacity) == 0:
            return
        most = int(capacity.max())
        edges = [0, *(np.flatnonzero(np.diff(capacity)) + 1).tolist(), len(capacity)]
        dips = [(self._fixed(first + a, first + b, True), most - int(capacity[a])) for a, b in pairwise(edges)]
        intervals, demands = zip(*loads, *(dip for dip in dips if dip[1]), strict=True)
        if most == 1 and all(isinstance(demand, int) and demand == 1 for demand in demands):
            self.model.add_no_overlap(intervals)
        else:
            self.model.add_cumulative(intervals, demands, most)

    def _fixed(self, start: int, end: int, present: IntVar | bool) -> IntervalVar:
        return self.model.new_optional_fixed_size_interval_var(start, end - start, present, "")

    def _variable(self, least: int, most: int, hint: int | None) -> IntVar:
        variable = self.model.new_int_var(least, most, "")
        if hint is not None:
            self.model.add_hint(variable, int(hint))
        return variable
