"""What needs the planner's attention, in plain words."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, islice
from typing import NamedTuple

from planner.domain import wording
from planner.domain.booking import substitutes
from planner.domain.conflicts import Conflict, Reason
from planner.domain.figures import finish_of
from planner.domain.fixes import Late, Problem, Unplaced
from planner.domain.model import Job, ResourceId, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import DAY, HOUR, Span
from planner.domain.upkeep.possessions import check_upkeep, week_span
from planner.domain.upkeep.wording import upkeep_sentence
from planner.ui.phrases import terms
from planner.ui.review import Review

CONCERNS: Mapping[type, str] = {Conflict: "conflict", Late: "late", Unplaced: "unplaced"}
_MOST_LISTED = 100
_LATE_STRETCH = HOUR  # the end of a late job, which is where to look first


class Finding(NamedTuple):
    """A sentence, and the place on the board that it is about."""

    sentence: str
    tasks: tuple[TaskId, ...]
    span: Span
    resource: ResourceId | None = None
    lead: int = 0  # how many letters of the sentence are in bold
    problem: Problem | None = None  # what there may be fixes for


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
    return (Finding(wording.conflict_sentence(plan, c), c.tasks, c.span, c.resource, problem=c) for c in conflicts)


def sections(review: Review, reasons: Mapping[TaskId, Reason]) -> Iterator[Section]:
    plan, figures = review.plan, review.figures
    if clashes := list(_vehicle_clashes(plan)):
        yield section("substitute", wording.counted(len(clashes), "double reservation"), clashes)
    for concern, count, noun, found in (
        ("conflict", len(review.conflicts), "conflict", conflict_findings(plan, review.conflicts)),
        ("late", figures.late_jobs, f"late {terms(plan).job}", late_jobs(plan)),
        ("unplaced", figures.unplaced, "unplaced task", unplaced(plan, reasons)),
    ):
        if count:
            yield section(concern, wording.counted(count, noun), found)
    if clashes := list(_upkeep_clashes(plan)):
        yield section("upkeep", f"{wording.counted(len(clashes), 'conflict')} in the upkeep", clashes)


def _vehicle_clashes(plan: Plan) -> Iterator[Finding]:
    advice = "Choose another under Workshop ▸ Substitute vehicles."
    for clash in substitutes.clashes(plan):
        tasks = tuple(task.id for job in clash.jobs for task in job.tasks)
        start, end = clash.span
        yield Finding(f"{substitutes.clash_sentence(plan, clash)} {advice}", tasks, (start, min(end, start + DAY)))


def _upkeep_clashes(plan: Plan) -> Iterator[Finding]:
    """They are about a block, and no task."""
    for upkeep in plan.upkeep:
        for clash in check_upkeep(upkeep):
            if clash.weeks:
                sentence = f"On {plan.resource[upkeep.block].label}, {upkeep_sentence(plan, upkeep, clash)}"
                yield Finding(sentence, (), week_span(plan, clash.weeks[0]), upkeep.block)


def finding_about(review: Review, tasks: frozenset[TaskId]) -> Finding | None:
    """The first conflict of some tasks; or else that they are unplaced, or that the job of one is late."""
    if not tasks:
        return None
    plan, first = review.plan, min(tasks)
    found = chain(
        conflict_findings(plan, (conflict for conflict in review.conflicts if not tasks.isdisjoint(conflict.tasks))),
        (f for f in (() if first in plan.schedule else unplaced(plan, {})) if first in f.tasks),
        late_jobs(plan, [plan.job_of[first]]),
    )
    return next(found, None)


def late_jobs(plan: Plan, jobs: Iterable[Job] | None = None) -> Iterator[Finding]:
    finishes = ((job, finish_of(plan, job)) for job in (plan.jobs if jobs is None else jobs))
    late = [(job.due, finish, job) for job, finish in finishes if job.due is not None and finish is not None]
    for due, finish, job in sorted(late, key=lambda entry: entry[0] - entry[1]):
        if finish > due:
            times = f"due {wording.when(plan, due)}, {terms(plan).ready} {wording.when(plan, finish)}"
            sentence = f"{job.label} is {wording.duration(finish - due)} late: {times}."
            span = max(due, finish - _LATE_STRETCH), finish
            yield Finding(sentence, tuple(task.id for task in job.tasks), span, problem=Late(job.id))


def unplaced(plan: Plan, reasons: Mapping[TaskId, Reason]) -> Iterator[Finding]:
    """A task with a reason has its own line. The others share one for their job."""
    for job in plan.jobs:
        span = (job.release, job.release if job.due is None else job.due)
        waiting = [task.id for task in job.tasks if task.id not in plan.schedule]
        for task in waiting:
            if task in reasons:
                sentence = wording.reason_sentence(plan, task, reasons[task])
                yield Finding(sentence, (task,), span, problem=Unplaced((task,)))
        rest = tuple(task for task in waiting if task not in reasons)
        if len(rest) == 1:
            yield Finding(f"{wording.task_name(plan, rest[0])} is not placed yet.", rest, span, problem=Unplaced(rest))
        elif rest:
            yield Finding(
                f"{job.label} has {wording.counted(len(rest), 'task')} to place.", rest, span, problem=Unplaced(rest)
            )
