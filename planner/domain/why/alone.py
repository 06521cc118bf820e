"""What a job could do with the workshop to itself."""

from dataclasses import replace

from planner.domain.model import Job, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import WEEK, Minute
from planner.domain.why.obstacles import Obstacles, Option, options_for

_PATIENCE = 3 * WEEK


def least_work(job: Job) -> int:
    return sum(min(mode.duration for mode in task.modes) for task in job.tasks)


def least_finish(plan: Plan, job: Job) -> Minute:
    """No plan has the job ready sooner: from its arrival, by its own links, its work and the shifts alone."""
    own = {task.id for task in job.tasks}
    links = tuple(link for task in own for link in plan.links_into[task] if link.before in own)
    empty = replace(plan, jobs=(job,), links=links, schedule={})
    obstacles = Obstacles(empty)
    starts: list[Minute] = []
    ends: dict[TaskId, Minute] = {}
    for task in empty.linked_order:
        ready = max([job.release, *(ends[link.before] + link.min_lag for link in empty.links_into[task])])
        spans = [_first_chance(empty, obstacles, task, option, ready) for option in options_for(empty, task)]
        starts.append(min(start for start, _ in spans))
        ends[task] = min(end for _, end in spans)
    in_a_row = job.release if job.parallel else min(starts, default=job.release) + least_work(job)
    return max([in_a_row, *ends.values()])


def _first_chance(
    plan: Plan, obstacles: Obstacles, task: TaskId, option: Option, ready: Minute
) -> tuple[Minute, Minute]:
    start = ready
    while start < ready + _PATIENCE and (obstacle := obstacles.at(task, [option], start)):
        start = obstacle.span[1]
    working = plan.work_from(start, option.mode.duration, option.calendar)
    return start, working[-1][1] if working else start
