"""Tasks that take more or less time than was thought."""

from dataclasses import replace

from planner.domain.model import CrewWork, Mode, Placement, Task
from planner.domain.plan import Plan


def resized(task: Task, mode: int, duration: int) -> Task:
    """The task with this duration in one mode. Its other modes change in proportion."""
    shape, old = task.shape, task.modes[mode].duration
    if isinstance(shape, Mode):
        return replace(task, shape=replace(shape, duration=duration))
    if isinstance(shape, CrewWork):
        return replace(task, shape=replace(shape, work=max(0, shape.work + (duration - old) * (shape.min + mode))))
    durations = (-(-way.duration * duration // old) if old else way.duration + duration for way in shape)
    return replace(task, shape=tuple(replace(way, duration=new) for way, new in zip(shape, durations, strict=True)))


def refitted(plan: Plan, old: Placement) -> Placement:
    """With the end that its duration now gives it. Whoever was to finish the task stays until then."""
    working = plan.work_from(old.start, plan.mode_of(old).duration, old.calendar)
    end = working[-1][1] if working else old.start
    uses = tuple(
        use._replace(end=end) if use.end >= min(old.end, end) else use
        for use in old.uses
        if use.start < end or use.start == old.start
    )
    new = replace(old, end=end, uses=uses)
    followed = any(plan.resource[resource].calendar == old.calendar for resource in new.resources)
    return new if followed or len(working) != 1 else replace(new, calendar=None)
