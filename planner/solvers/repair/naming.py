"""Names for a timetable, such that tasks which have not moved keep their resources."""

from collections.abc import Collection
from dataclasses import replace

from planner.domain.model import TaskId
from planner.domain.plan import Plan, Schedule
from planner.solvers.schedule.pooled.naming import name
from planner.solvers.schedule.pooled.problem import Problem, Timetable


def name_around(plan: Plan, problem: Problem, timetable: Timetable, kept: Schedule) -> Schedule | None:
    """The others get their own resources where those are free. What a slot has of a pool, it gets from that pool."""
    rest = [(a, slot) for a, slot in zip(problem.activities, timetable, strict=True) if a.task not in kept]
    # Naming is loyal to the resources of pinned tasks, and without claims it does not look beyond a slot's pools.
    loyal = plan.with_placements(replace(old, pinned_time=True) for a, _ in rest if (old := plan.schedule.get(a.task)))
    activities = (a._replace(options=tuple(option._replace(claims=()) for option in a.options)) for a, _ in rest)
    part = replace(problem, activities=tuple(activities), arcs=(), fixed=(*problem.fixed, *kept.values()))
    return name(loyal, part, [slot for _, slot in rest])


def name_pooled(
    plan: Plan, problem: Problem, timetable: Timetable, homes: Schedule, rivals: Collection[tuple[TaskId, ...]]
) -> Schedule | None:
    """Pools say nothing of names: try all unmoved tasks at home, then only those away from the others, then none."""
    spans = {
        activity.task: (problem.minute(slot.start), problem.minute(slot.end))
        for activity, slot in zip(problem.activities, timetable, strict=True)
    }
    unmoved = {task: home for task, home in homes.items() if spans.get(task) == (home.start, home.end)}
    for pair in rivals:
        if all(task in unmoved for task in pair):
            del unmoved[pair[-1]]
    others = [span for task, span in spans.items() if task not in unmoved]
    apart = {t: home for t, home in unmoved.items() if not any(a < home.end and home.start < b for a, b in others)}
    attempts = (name_around(plan, problem, timetable, kept) for kept in (unmoved, apart, {}))
    return next((schedule for schedule in attempts if schedule), None)
