"""Every job done as soon as it can be, to the minute, with any number of workers. What is late even so is unfit."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from planner.domain.model import JobId, TaskId
from planner.domain.outlook.loading.book import UnfitOrder, Why
from planner.domain.outlook.loading.open_work import OpenWork
from planner.domain.outlook.loading.workdays import Workdays
from planner.domain.spans import Minute, Span, clip, length, merge, subtract


class Rush(NamedTuple):
    spans: dict[TaskId, Span]  # of the jobs that fit
    unfit: tuple[UnfitOrder, ...]


def rush(work: OpenWork, workdays: Workdays) -> Rush:
    plan = work.plan
    spans: dict[TaskId, Span] = {}
    unfit: dict[JobId, UnfitOrder] = {}
    busy: dict[JobId, list[Span]] = defaultdict(list)
    held_up: set[JobId] = set()
    for task in work.tasks:
        job, mode = plan.job_of[task.id], work.fastest(task)
        if job.id in unfit:
            continue
        start, end = work.span(task.id)
        for link in plan.links_into[task.id]:
            other = plan.job_of[link.before]
            if link.before in spans and other.id not in unfit and spans[link.before][1] + link.min_lag > start:
                start = spans[link.before][1] + link.min_lag
                if other is not job or link.min_lag > 0:
                    held_up.add(job.id)
        done: Span | None = start, start + mode.duration
        if work.people(mode):
            worked = _work(workdays.open, busy[job.id], start, mode.duration)
            done = (worked[0][0], worked[-1][1]) if length(worked) == mode.duration else None
            if not job.parallel:
                busy[job.id] = merge([*busy[job.id], *worked])
        if done and done[1] <= end:
            spans[task.id] = done
            continue
        window = max(job.release, plan.free_from), work.end if job.due is None else job.due
        if window[0] >= window[1]:
            why = Why.OVERDUE
        elif work.people(mode) and not clip(workdays.open, *window):
            why = Why.CLOSED
        else:
            why = Why.WAITS if job.id in held_up or work.span(task.id) != window else Why.TOO_SHORT
        unfit[job.id] = UnfitOrder(job.id, why)
    kept = {task: span for task, span in spans.items() if plan.job_of[task].id not in unfit}
    return Rush(kept, tuple(unfit[job.id] for job in work.jobs if job.id in unfit))


def _work(opens: Sequence[Span], busy: Sequence[Span], start: Minute, duration: int) -> list[Span]:
    """The first minutes from `start` that are open and not busy."""
    worked = []
    for span in islice(opens, max(0, bisect_right(opens, (start,)) - 1), None):
        for begins, ends in subtract(clip([span], start, span[1]), busy):
            worked.append((begins, min(ends, begins + duration)))
            duration -= ends - begins
            if duration <= 0:
                return worked
    return worked
