"""Why a task could not stay where it was, traced back to the disruption."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum

from planner.domain.checker import check
from planner.domain.conflicts import Conflict, Rule
from planner.domain.figures import finish_of
from planner.domain.line.stations import crowded, has_station_limits, stays
from planner.domain.model import Placement, ResourceId, TaskId
from planner.domain.occupancy import Occupancy
from planner.domain.plan import Plan
from planner.domain.spans import Minute, merge


class MoveCause(StrEnum):
    DOWN = "down"  # `resource` is down or absent until `until`
    OFF_SHIFT = "off-shift"  # `resource` is not open then
    ARRIVAL = "arrival"  # the job arrives at `until`
    OVERRUN = "overrun"  # the task now runs until `until`
    SHORTER = "shorter"
    NEW = "new"  # it had no place
    UNSOUND = "unsound"  # its placement broke some other rule
    PINNED = "pinned"
    FROZEN = "frozen"
    LATE = "late"  # it ends sooner, which makes its job less late
    LINK = "link"  # it waits for `other`
    MAX_LAG = "max-lag"  # it has to stay close to `other`
    AHEAD = "ahead"  # `other` waits for it, and is earlier now
    JOB_BUSY = "job-busy"  # its job has `other` at that time
    DISPLACED = "displaced"  # `other` has `resource` at that time
    STATION = "station"  # it would overfill a station together with `other`


@dataclass(frozen=True)
class Why:
    """One step of an explanation: something that holds for `task`."""

    kind: MoveCause
    task: TaskId
    other: TaskId | None = None
    resource: ResourceId | None = None
    until: Minute | None = None


def causes_of(before: Plan, after: Plan, changed: Sequence[TaskId]) -> dict[TaskId, tuple[Why, ...]]:
    """For each task its own cause, then the nearest disruption behind it. Neither, if it could have stayed."""
    olds = {task: old for task in changed if (old := before.schedule.get(task)) and _is_known(after, old)}
    roots = {task: Why(MoveCause.UNSOUND if task in before.schedule else MoveCause.NEW, task) for task in changed}
    roots = {task: why for task, why in roots.items() if task not in olds} | _faults(after, olds)
    occupancy = Occupancy(after)
    obstacles = {task: _obstacles(after, occupancy, old) for task, old in olds.items() if task not in roots}
    behind: dict[TaskId, list[Why]] = defaultdict(list)
    for why in (why for whys in obstacles.values() for why in whys):
        behind[why.other or why.task].append(why)
    causes: dict[TaskId, tuple[Why, ...]] = {task: (why,) for task, why in roots.items()}
    unchanged = sorted(behind.keys() - set(changed))
    causes |= {task: (stuck,) for task in unchanged if (stuck := _immovable(after, after.schedule.get(task)))}
    _follow_on(causes, behind)
    causes = {task: (Why(MoveCause.LATE, task),) for task in _catching_up(before, after, olds)} | causes
    _follow_on(causes, behind)
    # A task that lost a resource but waits for another task anyway has moved because of that task.
    for task, root in roots.items():
        if root.kind is MoveCause.DOWN and (new := after.schedule.get(task)) and root.resource not in new.resources:
            waits = (why for why in _links_against(after, olds[task]) if why.kind is MoveCause.LINK)
            if wait := next((why for why in waits if why.other in causes), None):
                causes[task] = (wait, causes[wait.other or task][-1])
    return {task: causes.get(task) or tuple(obstacles[task][:1]) for task in changed}


def _follow_on(causes: dict[TaskId, tuple[Why, ...]], behind: Mapping[TaskId, list[Why]]) -> None:
    """Explain the tasks that run into explained ones. Breadth first, so that each gets the shortest story."""
    reached = list(causes)
    for task in reached:
        for why in behind.get(task, ()):
            if why.task not in causes:
                causes[why.task] = (why, causes[task][-1])
                reached.append(why.task)


def _catching_up(before: Plan, after: Plan, olds: Mapping[TaskId, Placement]) -> Iterator[TaskId]:
    for job in after.jobs:
        was, now = finish_of(before, job), finish_of(after, job)
        if was is not None and now is not None and job.lateness(now) < job.lateness(was):
            moved = (after.schedule[task.id] for task in job.tasks if task.id in olds and task.id in after.schedule)
            yield from (new.task for new in moved if new.end < olds[new.task].end)


def _is_known(plan: Plan, placement: Placement) -> bool:
    """Whether a placement from another plan still refers to things that exist."""
    modes = plan.task[placement.task].modes
    return (
        placement.mode < len(modes)
        and (placement.calendar is None or placement.calendar in plan.hours)
        and all(use.resource in plan.resource and use.need < len(modes[placement.mode].needs) for use in placement.uses)
    )


def _faults(plan: Plan, olds: dict[TaskId, Placement]) -> dict[TaskId, Why]:
    """What is wrong with old placements wherever the other tasks are. Of several faults, the one that lasts longest."""
    alone = (conflict for conflict in check(plan.with_schedule(olds)) if len(set(conflict.tasks)) == 1)
    faults = [_fault(plan, olds[conflict.tasks[0]], conflict) for conflict in alone]
    faults.sort(key=lambda why: (why.kind is not MoveCause.UNSOUND, why.until or 0))
    return {why.task: why for why in faults}


def _fault(plan: Plan, old: Placement, conflict: Conflict) -> Why:
    task = old.task
    match conflict.rule:
        case Rule.DOWN if conflict.resource:
            back = next(end for _, end in merge(plan.resource[conflict.resource].down) if end >= conflict.span[1])
            return Why(MoveCause.DOWN, task, resource=conflict.resource, until=back)
        case Rule.OFF_SHIFT:
            return Why(MoveCause.OFF_SHIFT, task, resource=conflict.resource)
        case Rule.RELEASE:
            return Why(MoveCause.ARRIVAL, task, until=plan.job_of[task].release)
        case Rule.DURATION:
            working = plan.work_from(old.start, plan.mode_of(old).duration, old.calendar)
            end = working[-1][1] if working else old.start
            if end != old.end:
                return Why(MoveCause.OVERRUN if end > old.end else MoveCause.SHORTER, task, until=end)
    return Why(MoveCause.UNSOUND, task)


def _immovable(plan: Plan, placement: Placement | None) -> Why | None:
    if placement and plan.has_started(placement):
        return Why(MoveCause.OVERRUN, placement.task, until=placement.end)
    if placement and plan.is_frozen(placement):
        return Why(MoveCause.FROZEN, placement.task)
    return Why(MoveCause.PINNED, placement.task) if placement and placement.pinned_time else None


def _obstacles(after: Plan, occupancy: Occupancy, old: Placement) -> list[Why]:
    """What an old placement would run into in the new schedule."""
    found = [
        *_links_against(after, old),
        *(Why(MoveCause.JOB_BUSY, old.task, other) for other in occupancy.in_job(old)),
        *(Why(MoveCause.DISPLACED, old.task, other, resource) for other, resource in occupancy.on_resources(old)),
    ]
    return found or (list(_trains_against(after, occupancy, old)) if has_station_limits(after) else [])


def _links_against(plan: Plan, old: Placement) -> Iterator[Why]:
    for link in plan.links_into[old.task]:
        first = plan.schedule.get(link.before)
        if first is None or old.start < first.end + link.min_lag:
            yield Why(MoveCause.LINK, old.task, link.before)
        elif link.max_lag is not None and old.start > first.end + link.max_lag:
            yield Why(MoveCause.MAX_LAG, old.task, link.before)
    for link in plan.links_from[old.task]:
        if second := plan.schedule.get(link.after):
            if second.start < old.end + link.min_lag:
                yield Why(MoveCause.AHEAD, old.task, link.after)
            elif link.max_lag is not None and second.start > old.end + link.max_lag:
                yield Why(MoveCause.MAX_LAG, old.task, link.after)


def _trains_against(plan: Plan, occupancy: Occupancy, old: Placement) -> Iterator[Why]:
    job = plan.job_of[old.task]
    own = {task.id: plan.schedule[task.id] for task in job.tasks if task.id in plan.schedule} | {old.task: old}
    for stay in (stay for stay in stays(plan, own, job) if old.task in (stay.inbound, stay.outbound)):
        there = [h for h in occupancy.standing(stay.station.id, stay.start, stay.end) if plan.job_of[h[2]] is not job]
        if crowded([(stay.start, stay.end), *(hold[:2] for hold in there)], stay.station.capacity or 0):
            runs = [(inbound, *(link.after for link in plan.links_from[inbound][:1])) for _, _, inbound in there]
            others = (task for pair in (*runs, (stay.inbound, stay.outbound)) for task in pair if task != old.task)
            yield from (Why(MoveCause.STATION, old.task, other) for other in others)
