"""The time-indexed integer program (Pritsker et al., as in Evers, chapter 3), for CBC.

Its variables say "has started by" instead of "ends at". The program is the same, but each task then takes two terms in
a capacity row whatever its length, and links hold cell by cell, which makes the relaxation much tighter.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from itertools import pairwise
from time import monotonic

import numpy as np
import pulp

from planner.solvers.engines.cbc import Model, run_cbc
from planner.solvers.engines.limit import Limit
from planner.solvers.schedule.exact.goal import Goal, Outcome
from planner.solvers.schedule.exact.rows import Row, Rows
from planner.solvers.schedule.pooled.problem import Activity, Cell, Option, Problem, Share, Slot, Timetable

NAME = "cbc"
MOST_STARTS = 12_000  # past this many only every so-manieth start is tried, and nothing is proved

Terms = list[tuple[pulp.LpVariable, float]]


@dataclass
class _Track:
    """One option of an activity: its possible starts, and for each whether it has been taken by then."""

    option: Option
    starts: list[Cell]
    ends: list[Cell]
    taken: list[pulp.LpVariable]
    shares: dict[tuple[int, int], list[pulp.LpVariable]] = field(default_factory=dict)


def size(problem: Problem) -> int:
    """About how many variables the exact program would have."""
    rows = Rows(problem)
    return sum(
        (activity.latest - activity.earliest + 1) * (1 + sum(len(c.pools) for c in option.claims if rows.is_chosen(c)))
        for activity in problem.activities
        for option in activity.options
    )


def solve(problem: Problem, start: Timetable, limit: Limit, found: Callable[[Outcome], None]) -> Outcome:
    began = monotonic()
    stride = -(-size(problem) // MOST_STARTS)
    program = _Program(problem, start, stride)
    for add in (program.add_links, program.add_capacities, program.add_goal):
        if limit.over():
            return Outcome()
        add()
    answer = run_cbc(program.model, limit._replace(seconds=limit.seconds - (monotonic() - began)))
    timetable = answer.values and program.timetable(answer.values)
    bounds = None
    if stride == 1 and program.rows.exact and program.goal.exact:
        if answer.optimal and timetable:
            bounds = program.goal.proved(timetable)
        elif answer.bound is not None:
            bounds = program.goal.bounds(answer.bound)
    return Outcome(timetable or None, bounds, answer.optimal)


class _Program:
    def __init__(self, problem: Problem, start: Timetable, stride: int) -> None:
        self.problem, self.start = problem, start
        self.rows, self.goal = Rows(problem), Goal(problem, start)
        self.model = Model("schedule")
        # On a thinned grid, tasks can still start where those of the warm start begin and end.
        self._joints = np.array(sorted({cell for slot in start for cell in (slot.start, slot.end)}))
        self.tracks = [self._tracks(a, slot, stride) for a, slot in zip(problem.activities, start, strict=True)]

    def add_links(self) -> None:
        for before, after, min_lag, max_lag in self.problem.arcs:
            last_end = max(track.ends[-1] for track in self.tracks[before].values())
            for cell in {cell for track in self.tracks[after].values() for cell in track.starts}:
                if cell - min_lag < last_end:
                    self._at_most([*self._started(after, cell), *self._ended(before, cell - min_lag, -1)], 0)
            if max_lag is not None:
                for cell in {cell for track in self.tracks[before].values() for cell in track.ends}:
                    self._at_most([*self._ended(before, cell), *self._started(after, cell + max_lag, -1)], 0)

    def add_capacities(self) -> None:
        loads: dict[int, list[tuple[int, _Track, list[pulp.LpVariable], int, int]]] = defaultdict(list)
        for index, tracks in enumerate(self.tracks):
            for track in tracks.values():
                for claim in track.option.claims:
                    for row in self.rows.covering(claim):
                        loads[row].append((index, track, track.taken, claim.amount, claim.amount))
                for (which, pool), share in track.shares.items():
                    claim = track.option.claims[which]
                    for row in self.rows.cutting(claim, pool):
                        loads[row].append((index, track, share, 1, claim.amount))
        for number, constraint in enumerate(self.rows.all):
            if not constraint.implied:
                self._add_row(constraint, loads[number])

    def add_goal(self) -> None:
        goal, costs = self.goal, []
        tasks_of = defaultdict(list)
        followed = {arc.before for arc in self.problem.arcs if arc.min_lag >= 0 and self._same_job(*arc[:2])}
        for index, activity in enumerate(self.problem.activities):
            if index not in followed:
                tasks_of[activity.job].append(index)
        for finish in goal.finishes:
            weight = 0 if goal.by_makespan else finish.weight
            if weight or finish.due is not None:
                for variable, cell, until in self._unfinished(tasks_of[finish.job], finish.first):
                    costs.append(
                        (variable, weight * (until - cell) + goal.late(finish, until) - goal.late(finish, cell))
                    )
        if goal.by_makespan:
            last = [index for indexes in tasks_of.values() for index in indexes]
            costs += [(variable, until - cell) for variable, cell, until in self._unfinished(last, goal.least_makespan)]
        self.model.problem.setObjective(pulp.LpAffineExpression(costs or [(self.model.variable(0), 1)]))

    def timetable(self, values: dict[str, float]) -> list[Slot]:
        slots = []
        for tracks in self.tracks:
            option, track = max(tracks.items(), key=lambda entry: values[entry[1].taken[-1].name])
            step = next(step for step, variable in enumerate(track.taken) if values[variable.name] > 0.5)
            start, end = track.starts[step], track.ends[step]
            amounts = ((key, round(values[share[-1].name])) for key, share in track.shares.items())
            slots.append(Slot(option, start, end, tuple(Share(*key, start, end, n) for key, n in amounts if n)))
        return slots

    def _tracks(self, activity: Activity, slot: Slot, stride: int) -> dict[int, _Track]:
        tracks = {}
        for number, option in enumerate(activity.options):
            starts, ends = self.problem.starts(activity, option)
            if stride > 1:
                near = self._joints[np.argsort(abs(self._joints - slot.start))[: max(1, len(starts) // stride)]]
                kept = (starts % (2 * stride) == 0) | np.isin(starts, near) | (starts == activity.earliest)
                starts, ends = starts[kept], ends[kept]
            if len(starts) == 0:
                continue
            warm = [number == slot.option and slot.start <= cell for cell in starts.tolist()]
            track = tracks[number] = _Track(option, starts.tolist(), ends.tolist(), self._rising(warm, 1))
            for which, claim in enumerate(option.claims):
                if self.rows.is_chosen(claim):
                    given = {s.pool: s.amount for s in slot.shares if s.claim == which and s.start == slot.start}
                    shares = [
                        self._rising([on * given.get(pool, 0) for on in warm], claim.amount) for pool in claim.pools
                    ]
                    track.shares |= {(which, pool): share for pool, share in zip(claim.pools, shares, strict=True)}
                    for taken, *parts in zip(track.taken, *shares, strict=True):
                        self._add([(taken, -claim.amount), *((part, 1) for part in parts)], pulp.LpConstraintEQ, 0)
        self._add([(track.taken[-1], 1) for track in tracks.values()], pulp.LpConstraintEQ, 1)
        return tracks

    def _add_row(self, row: Row, loads: list[tuple[int, _Track, list[pulp.LpVariable], int, int]]) -> None:
        """Demand only rises, and capacity only falls, at a few cells: those are the ones to check."""
        problem = self.problem
        waits = [(i, a, a.wait) for i, a in enumerate(problem.activities) if a.wait and row.pools == {a.wait.pool}]
        rises = np.diff(row.capacity, prepend=0) != 0
        rises |= np.diff(row.held, prepend=False) | np.diff(problem.working, prepend=False).any(axis=0) | bool(waits)
        for _, track, *_ in loads:
            rises[track.starts] = True
        terms: dict[Cell, Terms] = defaultdict(list)
        most: dict[Cell, int] = defaultdict(int)
        certain: dict[Cell, int] = defaultdict(int)
        for _, track, variables, factor, amount in loads:
            first, calendar = track.starts[0], track.option.calendar
            counts = rises[first : track.ends[-1]]
            if calendar is not None:
                counts = counts & (problem.working[calendar] | row.held)[first : track.ends[-1]]
            for cell in (np.flatnonzero(counts) + first).tolist():
                started, ended = bisect_right(track.starts, cell), bisect_right(track.ends, cell)
                if started > ended:
                    most[cell] += amount
                    terms[cell].append((variables[started - 1], factor))
                    if ended:
                        terms[cell].append((variables[ended - 1], -factor))
        for index, activity, wait in waits:
            since = wait.since if wait.after is None else min(t.ends[0] for t in self.tracks[wait.after].values())
            for cell in range(since, min(activity.latest + 1, problem.horizon)):
                most[cell] += 1
                certain[cell] += wait.after is None
                terms[cell] += self._started(index, cell - 1, -1)
                terms[cell] += [] if wait.after is None else self._ended(wait.after, cell)
        for cell, load in terms.items():
            if most[cell] > row.capacity[cell] and load:
                self._at_most(load, int(row.capacity[cell]) - certain[cell])

    def _unfinished(self, indexes: list[int], first: Cell) -> Iterable[tuple[pulp.LpVariable, Cell, Cell]]:
        """For each stretch between possible ends, a variable that is 1 if any of the activities is not done by then."""
        ends = {cell for index in indexes for track in self.tracks[index].values() for cell in track.ends}
        warm = max(self.start[index].end for index in indexes)
        for cell, until in pairwise([first, *sorted(cell for cell in ends if cell > first)]):
            variable = self.model.variable(int(warm > cell))
            for index in indexes:
                if cell < self.problem.activities[index].latest_end:
                    self._at_most([(variable, -1), *self._ended(index, cell, -1)], -1)
            yield variable, cell, until

    def _same_job(self, one: int, other: int) -> bool:
        return self.problem.activities[one].job == self.problem.activities[other].job

    def _started(self, index: int, cell: Cell, factor: int = 1) -> Terms:
        steps = ((track, bisect_right(track.starts, cell)) for track in self.tracks[index].values())
        return [(track.taken[step - 1], factor) for track, step in steps if step]

    def _ended(self, index: int, cell: Cell, factor: int = 1) -> Terms:
        steps = ((track, bisect_right(track.ends, cell)) for track in self.tracks[index].values())
        return [(track.taken[step - 1], factor) for track, step in steps if step]

    def _rising(self, warm: Iterable[int], most: int) -> list[pulp.LpVariable]:
        variables = [self.model.variable(int(value), most) for value in warm]
        for earlier, later in pairwise(variables):
            self._at_most([(earlier, 1), (later, -1)], 0)
        return variables

    def _at_most(self, terms: Terms, limit: int) -> None:
        self._add(terms, pulp.LpConstraintLE, limit)

    def _add(self, terms: Terms, sense: int, limit: int) -> None:
        summed: dict[pulp.LpVariable, float] = defaultdict(int)
        for variable, factor in terms:
            summed[variable] += factor
        self.model.require(pulp.LpConstraint(pulp.LpAffineExpression(summed), sense, rhs=limit))
