"""From tasks and links, which count in minutes, to parts and waits, which count in days."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date, timedelta

from planner.domain.model import CrewWork, Mode, Task, TaskId
from planner.domain.outlook.loading.book import Part, Wait
from planner.domain.outlook.loading.open_work import OpenWork
from planner.domain.outlook.loading.workdays import Workdays
from planner.domain.spans import DAY, Span


def part_of(work: OpenWork, workdays: Workdays, task: Task, span: Span) -> Part:
    """A crew's work counts in whole worker-days, unless it is less than a day for the smallest crew."""
    shape, mode = task.shape, work.leanest(task)
    part = _timed(work, task, mode, -(-mode.duration // workdays.open_day))
    if isinstance(shape, CrewWork) and shape.work >= shape.min * workdays.worker_day:
        days = -(-shape.work // workdays.worker_day)
        most = min(shape.max, days)
        days = max(days, -(-days // most) * shape.min)  # the smallest crew comes even for the end of a day's work
        others = tuple(work.people(Mode(1, shape.needs)).items())
        part = Part(task.id, part.job, (), days, shape.min, most, workdays.worker_day, shape.skill, others)
    return replace(part, days=workdays.window(span, part.minutes))


def rushed_part(work: OpenWork, workdays: Workdays, task: Task, span: Span) -> Part:
    """In its fastest mode, on every day of a span."""
    days = workdays.window(span, 1)
    return replace(_timed(work, task, work.fastest(task), len(days)), days=days)


def _timed(work: OpenWork, task: Task, mode: Mode, days: int) -> Part:
    (skill, crew), *others = work.people(mode).items()
    job, minutes = work.plan.job_of[task.id].id, -(-mode.duration // days)
    return Part(task.id, job, (), days * crew, crew, crew, minutes, skill, tuple(others), not task.pausable)


def spans_and_lags(work: OpenWork, tasks: Sequence[Task]) -> tuple[dict[TaskId, Span], dict[TaskId, dict[TaskId, int]]]:
    """For the tasks that need mechanics, their spans and how long after which others they start.

    A task that needs none only takes time, which is added to the lags across it.
    """
    plan, spans = work.plan, {task.id: work.span(task.id) for task in tasks}
    idle = {task.id: work.fastest(task).duration for task in tasks if not work.people(work.leanest(task))}
    lags: dict[TaskId, dict[TaskId, int]] = {task: {} for task in spans}
    for task in spans:
        for link in plan.links_into[task]:
            before = {link.before: 0} if link.before in spans else {}
            if link.before in idle:
                before = {other: lag + idle[link.before] for other, lag in lags[link.before].items()}
                start = spans[link.before][0] + idle[link.before] + link.min_lag
                spans[task] = max(spans[task][0], start), spans[task][1]
            for other, lag in before.items():
                lags[task][other] = max(lag + link.min_lag, lags[task].get(other, lag + link.min_lag))
    for task in reversed(spans):
        for link in plan.links_from[task]:
            if link.after in idle:
                end = spans[link.after][1] - idle[link.after] - link.min_lag
                spans[task] = spans[task][0], min(spans[task][1], end)
    staffed = [task for task in spans if task not in idle]
    return {task: spans[task] for task in staffed}, {task: lags[task] for task in staffed}


def wait_between(before: Part, after: Part, lag: int, open_day: int) -> Wait:
    """The two may share a day if it is long enough for both."""
    days, rest = divmod(lag, DAY)
    return Wait(before.task, after.task, days + (before.minutes + rest + after.minutes > open_day))


def narrowed(parts: Mapping[TaskId, Part], waits: Sequence[Wait]) -> dict[TaskId, Part]:
    """Without the days that waits within an order rule out. Both come in the order of the links."""
    found = dict(parts)
    own = [wait for wait in waits if parts[wait.before].job == parts[wait.after].job]
    for wait in own:
        before, after = found[wait.before], found[wait.after]
        first = shifted(before.days[before.fewest_days - 1], wait.days)
        found[wait.after] = replace(after, days=after.days[bisect_left(after.days, first) :])
    for wait in reversed(own):
        before, after = found[wait.before], found[wait.after]
        last = shifted(after.days[-after.fewest_days], -wait.days)
        found[wait.before] = replace(before, days=before.days[: bisect_right(before.days, last)])
    return found


def shifted(day: date, days: int) -> date:
    return day + timedelta(days=days)
