"""Which plans have a use for the outlook, and for which half of it."""

from planner.domain.model import CrewWork
from planner.domain.plan import Plan
from planner.domain.spans import DAY

_LONG = 28 * DAY


def has_outlook(plan: Plan) -> bool:
    """What the booking desk took has been promised, whatever it brings."""
    to_weigh = (job.decision or (job.revenue is not None and not job.booking) for job in plan.jobs)
    return runs_for_months(plan) or any(to_weigh)


def runs_for_months(plan: Plan) -> bool:
    return any(job.due is not None and job.due - plan.now > _LONG for job in plan.jobs)


def is_order_book(plan: Plan) -> bool:
    """Most of its work is for crews that may vary, and not for chains of fixed tasks."""
    return 2 * sum(isinstance(task.shape, CrewWork) for task in plan.task.values()) > len(plan.task)
