"""What needs the planner's attention, in plain words."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from typing import NamedTuple

from planner.domain import wording
from planner.domain.conflicts import Conflict, Reason
from planner.domain.figures import finish_of
from planner.domain.model import ResourceId, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import HOUR, Span
from planner.ui.review import Review

_MOST_LISTED = 100
_LATE_STRETCH = HOUR  # the end of a late job, which is where to look first


class Finding(NamedTuple):
    """A sentence, and the place on the board that it is about."""

    sentence: str
    tasks: tuple[TaskId, ...]
    span: Span
    resource: ResourceId | None = None
    lead: int = 0  # how many letters of the sentence are in bold


class Section(NamedTuple):
    concern: str
    heading: str
    findings: list[Finding]
    remark: str = ""


def section(concern: str, heading: str, findings: Iterable[Finding], most: int = _MOST_LISTED) -> Section:
    listed = list(islice(findings, most + 1))
    remark = f"Only the first {most} are listed." if len(listed) > most else ""
    return Section(concern, heading, listed[:most], remark)


def conflict_findings(plan: Plan, conflicts: Iterable[Conflict]) -> Iterator[Finding]:
    return (Finding(wording.conflict_sentence(plan, c), c.tasks, c.span, c.resource) for c in conflicts)


def sections(review: Review, reasons: Mapping[TaskId, Reason]) -> Iterator[Section]:
    plan, figures = review.plan, review.figures
    for concern, count, noun, found in (
        ("conflict", len(review.conflicts), "conflict", conflict_findings(plan, review.conflicts)),
        ("late", figures.late_jobs, "late job", late_jobs(plan)),
        ("unplaced", figures.unplaced, "unplaced task", unplaced(plan, reasons)),
    ):
        if count:
            yield section(concern, wording.counted(count, noun), found)


def late_jobs(plan: Plan) -> Iterator[Finding]:
    finishes = ((job, finish_of(plan, job)) for job in plan.jobs)
    late = [(job.due, finish, job) for job, finish in finishes if job.due is not None and finish is not None]
    for due, finish, job in sorted(late, key=lambda entry: entry[0] - entry[1]):
        if finish > due:
            times = f"due {wording.when(plan, due)}, ready {wording.when(plan, finish)}"
            sentence = f"{job.label} is {wording.duration(finish - due)} late: {times}."
            yield Finding(sentence, tuple(task.id for task in job.tasks), (max(due, finish - _LATE_STRETCH), finish))


def unplaced(plan: Plan, reasons: Mapping[TaskId, Reason]) -> Iterator[Finding]:
    """A task with a reason has its own line. The others share one for their job."""
    for job in plan.jobs:
        span = (job.release, job.release if job.due is None else job.due)
        waiting = [task.id for task in job.tasks if task.id not in plan.schedule]
        for task in waiting:
            if task in reasons:
                yield Finding(wording.reason_sentence(plan, task, reasons[task]), (task,), span)
        rest = tuple(task for task in waiting if task not in reasons)
        if len(rest) == 1:
            yield Finding(f"{wording.task_name(plan, rest[0])} is not placed yet.", rest, span)
        elif rest:
            yield Finding(f"{job.label} has {wording.counted(len(rest), 'task')} to place.", rest, span)
