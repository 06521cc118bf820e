"""The first repair: by shifting right, or failing that by any means."""

from collections.abc import Mapping
from typing import NamedTuple

from planner.domain.checker import check_result
from planner.domain.conflicts import Cause, Reason
from planner.domain.model import TaskId
from planner.domain.plan import Plan, Schedule
from planner.solvers.budget import Budget
from planner.solvers.repair.damage import Damage, LaterOnly
from planner.solvers.repair.keep_order import shift_right
from planner.solvers.result import Request
from planner.solvers.schedule.brief import Brief
from planner.solvers.schedule.line.drafts import Drafts
from planner.solvers.schedule.line.graph import TrainGraph
from planner.solvers.schedule.line.traffic import traffic_of
from planner.solvers.schedule.run import Run


class Draft(NamedTuple):
    """A plan that has passed the checker."""

    plan: Plan
    unplaced: Mapping[TaskId, Reason]

    @property
    def squeezed_out(self) -> list[TaskId]:
        """The tasks that could be done, but for pins, lags or full stations."""
        return [task for task, reason in self.unplaced.items() if reason.cause is Cause.NO_ROOM]

    def drops_work_of(self, given: Plan) -> bool:
        """Whether a task has lost its place for what may be a pin or a lag."""
        lost = (old for task in self.unplaced if (old := given.schedule.get(task)))
        return any(old.pinned_resources or self.unplaced[old.task].cause is Cause.NO_ROOM for old in lost)


def shifted(brief: LaterOnly, damage: Damage, budget: Budget) -> Draft | None:
    """Trains on a line keep their order if they can. Where that fails, a small plan is shifted task by task."""
    if traffic := traffic_of(brief, lambda rest: shift_right(rest, damage)[0]):
        paths = Drafts(TrainGraph(traffic), budget.over).in_same_order()
        draft = checked(brief, traffic.schedule(paths), traffic.left_out(paths))
        if traffic.is_large or (draft and (traffic.is_mostly_trains or not draft.squeezed_out)):
            return draft
    return checked(brief, *shift_right(brief, damage))


def checked(brief: Brief, schedule: Schedule, failed: dict[TaskId, Reason]) -> Draft | None:
    plan = brief.result(schedule)
    return None if check_result(brief.plan, plan) else Draft(plan, brief.impossible | failed)


def rescued(brief: Brief, draft: Draft | None, budget: Budget) -> Draft | None:
    """A plan with more tasks in it than the draft, if CP-SAT finds one."""
    from planner.solvers.schedule.exact.rescue import rescue

    run = Run(brief.plan, Request(seconds=budget.left()), None, budget.stop)
    run.brief, run.reasons = brief, draft.unplaced if draft else {}
    attempt: Schedule = {**brief.plan.schedule, **(draft.plan.schedule if draft else {})}
    rescue(run, attempt)
    if run.best is None or (draft and len(run.best.unplaced) >= len(draft.unplaced)):
        return None
    return Draft(run.best.plan, run.best.unplaced)
