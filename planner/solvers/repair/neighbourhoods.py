"""Which tasks to free next, and for how long."""

from random import Random

from planner.domain.line.stations import has_station_limits
from planner.domain.model import ResourceId, TaskId
from planner.domain.plan import Schedule
from planner.domain.spans import WEEK
from planner.solvers.repair.part import Scope
from planner.solvers.schedule.brief import Brief


def everything(brief: Brief, schedule: Schedule, *, fine: bool) -> Scope:
    """All that may move, with time to do it in a row after all else is over, but no more than a week of that."""
    plan, tasks = brief.plan, {task for task in brief.ways if task in schedule}
    ends = (placement.end for placement in (*plan.schedule.values(), *schedule.values()))
    last = max([plan.free_from, *ends, *(end for resource in plan.resources for _, end in resource.down)])
    lags = sum(max(abs(link.min_lag), abs(link.max_lag or 0)) for link in plan.links)
    in_a_row = lags + sum(max(way.duration for way in brief.ways[task]) + 1 for task in tasks)
    roomy = in_a_row <= WEEK and not any(resource.calendar for resource in plan.resources)
    return Scope(tasks, (plan.free_from, last + (in_a_row if roomy else WEEK)), roomy=roomy, fine=fine)


def troubled(brief: Brief, schedule: Schedule, homes: Schedule) -> tuple[list[TaskId], list[TaskId]]:
    """Of the tasks that may move, those that end late, and those that might yet change less."""
    plan, movable = brief.plan, [schedule[task] for task in brief.ways if task in schedule]
    late = [new.task for new in movable if plan.job_of[new.task].lateness(new.end)]
    changed = ((old, new) for new in movable if (old := plan.schedule.get(new.task)) and old is not new)
    return late, [new.task for old, new in changed if new.start != old.start or new != homes.get(new.task, new)]


def around(brief: Brief, schedule: Schedule, seed: TaskId, size: int, random: Random) -> Scope:
    """A task, the nearest of its job, and what competes with it at its new place or its old."""
    plan, job = brief.plan, brief.plan.job_of[seed]
    siblings = [task.id for task in job.tasks if task.id in brief.ways and task.id in schedule]
    centre = random.choice(siblings) if job.lateness(schedule[seed].end) else seed
    place = random.choice((schedule[centre], plan.schedule.get(centre, schedule[centre])))
    demands = [demand for way in brief.ways[centre] for demand in way.demands]
    contested: set[ResourceId] = set(random.choice(demands).candidates) if demands else set()
    scale, luck = max(1, place.end - place.start), {other.id: random.uniform(1, 3) for other in plan.jobs}

    def distance(task: TaskId) -> float:
        new, old = schedule[task], plan.schedule.get(task)
        away = scale + min(max(0, p.start - place.end, place.start - p.end) for p in (new, old or new))
        rival = any(use.resource in contested for use in new.uses)
        return away * luck[plan.job_of[task].id] * (1 if rival else 4) * (2 if new is old else 1)

    tasks = {seed, *sorted(siblings, key=distance)[: size // 2]}
    for task in sorted((task for task in brief.ways if task in schedule), key=distance):
        if len(tasks) >= size:
            break
        tasks.add(task)
        # A task can seldom move without the next one of its job.
        following = (link.after for link in plan.links_from[task][:2])
        tasks.update(after for after in following if after in brief.ways and after in schedule)
    if has_station_limits(plan):
        tasks = {t.id for task in tasks for t in plan.job_of[task].tasks if t.id in brief.ways and t.id in schedule}
    places = [p for task in tasks for p in (schedule[task], plan.schedule.get(task)) if p]
    since, until = min(p.start for p in places), max(p.end for p in places)
    room = max(p.end - p.start for p in places) * random.choice((1, 2, 4))
    return Scope(tasks, (since - room, until + room))
