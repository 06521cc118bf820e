"""Room for a job by the fewest moves that make no other job late, or later than it was."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import combinations

from ortools.sat.python.cp_model import INFEASIBLE, OPTIMAL, LinearExpr

from planner.domain.checker import check_move
from planner.domain.figures import figures, finish_of
from planner.domain.model import Job, JobId, Placement, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import DAY, WEEK, Minute
from planner.solvers.booking.backlog import less_late
from planner.solvers.booking.free_time import brief_for, in_free_time, in_time, terms, unplaced
from planner.solvers.budget import Budget
from planner.solvers.engines.cp_sat import new_solver
from planner.solvers.engines.limit import Limit
from planner.solvers.repair.damage import Damage
from planner.solvers.repair.gaps import fill_gaps
from planner.solvers.repair.measures import Level
from planner.solvers.repair.naming import name_around
from planner.solvers.repair.part import Part, Scope
from planner.solvers.repair.program import RepairProgram, tune

_SIZES = (12, 30, 75, 180, 400)  # of the neighbourhoods, in tasks
_MOST_RIVALS = 24
_TIDY_SECONDS = 0.3


class Room:
    """`movable` tasks may move, and moves count for those that are `promised` their place."""

    def __init__(self, plan: Plan, job: JobId, movable: Collection[TaskId], promised: Collection[TaskId]) -> None:
        self._plan, self._job, self._promised = plan, plan.job[job], promised
        self._new = unplaced(plan, job)
        self._since = max(plan.free_from, self._job.release)
        last = max([self._since, *(placement.end for placement in plan.schedule.values())])
        self._until = last + WEEK if self._job.due is None else self._job.due
        self._nearest = self._by_nearness(movable)
        self._most = len(movable)  # moves, in a plan that is worth finding
        self._last: tuple[Plan, list[TaskId]] | None = None  # the terms of the last find, and what it moved
        self._settled = False  # the solver has finished with each of the terms, in this neighbourhood
        self.complete = False  # all that may move has been tried, to the end

    def ways(self, budget: Budget) -> Iterator[Plan]:
        """Plans with ever fewer moves, by a quick rule and then exactly, in ever larger neighbourhoods.

        They have yet to be checked.
        """
        yield from self._into_gaps(budget.part(0.3))
        every = terms(self._plan, self._job.id)
        if self._most >= 0:
            yield from self._replanned(every[0], budget.part(0.4))
        for size in _SIZES:
            whole, self._settled = size >= len(self._nearest), True
            share = budget.part(0.7 if whole else 0.5)
            for done, rules in enumerate(every):
                if self._most >= 0:
                    yield from self._within(rules, self._nearest[:size], share.part(min(1, 2 / (len(every) - done))))
            self.complete = self._most < 0 or (whole and self._settled)
            if not self._settled:
                yield from self._fewer(budget.part(1 if whole else 0.5))
            if whole or self._most < 1 or budget.over():
                return

    def _fewer(self, budget: Budget) -> Iterator[Plan]:
        """A search that ran out of time leaves needless moves, which show among just the tasks that it moved."""
        while (last := self._last) and self._most > 0 and not budget.over():
            self._last = None
            yield from self._within(*last, budget.part(0.6))

    def _into_gaps(self, budget: Budget) -> Iterator[Plan]:
        """Let the job go before one, two or three others. What it displaces of those takes the next gap."""
        plan, damage, theirs = self._plan, Damage(self._plan), defaultdict(set)
        for task in (task for task in self._nearest if plan.schedule[task].end > self._since):
            theirs[plan.job_of[task].id].add(task)
        rivals = [job for job, tasks in theirs.items() if min(plan.schedule[t].start for t in tasks) < self._until]
        for jobs in (jobs for count in (1, 2, 3) for jobs in combinations(rivals[: _MOST_RIVALS // count], count)):
            if budget.over() or self._most < len(jobs):
                return
            lifted = {task for job in jobs for task in theirs[job]}
            rest = plan.with_schedule({task: old for task, old in plan.schedule.items() if task not in lifted})
            if not in_time(first := in_free_time(rest, self._job.id), self._job.id):
                continue
            clashing = plan.with_schedule({**plan.schedule, **first.schedule})
            found = plan.with_schedule(fill_gaps(brief_for(clashing, lifted), damage, clashing.schedule, budget) or {})
            if not found.schedule or any(self._is_later(found, plan.job[job]) for job in jobs):
                continue
            moved = [found.schedule[task] for task in lifted if found.schedule[task] != plan.schedule[task]]
            count = sum(new.task in self._promised for new in moved)
            if count <= self._most and not check_move(found, moved):
                self._most = count - 1
                yield found

    def _replanned(self, rules: Plan, budget: Budget) -> Iterator[Plan]:
        """Work that was promised no place moves for free, and the optimiser is far better at packing much of that."""
        if loose := [task for task in self._nearest[: _SIZES[-1]] if task not in self._promised]:
            strict = replace(rules, jobs=tuple(replace(job, due=self._deadline(job)) for job in rules.jobs))
            found = less_late(in_free_time(strict, self._job.id), {*loose, *self._new}, 0, budget)
            if in_time(found, self._job.id) and not figures(found).late_jobs:
                self._most = -1
                yield self._plan.with_schedule(found.schedule)

    def _is_later(self, found: Plan, job: Job) -> bool:
        deadline = self._deadline(job)
        return deadline is not None and (finish_of(found, job) or 0) > deadline

    def _by_nearness(self, movable: Collection[TaskId]) -> list[TaskId]:
        """First what holds a scarce resource that the job needs during its stay, and what would be pushed by that."""
        plan, rivalry = self._plan, dict[str, float]()
        for need in (need for task in self._new for mode in plan.task[task].modes for need in mode.needs):
            for resource in (able := plan.with_skill(need.skill)):
                rivalry[resource.id] = max(rivalry.get(resource.id, 0), need.count / len(able))

        def distance(task: TaskId) -> float:
            old = plan.schedule[task]
            away = max(0, old.start - self._until, self._since - old.end) / max(1, self._until - self._since)
            return (1 + 8 * away) / (0.02 + max((rivalry.get(use.resource, 0) for use in old.uses), default=0))

        order = sorted(movable, key=lambda task: (distance(task), task))
        pushed = (t for task in order for t in (task, *(link.after for link in plan.links_from[task][:2])))
        return [task for task in dict.fromkeys(pushed) if task in movable]

    def _deadline(self, job: Job) -> Minute | None:
        if job.due is None or job.id == self._job.id:
            return job.due
        return max(job.due, finish_of(self._plan, job) or job.due)

    def _within(self, plan: Plan, others: list[TaskId], budget: Budget) -> Iterator[Plan]:
        settled, self._settled = self._settled, False
        tasks, olds = {*others, *self._new}, [plan.schedule[task] for task in others]
        jobs = {plan.job_of[task].id: plan.job_of[task] for task in tasks}.values()
        deadlines = {job.id: self._deadline(job) for job in jobs}
        since = min([self._since, *(old.start for old in olds)])
        until = max([self._until, *(old.end for old in olds)])
        window = since - WEEK, max(min(until + WEEK, end or until + DAY) for end in (until, *deadlines.values()))
        somewhere = {task: Placement(task, self._since, self._since) for task in self._new}
        part = Part(brief_for(plan, tasks), {**plan.schedule, **somewhere}, Scope(tasks, window))
        if budget.over() or len(part.ways) < len(tasks) or (problem := part.problem()) is None:
            return
        activities = (
            activity._replace(latest_end=min(activity.latest_end, (end - problem.origin) // problem.unit))
            if (end := deadlines[plan.job_of[activity.task].id]) is not None
            else activity
            for activity in problem.activities
        )
        problem = replace(problem, activities=tuple(activities))
        program = _Program(plan, problem, {old.task: old for old in olds})
        if not program.start_from(plan.schedule, None, [], budget):
            return
        status = program.fewest_moves([task for task in others if task in self._promised], self._most, budget)
        self._settled = settled and status in (OPTIMAL, INFEASIBLE)
        if program.is_solved:
            program.lower(Level.DRIFT, budget.part(most=_TIDY_SECONDS), 1, 0)
            timetable, at_home = program.solution()
            if named := name_around(plan, problem, timetable, {task: plan.schedule[task] for task in at_home}):
                self._most = program.value(Level.MOVED) - 1
                self._last = plan, [task for task in others if task not in at_home]
                yield self._plan.with_placements(named[task] for task in tasks - at_home)


class _Program(RepairProgram):
    @property
    def is_solved(self) -> bool:
        return self._best is not None

    def fewest_moves(self, counted: list[TaskId], most: int, budget: Budget) -> object:
        """A task that only gets other resources has moved too. Returns the solver's status."""
        self.measure(0)
        moves = self._levels[Level.MOVED] = len(counted) - LinearExpr.sum([self._at_home.get(t, 0) for t in counted])
        self.model.add(moves <= most)
        self.model.minimize(moves)
        for activity, start in zip(self.problem.activities, self.starts, strict=True):
            if old := self.plan.schedule.get(activity.task):
                self.model.add_hint(start, self._cell(old.start))
        solver = new_solver(Limit(0, budget.over, 2), budget.left())
        tune(solver, Level.MOVED)
        status = self._solve(solver, budget)
        if self.is_solved:
            self.hold(Level.MOVED)
        return status
