"""Trains and tasks that were not in the plan. They come in unplaced."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from planner.domain import wording
from planner.domain.copying import adopted, new_job, with_copy
from planner.domain.disruptions.settling import settled
from planner.domain.model import Job, JobId, Link, Task, TaskId
from planner.domain.parts import with_job
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError, checked_name, require
from planner.domain.spans import Minute


def add_job(
    plan: Plan, name: str, release: Minute, due: Minute | None, tasks: Sequence[Task], *, in_order: bool = True
) -> Plan:
    """The job comes last in the plan. Its tasks are given ids of their own."""
    job = new_job(plan, Job(""), name, release, due)
    require(tasks, "Give it at least one task.", "tasks")
    job = replace(job, tasks=adopted(plan, job, [_checked(plan, task) for task in tasks]))
    links = (Link(before.id, after.id) for before, after in pairwise(job.tasks if in_order else ()))
    return settled(replace(with_job(plan, job), links=(*plan.links, *links)))


def add_job_like(plan: Plan, like: JobId, name: str, release: Minute, due: Minute | None) -> Plan:
    """With the tasks of another job and the links among them."""
    return settled(with_copy(plan, plan, like, new_job(plan, plan.job[like], name, release, due)))


def add_task(plan: Plan, job: JobId, task: Task, after: TaskId | None = None, before: TaskId | None = None) -> Plan:
    """The task comes last in its job, is given an id of its own, and may be linked between two others."""
    owner = plan.job[job]
    (task,) = adopted(plan, owner, [_checked(plan, task)])
    if before and plan.task_has_started(before):
        raise RefusedError(f"{wording.task_label(plan, before)} has started already.", "before")
    links = [Link(first, second) for first, second in ((after, task.id), (task.id, before)) if first and second]
    plan = replace(with_job(plan, replace(owner, tasks=(*owner.tasks, task))), links=(*plan.links, *links))
    require(len(plan.linked_order) == len(plan.task), "That task does not come after the other one.", "before")
    return settled(plan)


def _checked(plan: Plan, task: Task) -> Task:
    for need in (need for need in task.modes[0].needs if len(task.modes) == 1):
        able, skill = len(plan.with_skill(need.skill)), wording.skill_name(plan, need.skill)
        require(need.count <= able, f"That needs {need.count} with “{skill}”, and the plan has {able}.", "tasks")
    return replace(task, name=checked_name(task.name))
