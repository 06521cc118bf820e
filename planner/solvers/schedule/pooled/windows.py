"""Smaller problems: a part of a timetable with the rest held, and time windows that only admit better plans."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from math import floor

from planner.domain.model import Objective
from planner.domain.slots.diary import NEVER
from planner.domain.spans import Minute
from planner.solvers.schedule.bounds import one_at_a_time
from planner.solvers.schedule.pooled.problem import Activity, Arc, Cost, Problem, Timetable

_ROUNDING = 1e-9


def part_of(problem: Problem, timetable: Timetable, chosen: Collection[int]) -> tuple[Problem, list[int]]:
    """The problem of moving only some activities, and which they are: a train's later runs come along."""
    free = set(chosen)
    for index, activity in enumerate(problem.activities):
        if activity.wait and activity.wait.after in free:
            free.add(index)
    position = {index: new for new, index in enumerate(sorted(free))}
    capacity, floors = problem.capacity.copy(), list(problem.floors)
    activities: dict[int, Activity] = {}
    for index, (activity, slot) in enumerate(zip(problem.activities, timetable, strict=True)):
        wait = activity.wait
        if wait and wait.after is not None:
            wait = wait._replace(after=position.get(wait.after), since=timetable[wait.after].end)
        if index in free:
            activities[index] = activity._replace(wait=wait)
            continue
        calendar, end = activity.options[slot.option].calendar, problem.minute(slot.end)
        floors[activity.job] = max(end, floors[activity.job] or end)
        for _, pool, since, until, amount in slot.shares:
            paused = calendar is not None and not problem.pools[pool].holds
            capacity[pool, since:until] -= amount * problem.working[calendar, since:until] if paused else amount
        if wait:
            capacity[wait.pool, wait.since : slot.start + 1] -= 1
    arcs = []
    for before, after, min_lag, max_lag in problem.arcs:
        most = NEVER if max_lag is None else max_lag
        if before in free and after in free:
            arcs.append(Arc(position[before], position[after], min_lag, max_lag))
        elif after in free:
            end = timetable[before].end
            activities[after] = _within(activities[after], earliest=end + min_lag, latest=end + most)
        elif before in free:
            start = timetable[after].start
            activities[before] = _within(activities[before], earliest_end=start - most, latest_end=start - min_lag)
    part = replace(
        problem,
        capacity=capacity,
        activities=tuple(activities.values()),
        arcs=tuple(arcs),
        floors=tuple(floors),
        exact=False,
    )
    return part, list(position)


def tightened(problem: Problem, to_beat: Cost, least_lateness: float = 0) -> Problem:
    """Windows narrowed by the links, and by how late a job can finish in a plan no worse than one of this cost."""
    activities = list(problem.activities)
    for before, after, min_lag, _ in sorted(problem.arcs, key=lambda arc: arc.after):
        end = max(activities[before].earliest_end, activities[before].earliest + activities[before].shortest)
        activities[after] = _within(activities[after], earliest=end + min_lag)
    problem = replace(problem, activities=tuple(activities))
    limits = _latest_finishes(problem, to_beat, least_lateness)
    ends = [(limits[activity.job] - problem.origin) // problem.unit for activity in activities]
    activities = [_within(activity, latest_end=end) for activity, end in zip(activities, ends, strict=True)]
    for before, after, min_lag, _ in sorted(problem.arcs, key=lambda arc: -arc.before):
        start = min(activities[after].latest, activities[after].latest_end - activities[after].shortest)
        activities[before] = _within(activities[before], latest_end=start - min_lag)
    narrowed = (_within(activity, latest=activity.latest_end - activity.shortest) for activity in activities)
    return replace(problem, activities=tuple(narrowed), exact=problem.exact and max(ends) <= problem.horizon)


def earliest_finishes(problem: Problem) -> list[Minute | None]:
    work: list[list[tuple[int, int]]] = [[] for _ in problem.jobs]
    for activity in problem.activities:
        work[activity.job].append((activity.earliest, activity.shortest))
    finishes = list(problem.floors)
    for index, (job, tasks) in enumerate(zip(problem.jobs, work, strict=True)):
        if tasks:
            end = max(start + duration for start, duration in tasks)
            end = problem.minute(end if job.parallel else max(end, one_at_a_time(tasks)))
            finishes[index] = max(end, finishes[index] or end)
    return finishes


def _latest_finishes(problem: Problem, to_beat: Cost, least_lateness: float) -> Sequence[Minute]:
    """Even if all others finish as early as they could, a job that finishes after this makes the plan worse."""
    soonest = earliest_finishes(problem)
    lateness, value = problem.cost(soonest)
    spare_lateness, spare_value = to_beat[0] - lateness, to_beat[1] - value
    least_late = to_beat[0] <= max(lateness, least_lateness) + _ROUNDING
    limits = []
    for job, finish in zip(problem.jobs, soonest, strict=True):
        limit = NEVER
        if finish is not None and job.due is not None and job.weight > 0:
            limit = max(finish, job.due) + floor(spare_lateness / job.weight + _ROUNDING)
        if least_late and problem.objective is Objective.MAKESPAN:
            limit = min(limit, int(to_beat[1]))
        elif least_late and finish is not None and job.weight > 0:
            limit = min(limit, finish + floor(spare_value / job.weight + _ROUNDING))
        limits.append(limit)
    return limits


def _within(
    activity: Activity, earliest: int = 0, latest: int = NEVER, earliest_end: int = 0, latest_end: int = NEVER
) -> Activity:
    return activity._replace(
        earliest=max(activity.earliest, earliest),
        latest=min(activity.latest, latest),
        earliest_end=max(activity.earliest_end, earliest_end),
        latest_end=min(activity.latest_end, latest_end),
    )
