"""From a first repair to the best by a measure: exactly where the plan allows, else a neighbourhood at a time."""

import logging
from collections.abc import Callable
from dataclasses import replace
from random import Random

from planner.domain.checker import check_result
from planner.domain.plan import Schedule
from planner.solvers import schedule
from planner.solvers.budget import Budget
from planner.solvers.repair.damage import Damage, LaterOnly
from planner.solvers.repair.first import Draft
from planner.solvers.repair.gaps import fill_gaps
from planner.solvers.repair.measures import Level, Measure, score
from planner.solvers.repair.neighbourhoods import around, everything, troubled
from planner.solvers.repair.part import Part, Scope
from planner.solvers.repair.step import Aim, Step, take_step
from planner.solvers.result import Request
from planner.solvers.schedule.brief import Brief

_log = logging.getLogger(__name__)
_MOST_AT_ONCE = 400  # tasks in one model
_STEP_SECONDS = 0.4
_TIDY_SECONDS = 0.5
_WORKERS = 2


class Search:
    """`best` is never worse than the first repair, and has passed the checker."""

    def __init__(
        self, brief: Brief, damage: Damage, first: Draft, measure: Measure, tell: Callable[[Draft], None]
    ) -> None:
        self._brief, self._damage, self._measure, self._tell = brief, damage, measure, tell
        self.best, self._score = first, score(brief.plan, first.plan)
        self._current = first.plan.schedule
        self._tasks = {task for task in brief.ways if task in self._current}
        self._random = Random(0)

    def run(self, budget: Budget) -> bool:
        """Returns whether the first two levels of the measure are proved to be at their least."""
        proved = not self._tasks
        if self._score[Level.MOVED] and (gaps := fill_gaps(self._brief, self._damage, self._current.keys(), budget)):
            self._offer(gaps, doubtful=True)
        if len(self._tasks) > _MOST_AT_ONCE:
            self._borrow_less_late(budget.part(0.4))
            self._wander(budget)
        elif self._tasks:
            proved = self._all_at_once(budget)
        complete = self.best.unplaced.keys() == self._brief.impossible.keys()
        return complete and (proved or not any(self._score[level] for level in self._measure[:2]))

    def _all_at_once(self, budget: Budget) -> bool:
        """Times on pools, which is far quicker. Then names for those times, and then both together."""
        measure, timing = self._measure, budget.part(0.8)
        whole = everything(self._brief, self._current, fine=Level.LARGEST_SHIFT in measure)
        pooled = replace(whole, named=False)
        late = self._least_late(pooled, timing)
        moves = self._step(pooled, measure[1:-2], timing.part(1 if late.settled else 0.5))
        if self._score[Level.REASSIGNED]:
            self._step(replace(whole, timed=False), (Level.REASSIGNED,), budget.part(0.5))
        settled = late.settled + moves.settled == len(measure) - 2
        if settled and self._score[Level.REASSIGNED]:
            settled = self._step(whole, (Level.REASSIGNED,), budget.part(0.5)).settled > 0
        if not settled:
            self._wander(budget)
        elif self._score[Level.DRIFT]:
            self._step(whole, (Level.DRIFT,), budget.part(most=_TIDY_SECONDS))
        return all(step.settled and step.exact for step in (late, moves))

    def _least_late(self, scope: Scope, budget: Budget) -> Step:
        step = self._step(scope, (Level.LATENESS,), budget.part(0.35)) if self._score[Level.LATENESS] else Step({})
        if not step.settled:
            self._borrow_less_late(budget.part(0.4))
        return step if self._score[Level.LATENESS] else Step({}, settled=1, exact=True)

    def _borrow_less_late(self, budget: Budget) -> None:
        """In a crowded plan the optimiser is far better at lateness, which counts before any number of moves."""
        if self._score[Level.LATENESS] and not budget.over() and not isinstance(self._brief, LaterOnly):
            found = schedule.solve(self.best.plan, Request("auto", budget.left()), stop=budget.stop).plan.schedule
            if found.keys() == self._current.keys():
                self._offer(found, doubtful=True)

    def _wander(self, budget: Budget) -> None:
        """Improve one neighbourhood after another, each larger than the last if that was easy."""
        random, given, size, fruitless = self._random, self._brief.plan.schedule, 16.0, 0
        pressing = budget.part(0.6 if Level.LARGEST_SHIFT in self._measure else 0)
        while not budget.over() and any(self._score[level] for level in self._measure[:-1]):
            if not (presses := not pressing.over()):
                self._current = self.best.plan.schedule
            late, changed = troubled(self._brief, self._current, self._damage.homes)
            if not (late or changed) or fruitless > 30 + 3 * len(late + changed):
                return
            shifts = {task: abs(self._current[task].start - given[task].start) for task in changed}
            largest = max(shifts.values(), default=0)
            furthest = [task for task, shift in shifts.items() if shift == largest] if presses else []
            seeds = random.choice([tasks for tasks in (late, changed, *[furthest] * 3) if tasks])
            scope = around(self._brief, self._current, random.choice(seeds), round(size), random)
            # Where several tasks tie for the largest shift, it only falls if each is lowered on its own.
            held = (shift for task, shift in shifts.items() if task not in scope.tasks)
            least = max((shift for shift in held if shift < largest or not presses), default=0)
            aim, before = Aim((), self._measure, 1, random.getrandbits(30), least), self._score
            part = Part(self._brief, self._current, scope)
            step = take_step(self._damage, part, aim, budget.part(most=_STEP_SECONDS))
            if not budget.stop.is_set():
                self._offer(step.placements, anyway=presses)
            size = min(len(self._tasks), max(6, size * (1.15 if step.settled >= len(self._measure) - 1 else 0.8)))
            fruitless = fruitless + 1 if self._score == before else 0

    def _step(self, scope: Scope, levels: Measure, budget: Budget) -> Step:
        aim = Aim(self._measure[: self._measure.index(levels[0])], levels, _WORKERS)
        step = take_step(self._damage, Part(self._brief, self._current, scope), aim, budget)
        return step if self._offer(step.placements) else Step({})

    def _offer(self, placements: Schedule, *, doubtful: bool = False, anyway: bool = False) -> bool:
        """Go on from these placements if they are no worse, or `anyway`. Returns False if they break a rule."""
        if not placements:
            return True
        given = self._brief.plan
        plan = self._brief.result({**self._current, **placements})
        unchanged = (old for task in placements if (old := given.schedule.get(task)) and old == plan.schedule[task])
        plan = plan.with_placements(unchanged)  # the very same objects, which is how changes are found quickly
        scored = score(given, plan)
        no_worse = [scored[level] for level in self._measure] <= [self._score[level] for level in self._measure]
        if not (no_worse or anyway):
            return True
        if conflicts := check_result(given, plan):
            _log.log(logging.DEBUG if doubtful else logging.ERROR, "A repair broke a rule: %s", conflicts[0])
            return False
        self._current = plan.schedule
        if no_worse and scored != self._score:
            self.best, self._score = Draft(plan, self.best.unplaced), scored
            self._tell(self.best)
        return True
