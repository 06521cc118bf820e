"""The questions that a planner asks."""

from collections.abc import Iterable
from dataclasses import replace

from planner.domain.checker import check, check_move
from planner.domain.figures import finish_of
from planner.domain.line.stations import has_station_limits
from planner.domain.model import JobId, Placement, TaskId
from planner.domain.plan import Plan
from planner.domain.slots import earliest_slot, earliest_slots, with_unplaced_before
from planner.domain.slots.diary import Diary
from planner.domain.spans import WEEK
from planner.domain.why.alone import least_finish
from planner.domain.why.gates import linked_gate
from planner.domain.why.obstacles import Obstacles, options_for
from planner.domain.why.steps import Because, Explanation, Question, Spell
from planner.domain.why.trail import doing, trail
from planner.domain.why.waiting import obstacles_between, waits


def why_late(plan: Plan, job_id: JobId) -> Explanation:
    """Where the time goes between a job's arrival and its finish, late or not. It must have a task."""
    job = plan.job[job_id]
    placed = [plan.schedule[task.id] for task in job.tasks if task.id in plan.schedule]
    if not placed:
        return why_not_earlier(plan, job.tasks[0].id)
    last = max(placed, key=lambda placement: (placement.end, placement.start))
    steps = (*doing(plan, last, max(last.start, job.release), last.end), *trail(plan, last, job.release))
    chain = [step.task for step in steps if step.cause is Because.NOTHING]
    moves = _moved_up(plan, [*(step.task for step in steps if chain), *(p.task for p in placed if chain)])
    sooner = (finish_of(plan.with_placements(moves), job) or 0) < last.end
    return Explanation(Question.LATE, last.task, steps, moves if sooner else (), least_finish(plan, job))


def why_not_earlier(plan: Plan, task: TaskId) -> Explanation:
    """What holds a task where it is, with everything else where it is. Of an unplaced one, why it has no place."""
    placement = plan.schedule.get(task)
    if placement is None:
        return _why_unplaced(plan, task)
    answer, here = Explanation(Question.EARLIER, task), (placement.start, placement.start)
    if plan.has_started(placement) or plan.is_frozen(placement):
        cause = Because.STARTED if plan.has_started(placement) else Because.FROZEN
        return replace(answer, steps=(Spell(cause, task, here),))
    if missing := _unplaced_before(plan, task):
        return replace(answer, steps=(Spell(Because.UNPLACED, task, here, missing),))
    slot = earliest_slot(plan, task)
    if slot is not None and slot.start < placement.start:
        since = max(linked_gate(plan, task).opens, plan.free_from)
        steps = tuple(reversed(waits(plan, placement, since, placement.start)))
        return replace(answer, steps=steps, moves=() if placement.pinned_time else (slot,))
    steps = tuple(trail(plan, placement, max(plan.free_from, plan.job_of[task].release)))
    slack = any(step.cause is Because.NOTHING for step in steps)
    moves = _moved_up(plan, [task, *(step.task for step in steps)] if slack else ())
    sooner = any(moved.task == task and moved.start < placement.start for moved in moves)
    return replace(answer, steps=steps, moves=moves if sooner else ())


def _why_unplaced(plan: Plan, task: TaskId) -> Explanation:
    """It can be placed, after what it waits for; or the first task on the way there that cannot says why."""
    answer, since = Explanation(Question.UNPLACED, task), max(linked_gate(plan, task).opens, plan.free_from)
    wanted = with_unplaced_before(plan, [task])
    found = {placement.task: placement for placement in earliest_slots(plan, wanted)}
    missing = _unplaced_before(plan, task)
    steps = [Spell(Because.UNPLACED, task, (since, since), missing)] if missing else []
    if task in found:
        steps = steps or obstacles_between(plan, task, since, found[task].start)[::-1]
        return replace(answer, steps=tuple(steps), moves=tuple(found.values()))
    further = plan.with_placements(found.values())
    stuck = next(other for other in wanted if other not in found and not _unplaced_before(further, other))
    return replace(answer, steps=(*steps, _no_place(further, stuck)))


def _no_place(plan: Plan, task: TaskId) -> Spell:
    since = max(linked_gate(plan, task).opens, plan.free_from)
    empty = plan.with_schedule({})
    if earliest_slot(empty, task, since):
        links = (*plan.links_into[task], *plan.links_from[task])
        tight = (link for link in links if link.before == task or link.max_lag is not None)
        others = tuple(end for link in tight for end in (link.before, link.after) if end in plan.schedule)
        return Spell(Because.NO_ROOM if others else Because.STATION, task, (since, since), others)
    # A need that no shift can meet by itself is the one to name.
    obstacles, options = Obstacles(empty), options_for(empty, task)
    start = max(since, Diary(empty).quiet_from)
    end, blamed = start + 2 * WEEK, []
    while start < end and (obstacle := obstacles.at(task, options, start)):
        blamed.append(obstacle)
        start = obstacle.span[1]
    if start < end:
        return Spell(Because.TEAM, task, (since, since))
    skills = {obstacle.skill for obstacle in blamed}
    return replace(blamed[0], span=(since, since), skill=blamed[0].skill if len(skills) == 1 else None)


def _unplaced_before(plan: Plan, task: TaskId) -> tuple[TaskId, ...]:
    return tuple(link.before for link in plan.links_into[task] if link.before not in plan.schedule)


def _moved_up(plan: Plan, tasks: Iterable[TaskId]) -> tuple[Placement, ...]:
    """Those of the tasks that may move, each as early as it then fits; nothing if that breaks a rule."""
    placements = (plan.schedule[task] for task in dict.fromkeys(tasks))
    free = [p.task for p in placements if not plan.keeps_its_time(p)]
    moves = tuple(new for new in earliest_slots(plan, free) if new != plan.schedule[new.task]) if free else ()
    # A train that runs its blocks in another order may crowd a station between two tasks that did not move.
    crowds = moves and has_station_limits(plan) and set(check(plan.with_placements(moves))) - set(check(plan))
    return () if crowds or check_move(plan, moves) else moves
