"""One run of a solver: its clock, and the best plan and bounds that its members have found between them."""

import logging
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import count
from threading import Event, RLock
from time import monotonic

from planner.domain.checker import check_result
from planner.domain.conflicts import Cause, Reason
from planner.domain.figures import figures
from planner.domain.model import TaskId
from planner.domain.plan import Plan, Schedule
from planner.solvers.result import Request, Result, Status, Watcher
from planner.solvers.schedule.bounds import Bounds, quick_bounds
from planner.solvers.schedule.brief import Brief

_log = logging.getLogger(__name__)
_LEEWAY_SECONDS = 0.25  # past the limit; without it a short run on a large plan would have no time to search
_NAMED_AND_CHECKED = 3.5  # times as long as only checked; a guess until the first plan has been named
_QUICK_SECONDS = 0.3  # to name and check a plan; less than this is always waited for
_MOST_PAST_SECONDS = 0.4
_ROUNDING = 1e-6  # weights may be fractions


class Run:
    """Members on several threads share one. No plan gets in without passing the checker."""

    def __init__(self, plan: Plan, request: Request, watch: Watcher | None, stop: Event | None) -> None:
        self.began = monotonic()
        self.request = request
        self.brief = Brief.of(plan, request.tasks)
        self.best: Result | None = None
        self.reasons: Mapping[TaskId, Reason] = {}
        self.offer_seconds = 0.0  # how long it takes to name, check and count a plan of this size
        self._watch, self._stop = watch, stop or Event()
        self._settled = self._closed = False
        self._last_offer = self.began
        self._lock = RLock()

    @property
    def result(self) -> Result:
        assert self.best is not None, "members start once there is a plan"
        return self.best

    @property
    def timed(self) -> bool:
        return self.request.iterations is None

    def left(self) -> float:
        """Seconds left for searching, after setting aside what it takes to hand in a last plan."""
        if self._settled or self._closed or self._stop.is_set():
            return 0
        if not self.timed:
            return float("inf")
        set_aside = max(self.offer_seconds / 2, 1.4 * self.offer_seconds - _LEEWAY_SECONDS)  # it varies
        return max(0, self.began + self.request.seconds - set_aside - monotonic())

    def over(self) -> bool:
        return self.left() <= 0

    def overdue(self) -> bool:
        """Whether to drop a plan in the making, as finishing and checking it would keep the caller waiting."""
        if self.best is None or self.offer_seconds < _QUICK_SECONDS:
            return False
        checked_at = monotonic() + self.offer_seconds / _NAMED_AND_CHECKED
        too_late = self.timed and checked_at > self.began + self.request.seconds + _MOST_PAST_SECONDS
        return too_late or self._closed or self.stopped

    def steps(self) -> Iterator[int]:
        """Counts until the run is over or has had its iterations."""
        for step in count() if self.request.iterations is None else range(self.request.iterations):
            if self.over():
                return
            yield step

    def ready_for_offer(self) -> bool:
        """Offers are spaced out so that checking them takes only a small share of the time."""
        due = monotonic() - self._last_offer > max(0.05, 5 * self.offer_seconds)
        return self.timed and due and self.left() > 2 * self.offer_seconds

    @property
    def stopped(self) -> bool:
        return self._stop.is_set()

    def left_out_too_much(self) -> bool:
        """Whether there is no plan yet, or the best lacks a task for which another order might have had room."""
        return self.best is None or any(reason.cause is Cause.NO_ROOM for reason in self.best.unplaced.values())

    def offer(self, schedule: Schedule, found_by: str, *, doubtful: bool = False, or_equal: bool = False) -> bool:
        """Keep a schedule if it is the best so far and breaks no rule. Only a doubtful one is expected to break any."""
        began = monotonic()
        plan = self.brief.result(schedule)
        counted = figures(plan)
        rank = counted.rank(plan.objective)
        with self._lock:
            self._last_offer = monotonic()
            to_beat = self.best and self.best.figures.rank(plan.objective)
            if self._closed or (to_beat and (rank > to_beat if or_equal else rank >= to_beat)):
                return False
            if conflicts := check_result(self.brief.plan, plan):
                _log.log(logging.DEBUG if doubtful else logging.ERROR, "%s broke a rule: %s", found_by, conflicts[0])
                return False
            if self.best is not None and self.best.plan.schedule.keys() == plan.schedule.keys():
                bounds = Bounds(self.best.lateness_bound, self.best.bound)
            else:
                bounds = quick_bounds(self.brief, plan.schedule)
                self._settled = False
            self.offer_seconds = self.offer_seconds or _NAMED_AND_CHECKED * (monotonic() - began)
            self._publish(Result(plan, counted, Status.FEASIBLE, 0, 0, self._unplaced(plan), found_by, 0), bounds)
            return True

    def prove(self, bounds: Bounds) -> None:
        """Take bounds that hold for every plan that places the same tasks as the best one."""
        with self._lock:
            best = self.result
            raised = Bounds(max(best.lateness_bound, bounds.lateness), max(best.bound, bounds.value))
            if raised != (best.lateness_bound, best.bound) and not self._closed:
                self._publish(best, raised)

    def close(self) -> Result:
        """The final result. What members find after this is ignored."""
        with self._lock:
            self._closed = True
            return replace(self.result, seconds=monotonic() - self.began)

    def _publish(self, result: Result, bounds: Bounds) -> None:
        lateness, value = result.figures.lateness, result.figures.value(result.plan.objective)
        least_late = lateness <= bounds.lateness + _ROUNDING
        self._settled = least_late and value <= bounds.value + _ROUNDING
        proved = self._settled and result.figures.unplaced == len(self.brief.impossible)
        self.best = replace(
            result,
            status=Status.OPTIMAL if proved else Status.FEASIBLE,
            bound=value if self._settled else bounds.value,
            lateness_bound=lateness if least_late else bounds.lateness,
            seconds=monotonic() - self.began,
        )
        if self._watch is not None:
            self._watch(self.best)

    def _unplaced(self, plan: Plan) -> dict[TaskId, Reason]:
        reasons = {}
        for task in (task for task in plan.task if task not in plan.schedule):
            lacking = [link.before for link in plan.links_into[task] if link.before not in plan.schedule]
            tried = self.reasons.get(task, Reason(Cause.NO_ROOM))
            if lacking or tried.cause is Cause.WAITS:
                tried = Reason(Cause.WAITS, other=lacking[0]) if lacking else Reason(Cause.NO_ROOM)
            reasons[task] = self.brief.impossible.get(task, tried)
        return reasons
