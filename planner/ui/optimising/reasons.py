"""Why Optimise left tasks unplaced, for as long as that stays true."""

from planner.domain.conflicts import Cause, Reason
from planner.domain.model import TaskId
from planner.domain.plan import Plan
from planner.solvers.result import Result


def standing_reasons(result: Result, plan: Plan) -> dict[TaskId, Reason]:
    """Those that edits and undos since the result have not removed or made false."""
    solved = result.plan
    same_setting = (solved.resources, solved.calendars, solved.links) == (plan.resources, plan.calendars, plan.links)

    def holds(task: TaskId, reason: Reason) -> bool:
        if task in plan.schedule or plan.task.get(task) != solved.task[task]:
            return False
        if reason.cause is Cause.NO_SKILL:
            return len(plan.with_skill(reason.skill or "")) < reason.count
        return same_setting and (
            reason.other is None or (reason.other in plan.task and reason.other not in plan.schedule)
        )

    return {task: reason for task, reason in result.unplaced.items() if holds(task, reason)}
