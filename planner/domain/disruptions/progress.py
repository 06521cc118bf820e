"""The passing of time, and work that starts or ends otherwise than planned."""

from dataclasses import replace

from planner.domain import limits, wording
from planner.domain.conflicts import Rule
from planner.domain.disruptions.settling import impossible, settled
from planner.domain.disruptions.splitting import put_back, work_done
from planner.domain.edits import moved
from planner.domain.model import Placement, TaskId
from planner.domain.parts import with_task
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError, require, require_times
from planner.domain.resizing import refitted, resized
from planner.domain.spans import Minute


def set_now(plan: Plan, now: Minute) -> Plan:
    """Work planned before then has started, except what cannot have."""
    require_times(now=now)
    return settled(replace(plan, now=now))


def set_duration(plan: Plan, task: TaskId, duration: int) -> Plan:
    """The working time in all, in the mode that the task is placed in, or else its first."""
    return settled(_lasting(plan, task, duration))


def end_at(plan: Plan, task: TaskId, end: Minute) -> Plan:
    """The task overruns or ends early. One that pauses ends with its last working minute before then."""
    return settled(_ending(plan, task, end))


def mark_started(plan: Plan, task: TaskId, start: Minute) -> Plan:
    """Now moves to just after the start, if it is not past it yet."""
    require_times(start=start)
    placement = moved(plan, _placed(plan, task), start)
    if placement.start != start:
        raise RefusedError(f"Its shift does not work then. It resumes {wording.when(plan, placement.start)}.", "start")
    return _believed(replace(plan, now=max(plan.now, start + 1)).with_placements([placement]), task, "start")


def mark_not_started(plan: Plan, task: TaskId) -> Plan:
    """Nor, then, has the work that waits for it."""
    require(plan.has_started(_placed(plan, task)), f"{wording.task_name(plan, task)} has not started.", "task")
    return settled(put_back(plan, task))


def mark_done(plan: Plan, task: TaskId, end: Minute) -> Plan:
    """Now moves to the end, if it is not past it yet.

    A plan cannot hold overtime, so work said to have gone on without its resources ends when it lost them.
    """
    if plan.mode_of(_placed(plan, task)).duration == 0:
        return mark_started(plan, task, end)  # a milestone is done as it starts
    plan = replace(plan, now=max(plan.now, end))
    done = _believed(_ending(plan, task, end), task, "end")
    return settled(_ending(plan, task, done.schedule[task].end))


def _placed(plan: Plan, task: TaskId) -> Placement:
    require(task in plan.schedule, f"{wording.task_name(plan, task)} has no place in the plan yet.", "task")
    return plan.schedule[task]


def _lasting(plan: Plan, task: TaskId, duration: int) -> Plan:
    require(duration > 0, "It must take at least a minute.", "duration")
    require(duration <= limits.MINUTES, f"It cannot take more than {limits.YEARS} years.", "duration")
    placement = plan.schedule.get(task)
    plan = with_task(plan, resized(plan.task[task], placement.mode if placement else 0, duration))
    return plan.with_placements([refitted(plan, placement)] if placement else [])


def _ending(plan: Plan, task: TaskId, end: Minute) -> Plan:
    require_times(end=end)
    placement = _placed(plan, task)
    duration = work_done(plan, replace(placement, end=end), end) if end > placement.start else 0
    require(duration > 0, f"It must end after it starts, {wording.when(plan, placement.start)}.", "end")
    return _lasting(plan, task, duration)


def _believed(plan: Plan, task: TaskId, argument: str) -> Plan:
    """The settled plan, unless the task cannot have started in it."""
    result = settled(plan)
    if result.has_started(result.schedule[task]):
        return result
    name, placement = wording.task_name(plan, task), plan.schedule[task]
    for conflict in impossible(result.with_placements([placement] if result.task[task] == plan.task[task] else [])):
        if conflict.rule is Rule.UNPLACED_BEFORE and conflict.tasks[1] == task:
            before = wording.task_name(result, conflict.tasks[0])
            raise RefusedError(f"{name} must wait for {before}, which has not started.", argument)
        if task in conflict.tasks:
            raise RefusedError(wording.conflict_sentence(result, conflict), argument)
    raise RefusedError(f"{name} cannot have started {wording.when(plan, placement.start)}.", argument)
