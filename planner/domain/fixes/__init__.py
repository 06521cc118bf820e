"""Ways to put one problem right. Each has been tried with the checker, and says what it costs."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from planner.domain.conflicts import Conflict
from planner.domain.figures import lateness_of
from planner.domain.fixes import ideas
from planner.domain.fixes.trying import Fix, Idea, identity, tried
from planner.domain.model import JobId, TaskId
from planner.domain.plan import Plan

__all__ = ["Fix", "Late", "Problem", "Unplaced", "fixes_for"]

_MOST_OFFERED = 6


class Late(NamedTuple):
    job: JobId


class Unplaced(NamedTuple):
    tasks: tuple[TaskId, ...]


Problem = Conflict | Late | Unplaced


def fixes_for(plan: Plan, problem: Problem, stopped: Callable[[], bool] = lambda: False) -> list[Fix]:
    """The least costly first. One that brings a new conflict is only offered if all do."""

    def offered(found: Iterable[Idea], tasks: Iterable[TaskId], works: Callable[[Fix], bool]) -> list[Fix]:
        fixes: list[Fix] = []
        for idea in found:
            if stopped():
                return []
            if all(idea.plan != other.plan for other in fixes) and works(fix := tried(plan, idea, tasks)):
                fixes.append(fix)
        fixes.sort(key=lambda fix: fix.rank)
        return ([fix for fix in fixes if not fix.added] or fixes)[:_MOST_OFFERED]

    if isinstance(problem, Conflict):

        def removes_it(fix: Fix) -> bool:
            return identity(problem) not in map(identity, fix.left)

        fixes = offered(ideas.for_conflict(plan, problem), problem.tasks, removes_it)
        return fixes or offered(ideas.last_resorts(plan, problem), problem.tasks, removes_it)
    if isinstance(problem, Unplaced):
        tasks = problem.tasks
        return offered(ideas.for_unplaced(plan, tasks), (), lambda fix: any(t in fix.plan.schedule for t in tasks))
    job = problem.job

    def lateness(of: Plan) -> int:
        return lateness_of(of, of.job[job])

    return offered(ideas.for_late(plan, plan.job[job]), (), lambda fix: lateness(fix.plan) < lateness(plan))
