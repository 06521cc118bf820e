"""From a base schedule to a production schedule: a coarse task gives way to the steps of its checklist."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from planner.domain import limits, wording
from planner.domain.model import Link, Mode, Placement, Step, Task, TaskId
from planner.domain.parts import fresh_id, fresh_name
from planner.domain.plan import Plan
from planner.domain.refusal import require, require_room
from planner.domain.resizing import resized
from planner.domain.slots.diary import Diary
from planner.domain.slots.staffing import earliest
from planner.domain.slots.ways import Ways
from planner.domain.spans import DAY, subtract


def can_expand(plan: Plan, task: TaskId) -> bool:
    return bool(plan.task[task].checklist) and not plan.task_has_started(task)


def expand(plan: Plan, tasks: Iterable[TaskId]) -> Plan:
    """Those that can be are replaced by their steps, which follow one another and take over the task's links.

    The steps are placed in the task's slot, with its resources where those serve. From the first that does not fit
    there, they are left unplaced: nothing else is ever moved or double-booked.
    """
    chosen = set(tasks)
    steps = _steps_of(plan, [task for task in plan.task if task in chosen and can_expand(plan, task)])
    require(steps, "Only a task that has a checklist and has not started can be expanded.")
    added = sum(map(len, steps.values())) - len(steps)
    require_room("tasks", len(plan.task) + added, limits.TASKS)
    owners = {plan.job_of[task].id for task in steps}
    jobs = (
        replace(job, tasks=tuple(new for old in job.tasks for new in steps.get(old.id, [old])))
        if job.id in owners
        else job
        for job in plan.jobs
    )
    first, last = ({task: parts[index].id for task, parts in steps.items()} for index in (0, -1))
    outer = (replace(k, before=last.get(k.before, k.before), after=first.get(k.after, k.after)) for k in plan.links)
    inner = (Link(before.id, after.id) for parts in steps.values() for before, after in pairwise(parts))
    schedule = {task: placement for task, placement in plan.schedule.items() if task not in steps}
    result = replace(plan, jobs=tuple(jobs), links=(*outer, *inner), schedule=schedule)

    slots = [plan.schedule[task] for task in steps if task in plan.schedule]
    return result.with_placements(_placed(result, slots, steps))


def _steps_of(plan: Plan, tasks: Sequence[TaskId]) -> dict[TaskId, list[Task]]:
    taken, steps = set(plan.task), {}
    groups = {job.id: {task.part_of for task in job.tasks} for job in plan.jobs}
    for key in tasks:
        task, job, label = plan.task[key], plan.job_of[key].id, wording.task_label(plan, key)
        # Two coarse tasks of one name must not fold into one bar.
        group = task.part_of or fresh_name(label, groups[job])
        groups[job].add(group)
        steps[key] = [
            replace(
                _as_task(task, step), id=fresh_id(f"{key}.{n}", taken), name=step.name or f"Step {n}", part_of=group
            )
            for n, step in enumerate(task.checklist, 1)
        ]
        taken.update(step.id for step in steps[key])
    return steps


def _as_task(task: Task, step: Step) -> Task:
    task = replace(task, checklist=())
    return replace(task, shape=Mode(step.duration, step.needs)) if step.needs else resized(task, 0, step.duration)


def _placed(plan: Plan, slots: Sequence[Placement], steps: Mapping[TaskId, Sequence[Task]]) -> Iterator[Placement]:
    """Each slot is held in the name of its first step until its turn, so that the steps of another cannot take it."""
    diary, ways = Diary(plan), Ways(plan)
    holds = [replace(slot, task=steps[slot.task][0].id) for slot in slots]
    booked: dict[int, list[Placement]] = {day: [] for slot in slots for day in _days(slot)}  # only these days matter

    def book(placement: Placement) -> None:
        if days := [booked[day] for day in _days(placement) if day in booked]:
            diary.book(placement)
            for placements in days:
                placements.append(placement)

    for placement in (*plan.schedule.values(), *holds):
        book(placement)
    for slot, hold in zip(slots, holds, strict=True):
        for day in _days(hold):
            booked[day] = [placement for placement in booked[day] if placement is not hold]
        _release(diary, hold, (other for day in _days(hold) for other in booked[day]))
        for step in _within(diary, ways, slot, steps[slot.task]):
            book(step)
            yield step


def _days(placement: Placement) -> range:
    return range(placement.start // DAY, placement.end // DAY + 1)


def _release(diary: Diary, hold: Placement, nearby: Iterable[Placement]) -> None:
    """A slot may break rules, so giving it up must not open a closed hour or free what another task has too."""
    plan, resources = diary.plan, hold.resources
    diary.cancel(hold)
    for key in resources:
        for span in subtract([(hold.start, hold.end)], plan.available(plan.resource[key], hold.start, hold.end)):
            diary.resources[key].mark(*span, False)
    for other in (other for other in nearby if other.start < hold.end and hold.start < other.end):
        if plan.job_of[other.task] is plan.job_of[hold.task] or not resources.isdisjoint(other.resources):
            diary.book(other)


def _within(diary: Diary, ways: Ways, slot: Placement, steps: Sequence[Task]) -> Iterator[Placement]:
    ready, familiar = slot.start, [use.resource for use in slot.uses]
    for step in steps:
        usual_first = sorted(ways.of(step), key=lambda way: (way.mode != slot.mode, way.calendar != slot.calendar))
        tries = (earliest(diary, step.id, way, ready, slot.end - way.duration, familiar) for way in usual_first)
        found = min((p for p in tries if p and p.end <= slot.end), key=lambda p: p.start, default=None)
        if found is None:
            return
        ready, same = found.end, found.resources <= slot.resources
        yield replace(found, pinned_time=slot.pinned_time, pinned_resources=slot.pinned_resources and same)
