"""What both peers need: a plan's resources as pools, and names for a schedule on them. None of it is the product's."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from itertools import pairwise

from planner.domain.model import Kind, Mode, Placement, Resource, ResourceId, TaskId, Use
from planner.domain.plan import Plan
from planner.domain.spans import Minute

Pool = tuple[Resource, ...]
Starts = Mapping[TaskId, tuple[int, Minute]]  # each task's mode and start


def poolable(plan: Plan) -> bool:
    """Whether counting by skill is enough: no pauses, line or fixed work, and resources that are alike."""
    fixed = any(p.pinned or plan.has_started(p) for p in plan.schedule.values())
    if fixed or plan.line or any(task.pausable for task in plan.task.values()):
        return False
    for need in {need for task in plan.task.values() for mode in task.modes for need in mode.needs}:
        pool = plan.with_skill(need.skill)
        stays = not need.handover or any(resource.kind is not Kind.MECHANIC for resource in pool)
        if not pool or (stays and len({(resource.calendar, resource.down) for resource in pool}) > 1):
            return False
    members = [resource for pool in set(pools(plan).values()) for resource in pool]
    return len(members) == len(set(members))


def pools(plan: Plan) -> dict[str, Pool]:
    """The pool for each skill that is needed."""
    skills = {need.skill for task in plan.task.values() for mode in task.modes for need in mode.needs}
    return {skill: tuple(plan.with_skill(skill)) for skill in sorted(skills)}


def capacity_steps(plan: Plan, pool: Pool, horizon: Minute) -> list[tuple[Minute, Minute, int]]:
    """From when to when a pool has how many."""
    changes = Counter({0: 0, horizon: 0})
    for start, end in (span for resource in pool for span in plan.available(resource, 0, horizon)):
        changes[start] += 1
        changes[end] -= 1
    steps, level = [], 0
    for start, end in pairwise(
        sorted(minute for minute, change in changes.items() if change or minute in (0, horizon))
    ):
        level += changes[start]
        steps.append((start, end, level))
    return steps


def named(plan: Plan, starts: Starts) -> Plan:
    """The plan with these starts. In order of time, each place on a task goes to whoever is free for longest."""
    modes: dict[TaskId, Mode] = {task: plan.task[task].modes[mode] for task, (mode, _) in starts.items()}
    ends = {task: start + modes[task].duration for task, (_, start) in starts.items()}
    shifts = {resource.id: plan.available(resource, 0, max(ends.values())) for resource in plan.resources}
    busy_until: dict[ResourceId, Minute] = defaultdict(int)
    vacancies: dict[Minute, list[tuple[TaskId, int]]] = defaultdict(list)
    uses: dict[TaskId, list[Use]] = defaultdict(list)
    for task, (_, start) in starts.items():
        if start < ends[task]:
            vacancies[start] += [(task, i) for i, need in enumerate(modes[task].needs) for _ in range(need.count)]
    while vacancies:
        minute = min(vacancies)
        for task, need in vacancies.pop(minute):
            free = (r.id for r in plan.with_skill(modes[task].needs[need].skill) if busy_until[r.id] <= minute)
            leaves, resource = max((end, r) for r in free for start, end in shifts[r] if start <= minute < end)
            busy_until[resource] = min(leaves, ends[task])
            uses[task].append(Use(resource, need, minute, busy_until[resource]))
            if leaves < ends[task]:
                vacancies[leaves].append((task, need))
    return plan.with_schedule(
        {task: Placement(task, start, ends[task], tuple(uses[task]), mode) for task, (mode, start) in starts.items()}
    )
