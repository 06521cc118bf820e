"""What a planner does by hand. An edit may break rules: the checker then says which.

Edits of single placements return placements, so that a drag can check and draw them before `Plan.with_placements`.
"""

from collections.abc import Iterable
from dataclasses import replace

from planner.domain.model import Kind, Placement, ResourceId, Task, TaskId, Use
from planner.domain.plan import Plan
from planner.domain.spans import Minute, Span, clip, length


class Draft:
    """A private copy of a plan in which a task can be swapped at each step of a drag, with no look-up built again.

    Only `plan.task` follows the swaps, which is all that checking and pushing read. It is never stored.
    """

    def __init__(self, plan: Plan) -> None:
        self._tasks = dict(plan.task)
        self.plan = plan.with_schedule(plan.schedule)
        vars(self.plan)["task"] = self._tasks

    def swap(self, task: Task) -> None:
        self._tasks[task.id] = task


def moved(plan: Plan, placement: Placement, start: Minute) -> Placement:
    """The task at another time with the same resources, each doing the same share of the work.

    One that follows a calendar starts on the first working minute from `start`.
    """
    duration = plan.mode_of(placement).duration
    if placement.calendar is None and placement.end - placement.start == duration and _all_stay(placement):
        end = start + duration  # the usual case, by the thousand in a drag
        uses = tuple([Use(resource, need, start, end) for resource, need, _, _ in placement.uses])
        pins = placement.pinned_time, placement.pinned_resources
        return Placement(placement.task, start, end, uses, placement.mode, None, *pins)
    old, new = plan.working(placement), plan.work_from(start, duration, placement.calendar)
    if not new:
        uses = tuple(use._replace(start=start, end=start + duration) for use in placement.uses)
        return replace(placement, start=start, end=start + duration, uses=uses)

    def done_by(minute: Minute) -> int:
        return duration if minute >= placement.end else min(duration, length(clip(old, placement.start, minute)))

    shares = [
        (use, done_by(use.start) if use.start > placement.start else 0, done_by(use.end)) for use in placement.uses
    ]
    uses = tuple(
        use._replace(start=_minute_after(new, first + 1) - 1, end=_minute_after(new, last))
        for use, first, last in shares
        if first < last
    )
    return replace(placement, start=new[0][0], end=new[-1][1], uses=uses)


def started_at(placement: Placement, start: Minute) -> Placement:
    """With another start and the same end. Whoever was to begin the task is there from then."""
    first = max(start, placement.start)
    uses = (use._replace(start=start) if use.start <= first else use for use in placement.uses if use.end > start)
    return replace(placement, start=start, uses=tuple(uses))


def reassigned(plan: Plan, placement: Placement, old: ResourceId, new: ResourceId) -> Placement:
    """The task with one resource in the place of another.

    If the new one cannot do this mode's work but fits another mode (a slower machine, say), the task takes that mode.
    If the task paused with the old resource, it pauses with the new.
    """
    if old == new:
        return placement
    uses = tuple(use._replace(resource=new) if use.resource == old else use for use in placement.uses)
    swapped = replace(placement, uses=uses)
    modes = range(len(plan.task[placement.task].modes))
    mode = next((mode for mode in (placement.mode, *modes) if _suits(plan, swapped, mode)), placement.mode)
    calendar = placement.calendar
    if calendar is not None and all(plan.resource[use.resource].calendar != calendar for use in uses):
        calendar = plan.resource[new].calendar
    if (mode, calendar) == (placement.mode, placement.calendar):
        return swapped
    return moved(plan, replace(swapped, mode=mode, calendar=calendar), placement.start)


def unplaced(plan: Plan, tasks: Iterable[TaskId]) -> Plan:
    """The plan with these tasks taken off the schedule."""
    gone = set(tasks)
    return plan.with_schedule({task: placement for task, placement in plan.schedule.items() if task not in gone})


def pin(plan: Plan, tasks: Iterable[TaskId], *, time: bool | None = True, resources: bool | None = True) -> Plan:
    """Set the pins of the placed ones of these tasks. None leaves a pin as it is."""
    return plan.with_placements(
        replace(
            placement,
            pinned_time=placement.pinned_time if time is None else time,
            pinned_resources=placement.pinned_resources if resources is None else resources,
        )
        for placement in (plan.schedule[task] for task in tasks if task in plan.schedule)
    )


def unpin(plan: Plan, tasks: Iterable[TaskId]) -> Plan:
    return pin(plan, tasks, time=False, resources=False)


def frozen_until(plan: Plan, minute: Minute | None) -> Plan:
    """The plan with another end to its frozen period. One that is not after now leaves nothing frozen."""
    return replace(plan, frozen_until=None if minute is None or minute <= plan.now else minute)


def change_kind(plan: Plan, resource: ResourceId, kind: Kind) -> Plan:
    return replace(plan, resources=tuple(replace(r, kind=kind) if r.id == resource else r for r in plan.resources))


def _all_stay(placement: Placement) -> bool:
    return all(use.start == placement.start and use.end == placement.end for use in placement.uses)


def _suits(plan: Plan, placement: Placement, mode: int) -> bool:
    """Whether a placement's resources would serve for a mode."""
    needs = plan.task[placement.task].modes[mode].needs
    if [need.count for need in needs] != [need.count for need in plan.mode_of(placement).needs]:
        return False
    return all(plan.resource[use.resource].has(needs[use.need].skill) for use in placement.uses)


def _minute_after(working: list[Span], work: int) -> Minute:
    """When this much of the work is done."""
    for start, end in working:
        if work <= end - start:
            return start + work
        work -= end - start
    return working[-1][1]
