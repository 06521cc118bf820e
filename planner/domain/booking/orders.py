"""What a customer has agreed to, and the plan with it added. `solvers.booking.take` checks the hours first."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from planner.domain import limits
from planner.domain.model import Job, Link
from planner.domain.parts import fresh_id
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError, require
from planner.domain.setup.links import links_among


@dataclass(frozen=True)
class Order:
    """The job's release and due time are the slot that was agreed. Its ids may be in use in the plan."""

    job: Job
    links: tuple[Link, ...] = ()  # among its tasks
    substitute: str | None = None  # the class of vehicle that is wanted
    waiting: bool = False
    force: bool = False  # take it even if the hours are not there


class TakenError(RefusedError):
    """The hours or the vehicle are not free, or no longer."""


def with_fresh_ids(order: Order, plans: Iterable[Plan]) -> Order:
    """Ids stay unless one of the plans has them, or the job's. A task that goes by its id reads as before."""
    plans, old = list(plans), order.job
    key = fresh_id(old.id or old.name or "job", {job for plan in plans for job in plan.job})
    used = {task for plan in plans for task in plan.task}
    taken, ids = used | {task.id for task in old.tasks}, {task.id: task.id for task in old.tasks}
    for task in old.tasks:
        if task.id in used or key != old.id:
            ids[task.id] = fresh_id(f"{key}.{task.id.removeprefix(f'{old.id}.')}", taken)
            taken.add(ids[task.id])
    tasks = tuple(replace(task, id=ids[task.id]) for task in old.tasks)
    links = tuple(replace(link, before=ids[link.before], after=ids[link.after]) for link in order.links)
    return replace(order, job=replace(old, id=key, tasks=tasks), links=links)


def with_order(plan: Plan, order: Order) -> Plan:
    """The job comes last, unplaced, as it is: nothing is checked but the plan's limits."""
    room = len(plan.jobs) < limits.JOBS and len(plan.task) + len(order.job.tasks) <= limits.TASKS
    require(room, f"A plan cannot hold more than {limits.JOBS:,} jobs or {limits.TASKS:,} tasks.")
    return replace(plan, jobs=(*plan.jobs, order.job), links=(*plan.links, *order.links))


def last_order(plan: Plan) -> Order:
    """The job that was added last, with its links."""
    job = plan.jobs[-1]
    return Order(job, tuple(links_among(plan, dict.fromkeys(task.id for task in job.tasks))))
