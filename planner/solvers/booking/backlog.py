"""The other jobs that are not on the board yet. They get their room first, or a yes would be worth nothing."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace
from threading import Event

from planner.domain.booking.placing import is_waited_for, pausing
from planner.domain.conflicts import Cause
from planner.domain.figures import figures
from planner.domain.model import JobId, TaskId
from planner.domain.plan import Plan
from planner.solvers import schedule
from planner.solvers.booking.free_time import brief_for, in_free_time
from planner.solvers.budget import Budget
from planner.solvers.result import NoPlanError, Request, Result
from planner.solvers.schedule.named.listing import first_board


class Backlog:
    """Remembers its last answer, as one request after another is tried on the same plan."""

    def __init__(self) -> None:
        self._last: tuple[Plan, Plan] | None = None

    def placed(self, plan: Plan, job: JobId, budget: Budget) -> Plan:
        """The plan with everything placed but the job, and what waits for it."""
        tasks = {task for task in plan.task if task not in plan.schedule and plan.job_of[task].id != job}
        if not tasks:
            return plan
        own = {task.id for task in plan.job[job].tasks}
        links = tuple(link for link in plan.links if not own.issuperset((link.before, link.after)))
        if not own.isdisjoint({*plan.schedule, *(end for link in links for end in (link.before, link.after))}):
            return _placed(plan, tasks, budget)
        others = replace(plan, jobs=tuple(other for other in plan.jobs if other.id != job), links=links)
        if self._last and self._last[0] == others:
            found = self._last[1]
        else:
            hurried, found = budget.over(), _placed(others, tasks, budget)
            self._last = self._last if hurried or budget.stop.is_set() else (others, found)
        return replace(found, jobs=tuple(found.job.get(each.id, each) for each in plan.jobs), links=plan.links)


def _placed(plan: Plan, tasks: set[TaskId], budget: Budget) -> Plan:
    """The plan with these tasks placed, as little late as time allows, and first those for which a customer waits.

    One that is longer than any stretch of a shift may pause here, so that its hours are not given away.
    """
    for job in plan.jobs:
        if is_waited_for(job) and any(task.id in tasks for task in job.tasks):
            plan = in_free_time(plan, job.id)
    tasks = tasks - plan.schedule.keys()
    board, failed = first_board(brief_for(plan, tasks))
    if too_long := [task for task, reason in failed.items() if reason.cause is Cause.NO_TIME]:
        plan = pausing(plan, too_long, True)
        board, _ = first_board(brief_for(plan, tasks))
    return less_late(plan.with_schedule(board.schedule), tasks, figures(plan).lateness, budget)


class _Enough(Event):
    """Set by itself, or along with another, which setting it leaves alone."""

    def __init__(self, other: Event) -> None:
        super().__init__()
        self._other = other

    def is_set(self) -> bool:
        return super().is_set() or self._other.is_set()


def less_late(plan: Plan, tasks: Collection[TaskId], least: float, budget: Budget) -> Plan:
    """The optimiser may move these tasks, until the plan is no later than `least`, or as little late as can be."""
    enough = _Enough(budget.stop)
    if budget.over() or figures(plan).lateness <= least:
        return plan

    def watch(result: Result) -> None:
        if result.figures.lateness <= max(least, result.lateness_bound) or budget.over():
            enough.set()

    with suppress(NoPlanError):  # the board has conflicts
        found = schedule.solve(plan, Request("auto", budget.left(), tasks=frozenset(tasks)), watch, enough).plan
        return plan.with_placements(found.schedule[task] for task in tasks if task in found.schedule)
    return plan
