"""Where members that work on the pooled problem hand in their timetables and pick up the best one."""

from threading import Lock
from time import monotonic

from planner.domain.plan import Schedule
from planner.solvers.schedule.pooled.building import build
from planner.solvers.schedule.pooled.naming import name
from planner.solvers.schedule.pooled.problem import Cost, Problem, Timetable
from planner.solvers.schedule.pooled.timetable import timetable_of
from planner.solvers.schedule.run import Run


class Exchange:
    """Timetables pass between members at once. Naming and checking one is slow, so that is done now and then."""

    def __init__(self, run: Run, problem: Problem, timetable: Timetable) -> None:
        self.run, self.problem = run, problem
        self.best = timetable
        self.cost = self.cost_of(timetable)
        self._unoffered: str | None = None
        self._lock, self._naming = Lock(), Lock()

    @staticmethod
    def open(run: Run, first: Schedule) -> "Exchange | None":
        """Start from the run's best plan, or from the first one if the best does not fit the problem's grid."""
        best = run.result.plan.schedule
        for schedule in (best, first) if first.keys() == best.keys() else (best,):
            problem = build(run.brief, schedule)
            if run.overdue():
                break
            if problem and (timetable := timetable_of(problem, schedule)):
                return Exchange(run, problem, timetable)
        return None

    def cost_of(self, timetable: Timetable) -> Cost:
        return self.problem.cost(self.problem.finishes(timetable))

    def hand_in(self, timetable: Timetable, found_by: str) -> bool:
        """Keep a timetable that is better than the best. It is offered to the run if that is due."""
        cost = self.cost_of(timetable)
        with self._lock:
            if better := cost < self.cost:
                self.best, self.cost, self._unoffered = timetable, cost, found_by
        self.offer_if_due()
        return better

    def catch_up(self) -> None:
        """Take over the run's best plan, after a member has offered one there that it found on named resources."""
        if timetable := timetable_of(self.problem, self.run.result.plan.schedule):
            with self._lock:
                if (cost := self.cost_of(timetable)) < self.cost:
                    self.best, self.cost, self._unoffered = timetable, cost, None

    def offer_if_due(self) -> None:
        result = self.run.result
        if self.cost <= (result.lateness_bound, result.bound) or (
            self.run.ready_for_offer() and not self._naming.locked()
        ):
            self.offer()

    def offer(self) -> None:
        if self.run.overdue():
            return
        with self._naming:
            with self._lock:
                timetable, found_by, self._unoffered = self.best, self._unoffered, None
            if found_by:
                began = monotonic()
                if schedule := name(self.run.brief.plan, self.problem, timetable, self.run.overdue):
                    self.run.offer(schedule, found_by)
                self.run.offer_seconds = max(0.8 * self.run.offer_seconds, monotonic() - began)

    def with_shares(self, timetable: Timetable) -> Timetable | None:
        """An exact model's timetable, completed with the shares that it left to the naming."""
        schedule = name(self.run.brief.plan, self.problem, timetable, self.run.overdue)
        return timetable_of(self.problem, schedule) if schedule else None
