"""New jobs and tasks made from others, with ids of their own."""

from collections.abc import Sequence
from dataclasses import replace

from planner.domain import limits, wording
from planner.domain.model import Job, JobId, Task
from planner.domain.parts import fresh_id, with_job
from planner.domain.plan import Plan
from planner.domain.refusal import checked_name, require_room, require_visit
from planner.domain.spans import Minute


def new_job(plan: Plan, like: Job, name: str, release: Minute, due: Minute | None) -> Job:
    """One with no tasks yet. Its name may be in use, as a train can come more than once."""
    name = checked_name(name)
    require_visit(release, due)
    fresh = replace(like, tasks=(), booking=None, decision=None)
    return replace(fresh, id=fresh_id(name, plan.job), name=name, release=release, due=due)


def with_copy(plan: Plan, source: Plan, like: JobId, job: Job) -> Plan:
    """The plan with a new job that has the work of a job of `source`."""
    originals = source.job[like].tasks
    tasks = adopted(plan, job, [replace(task, name=wording.task_label(source, task.id)) for task in originals])
    ids = {old.id: new.id for old, new in zip(originals, tasks, strict=True)}
    inner = (link for link in source.links if link.before in ids and link.after in ids)
    links = (replace(link, before=ids[link.before], after=ids[link.after]) for link in inner)
    return replace(with_job(plan, replace(job, tasks=tasks)), links=(*plan.links, *links))


def adopted(plan: Plan, job: Job, tasks: Sequence[Task]) -> tuple[Task, ...]:
    """With ids that are new to the plan, numbered on from the job's last task."""
    require_room("tasks", len(plan.task) + len(tasks), limits.TASKS)
    taken, renamed = set(plan.task), []
    for number, task in enumerate(tasks, len(job.tasks) + 1):
        renamed.append(replace(task, id=fresh_id(f"{job.id}.{number}", taken)))
        taken.add(renamed[-1].id)
    return tuple(renamed)
