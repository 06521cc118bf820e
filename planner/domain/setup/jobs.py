"""The jobs of a plan."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from functools import partial

from planner.domain import limits
from planner.domain.copying import with_copy
from planner.domain.disruptions.settling import settled_if_started
from planner.domain.model import Job, JobId
from planner.domain.parts import fresh_id, nudged, without_tasks
from planner.domain.plan import Plan
from planner.domain.refusal import checked_id, require_room, require_valid, require_visit
from planner.domain.validation import check_job


def add_jobs(plan: Plan, jobs: Sequence[Job]) -> Plan:
    """They have no tasks yet, and come last. One without an id gets one from its name."""
    require_room("jobs", len(plan.jobs) + len(jobs), limits.JOBS)
    known = dict(plan.job)
    for job in jobs:
        require_visit(job.release, job.due)
        require_valid(partial(check_job, plan), job)
        key = checked_id(job.id, known) if job.id else fresh_id(job.name.strip() or "job", known)
        known[key] = replace(job, id=key)
    return replace(plan, jobs=tuple(known.values()))


def change_jobs(plan: Plan, jobs: Sequence[Job]) -> Plan:
    """Each takes the place of the one of its id, whose tasks it has. An arrival may pass a due time left as it was."""
    stricter = []
    for job in jobs:
        old = plan.job[job.id]
        require_visit(job.release, None if job.due == old.due else job.due)
        require_valid(partial(check_job, plan), job)
        if job.release > old.release or job.parallel < old.parallel:
            stricter += [task.id for task in job.tasks]
    changed = {**plan.job, **{job.id: job for job in jobs}}
    return settled_if_started(replace(plan, jobs=tuple(changed.values())), stricter)


def change_job_id(plan: Plan, old: JobId, new: JobId) -> Plan:
    if new == old:
        return plan
    new = checked_id(new, plan.job)
    return replace(plan, jobs=tuple(replace(job, id=new) if job.id == old else job for job in plan.jobs))


def remove_jobs(plan: Plan, jobs: Iterable[JobId]) -> Plan:
    """With all their tasks, done or not."""
    gone = set(jobs)
    plan = without_tasks(plan, {task.id for job in gone for task in plan.job[job].tasks})
    return replace(plan, jobs=tuple(job for job in plan.jobs if job.id not in gone))


def duplicate_jobs(plan: Plan, jobs: Iterable[JobId]) -> Plan:
    """Unplaced copies come last, with the links within each. A copy is no booking, and is undecided."""
    for key in jobs:
        old = plan.job[key]
        name = f"{old.label[: limits.NAME_LENGTH - 10]} (copy)"
        fresh = replace(old, id=fresh_id(key, plan.job), name=name, tasks=(), booking=None, decision=None)
        plan = with_copy(plan, plan, key, fresh)
    return plan


def move_jobs(plan: Plan, jobs: Collection[JobId], step: int) -> Plan:
    """One place up (−1) or down (1) the list."""
    return replace(plan, jobs=nudged(plan.jobs, jobs, step))
