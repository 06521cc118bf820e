"""The tasks of a job. A placed task stays where it is, for the checker to mark whatever no longer fits."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from planner.domain import wording
from planner.domain.checker import check_alone, check_move
from planner.domain.conflicts import Rule
from planner.domain.copying import adopted
from planner.domain.disruptions.settling import settled_if_started
from planner.domain.model import JobId, Link, Need, Placement, Task, TaskId, Use
from planner.domain.parts import nudged, with_job, with_tasks, without_tasks
from planner.domain.plan import Plan
from planner.domain.refusal import checked_id, require_valid
from planner.domain.resizing import refitted, resized
from planner.domain.setup.links import links_among
from planner.domain.slots import place_at
from planner.domain.validation import check_task


def add_tasks(plan: Plan, job: JobId, tasks: Sequence[Task]) -> Plan:
    """They come last in the job, unplaced, and are given ids of their own."""
    owner = plan.job[job]
    new = adopted(plan, owner, tasks)
    for task in new:
        require_valid(check_task, task)
    return with_job(plan, replace(owner, tasks=(*owner.tasks, *new)))


def change_task(plan: Plan, task: Task) -> Plan:
    return change_tasks(plan, [task])


def change_tasks(plan: Plan, tasks: Sequence[Task]) -> Plan:
    """Each takes the place of the one of its id, and keeps its start and those of its resources that still serve."""
    for task in tasks:
        require_valid(check_task, task)
    result = with_tasks(plan, tasks)
    reshaped = [t.id for t in tasks if (t.shape, t.pausable) != (plan.task[t.id].shape, plan.task[t.id].pausable)]
    placed = [plan.schedule[task] for task in reshaped if task in plan.schedule]
    result = result.with_placements(_adapted(plan, result, old) for old in placed)
    for old in placed:
        if plan.mode_of(old).needs != result.mode_of(result.schedule[old.task]).needs:
            result = _restaffed(result, result.schedule[old.task])
    return settled_if_started(result, reshaped)


def resize_task(plan: Plan, task: TaskId, duration: int) -> Plan:
    """Set the working time, in the mode that the task is placed in or else its first."""
    mode = plan.schedule[task].mode if task in plan.schedule else 0
    return change_task(plan, resized(plan.task[task], mode, duration))


def change_task_id(plan: Plan, old: TaskId, new: TaskId) -> Plan:
    if new == old:
        return plan
    new = checked_id(new, plan.task)
    job, task = plan.job_of[old], plan.task[old]

    def key(was: TaskId) -> TaskId:
        return new if was == old else was

    tasks = tuple(replace(task, id=new) if other is task else other for other in job.tasks)
    return replace(
        with_job(plan, replace(job, tasks=tasks)),
        links=tuple(Link(key(k.before), key(k.after), k.min_lag, k.max_lag) for k in plan.links),
        schedule={key(was): replace(p, task=new) if was == old else p for was, p in plan.schedule.items()},
    )


def remove_tasks(plan: Plan, tasks: Iterable[TaskId]) -> Plan:
    """What came before and after them keeps its order."""
    return without_tasks(plan, set(tasks))


def duplicate_tasks(plan: Plan, job: JobId, tasks: Sequence[TaskId]) -> Plan:
    """Unplaced copies come last in the job, with the links among them."""
    copies = [replace(plan.task[task], name=wording.task_label(plan, task)) for task in tasks]
    result = add_tasks(plan, job, copies)
    ids = {old: new.id for old, new in zip(tasks, result.job[job].tasks[len(plan.job[job].tasks) :], strict=True)}
    links = (replace(link, before=ids[link.before], after=ids[link.after]) for link in links_among(plan, ids))
    return replace(result, links=(*plan.links, *links))


def move_tasks(plan: Plan, job: JobId, tasks: Collection[TaskId], step: int) -> Plan:
    """One place up (−1) or down (1) the job's list. The order binds nothing until the tasks are chained."""
    owner = plan.job[job]
    return with_job(plan, replace(owner, tasks=nudged(owner.tasks, tasks, step)))


def _adapted(before: Plan, plan: Plan, old: Placement) -> Placement:
    was, task = before.mode_of(old), plan.task[old.task]
    modes = sorted(range(len(task.modes)), key=lambda mode: (task.modes[mode].needs != was.needs, abs(mode - old.mode)))
    uses = _kept_uses(plan, old, task.modes[modes[0]].needs, was.needs)
    paused = task.pausable and any(plan.resource[use.resource].calendar == old.calendar for use in uses)
    return refitted(plan, replace(old, mode=modes[0], uses=uses, calendar=old.calendar if paused else None))


def _restaffed(plan: Plan, short: Placement) -> Plan:
    """A new need is met by whoever is free, if that can be done without a conflict."""
    if all(conflict.rule is not Rule.TOO_FEW for conflict in check_alone(plan, short)):
        return plan
    found = place_at(plan, short.task, short.start)
    keeps = short.resources <= found.resources or not (short.pinned_resources or plan.has_started(short))
    return plan.with_placements([found]) if keeps and not check_move(plan, [found]) else plan


def _kept_uses(plan: Plan, old: Placement, needs: Sequence[Need], were: Sequence[Need]) -> tuple[Use, ...]:
    """Each stint goes to a need that has room for it, and rather to the skill that it served than to another."""
    if needs == were:
        return old.uses
    kept: list[Use] = []
    left = list(old.uses)
    for same_skill in (True, False):
        for index, need in enumerate(needs):
            for use in list(left):
                able = were[use.need].skill == need.skill if same_skill else plan.resource[use.resource].has(need.skill)
                beside = sum(
                    other.need == index and other.start <= use.start < max(other.end, other.start + 1) for other in kept
                )
                if able and beside < need.count:
                    kept.append(use._replace(need=index))
                    left.remove(use)
    return tuple(kept)
