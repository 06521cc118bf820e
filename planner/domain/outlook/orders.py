"""The orders as a planner handles them: where each stands in a loading, deciding on it, and moving its window."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import date
from enum import StrEnum
from typing import NamedTuple

from planner.domain.model import Decision, Job, JobId
from planner.domain.outlook.loading.result import Loading
from planner.domain.plan import Plan
from planner.domain.setup.jobs import change_jobs
from planner.domain.spans import DAY, HOUR, Minute


class Standing(StrEnum):
    UNFIT = "Cannot fit"
    LEFT_OUT = "Left out"
    TAKEN = "Taken"
    UNDER_WAY = "Under way"  # started or pinned, so it has to be taken
    ACCEPTED = "Accepted"
    REFUSED = "Refused"
    UNKNOWN = ""


class OrderLine(NamedTuple):
    job: Job
    first: date
    last: date | None  # None if it has no due time
    standing: Standing
    workers: Mapping[date, float]  # a task of half a day counts as half a worker


def order_lines(plan: Plan, loading: Loading | None) -> list[OrderLine]:
    """All jobs with work left. The loading may be that of an earlier plan."""
    book = loading.book if loading else None
    standings = _standings(loading) if loading else {}
    workers: dict[JobId, dict[date, float]] = {}
    for task, crew in loading.crews.items() if loading else ():
        assert book is not None
        days = workers.setdefault(book.part[task].job, {})
        for day, size in crew.items():
            days[day] = days.get(day, 0) + sum(book.part[task].load(size).values()) / book.worker_day

    def line(job: Job) -> OrderLine:
        standing = standings.get(job.id, Standing.UNKNOWN)
        if job.decision is Decision.REFUSED:
            return OrderLine(job, *window_of(plan, job), Standing.REFUSED, {})
        if job.decision is Decision.ACCEPTED and standing is not Standing.UNFIT:
            standing = Standing.ACCEPTED
        return OrderLine(job, *window_of(plan, job), standing, workers.get(job.id, {}))

    return [line(job) for job in plan.jobs if not all(_is_done(plan, task.id) for task in job.tasks)]


def window_of(plan: Plan, job: Job) -> tuple[date, date | None]:
    """Work that is due at midnight has to be ready on the day before."""
    first = plan.clock.local(job.release).date()
    return first, None if job.due is None else max(first, plan.clock.local(job.due - 1).date())


def decided(plan: Plan, jobs: Iterable[JobId], decision: Decision | None) -> Plan:
    return change_jobs(plan, [replace(plan.job[job], decision=decision) for job in jobs])


def with_window_moved(plan: Plan, jobs: Iterable[JobId], start: int, end: int) -> Plan:
    """Arrivals and due times go so many days later, and keep their time of day."""
    moved = (
        replace(
            job,
            release=days_later(plan, job.release, start),
            due=None if job.due is None else days_later(plan, job.due, end),
        )
        for job in map(plan.job.__getitem__, jobs)
    )
    return change_jobs(plan, list(moved))


def days_later(plan: Plan, minute: Minute, days: int) -> Minute:
    """At the same time of day."""
    was = plan.clock.local(minute)
    return plan.clock.at(was.date(), days * DAY + was.hour * HOUR + was.minute) if days else minute


def _is_done(plan: Plan, task: str) -> bool:
    return task in plan.schedule and plan.is_done(plan.schedule[task])


def _standings(loading: Loading) -> dict[JobId, Standing]:
    book = loading.book
    taken = {job: Standing.UNDER_WAY if book.order[job].promised else Standing.TAKEN for job in loading.accepted}
    unfit = {unfit.job: Standing.UNFIT for unfit in book.unfit}
    return dict.fromkeys(loading.declined, Standing.LEFT_OUT) | taken | unfit
