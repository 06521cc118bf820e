"""Trains that come at another time, not at all, or leave with work undone."""

from collections.abc import Collection
from dataclasses import replace

from planner.domain import wording
from planner.domain.copying import new_job, with_copy
from planner.domain.disruptions.settling import settled
from planner.domain.disruptions.splitting import split
from planner.domain.model import JobId, TaskId
from planner.domain.parts import with_job, without_tasks
from planner.domain.plan import Plan
from planner.domain.refusal import require, require_visit
from planner.domain.spans import Minute


def leftover(plan: Plan, job: JobId) -> list[TaskId]:
    """The tasks that are not done by now."""
    placements = ((task.id, plan.schedule.get(task.id)) for task in plan.job[job].tasks)
    return [task for task, p in placements if p is None or not plan.is_done(p)]


def arrive_at(plan: Plan, job: JobId, release: Minute, due: Minute | None) -> Plan:
    """Late or early. A due time that is left as it was may lie before the arrival: the job is then simply late."""
    require_visit(release, None if due == plan.job[job].due else due)
    return settled(with_job(plan, replace(plan.job[job], release=release, due=due)))


def cancel_job(plan: Plan, job: JobId) -> Plan:
    """Work done by now stays. If there is none, the job goes altogether."""
    plan = settled(plan)
    require(leftover(plan, job) or not plan.job[job].tasks, f"All work on {plan.job[job].label} is done.", "job")
    plan = without_tasks(*_broken_off(plan, leftover(plan, job)))
    return settled(replace(plan, jobs=tuple(other for other in plan.jobs if other.id != job or other.tasks)))


def exchange_job(plan: Plan, job: JobId, name: str, like: JobId, release: Minute, due: Minute | None) -> Plan:
    """Another train comes instead, for the work of `like`. For the same work, it takes over the places still ahead."""
    old = plan.job[job]
    result = with_copy(cancel_job(plan, job), plan, like, new_job(plan, old, name, release, due))
    heirs = zip(old.tasks, result.jobs[-1].tasks, strict=True) if like == job else ()
    places = (replace(plan.schedule[was.id], task=heir.id) for was, heir in heirs if was.id in plan.schedule)
    return settled(result.with_placements(place for place in places if not plan.has_started(place)))


def swap_visits(plan: Plan, job: JobId, other: JobId) -> Plan:
    """Two trains of the plan each come in the other's time, with their own work."""
    require(job != other, "Choose two different jobs.", "other")
    one, two = plan.job[job], plan.job[other]
    for visit, argument in ((one, "job"), (two, "other")):
        require(leftover(plan, visit.id), f"All work on {visit.label} is done.", argument)
    plan = with_job(plan, replace(one, release=two.release, due=two.due))
    return settled(with_job(plan, replace(two, release=one.release, due=one.due)))


def carry_over(plan: Plan, job: JobId, tasks: Collection[TaskId], to: JobId) -> Plan:
    """Move unfinished tasks, unplaced, to a later job. Of one that is under way, the rest moves."""
    require(tasks, "Choose the work to carry over.", "tasks")
    plan = settled(plan)
    require(set(tasks) <= set(leftover(plan, job)), "Only unfinished work can be carried over.", "tasks")
    require(plan.job[to].release > plan.job[job].release, "The next visit must come after this one.", "to")
    plan, going = _broken_off(plan, tasks)
    carried = (replace(t, name=wording.task_label(plan, t.id)) for t in plan.job[job].tasks if t.id in going)
    # Nothing waits for carried work any longer, and only its own deadlines still hold.
    links = (k if k.before in going else replace(k, max_lag=None) for k in plan.links if k.after in going)
    left = without_tasks(plan, going)
    left = with_job(left, replace(left.job[to], tasks=(*left.job[to].tasks, *carried)))
    return settled(replace(left, links=(*left.links, *links)))


def carry_to_new_visit(plan: Plan, job: JobId, tasks: Collection[TaskId], release: Minute, due: Minute | None) -> Plan:
    old = plan.job[job]
    visit = new_job(plan, replace(old, revenue=None), f"{old.label} (next visit)", release, due)
    require(release > max(old.release, plan.now), "The next visit must come after this one, and after now.", "release")
    return carry_over(with_job(plan, visit), job, tasks, visit.id)


def _broken_off(plan: Plan, unfinished: Collection[TaskId]) -> tuple[Plan, set[TaskId]]:
    """Split those that are under way at now. Also returns all that is then still to do of them."""
    to_do = set()
    for task in sorted(unfinished):
        if plan.task_has_started(task):
            plan, task = split(plan, task, plan.now)
        to_do.add(task)
    return plan, to_do
