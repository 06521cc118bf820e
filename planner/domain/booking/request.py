"""What can be asked at the desk about a job that is not in the plan yet."""

from datetime import date
from enum import StrEnum

from planner.domain.model import Job
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError
from planner.domain.spans import Span


class Question(StrEnum):
    FITS = "fits"
    DAYS = "days"
    EARLIEST = "earliest"
    WAITER = "waiter"
    LARGE = "large"


class RequestError(RefusedError):
    """A request that cannot be answered. The message is for the receptionist."""


def check_request(plan: Plan, job: Job, question: Question) -> None:
    if not any(mode.duration for task in job.tasks for mode in task.modes):
        raise RequestError("The request has no work in it.")
    for task in job.tasks:
        lacking = [
            [need for need in mode.needs if len(plan.with_skill(need.skill)) < need.count] for mode in task.modes
        ]
        if all(lacking):
            skill, count = lacking[0][0].skill, lacking[0][0].count
            if able := len(plan.with_skill(skill)):
                raise RequestError(f"It needs {count} with the skill “{skill}” at once, and the workshop has {able}.")
            raise RequestError(f"Nobody has the skill “{skill}”.")
    if job.due is None:
        if question is Question.DAYS:
            raise RequestError("To look for a day, give a pick-up time.")
    elif job.due <= job.release:
        raise RequestError("The pick-up must be after the drop-off.")
    elif job.due <= plan.now and question is Question.FITS:
        raise RequestError("The pick-up time has already passed.")


def on_day(plan: Plan, span: Span, day: date) -> Span:
    """The same clock times, beginning on another day."""
    start, end = (plan.clock.local(minute).replace(tzinfo=None) for minute in span)
    later = day - start.date()
    return plan.clock.minute(start + later), plan.clock.minute(end + later)
