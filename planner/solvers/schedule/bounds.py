"""Quick lower bounds, from links, from a job doing one task at a time, and from the work that a skill has to do."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import NamedTuple

from planner.domain.model import Job, Objective, TaskId
from planner.domain.spans import Minute
from planner.solvers.schedule.brief import Brief


class Bounds(NamedTuple):
    """No plan is less late than `lateness`, and the best plan's objective is at least `value`."""

    lateness: float
    value: float


def quick_bounds(brief: Brief, placed: Collection[TaskId]) -> Bounds:
    """Bounds for the plans that place these tasks."""
    plan = brief.plan
    finishes = [(job, finish) for job in plan.jobs if (finish := _earliest_finish(brief, job, placed)) is not None]
    lateness = sum(job.weight * job.lateness(finish) for job, finish in finishes)
    if plan.objective is Objective.TURNAROUND:
        return Bounds(lateness, sum(job.weight * (finish - job.release) for job, finish in finishes))
    return Bounds(lateness, max([*(finish for _, finish in finishes), *_skill_finishes(brief, placed)], default=0))


def one_at_a_time(work: Iterable[tuple[int, int]]) -> int:
    """How soon tasks can be through that each have an earliest start and a duration, and may not overlap."""
    done = 0
    for start, duration in sorted(work):
        if duration:
            done = max(done, start) + duration
    return done


def _earliest_finish(brief: Brief, job: Job, placed: Collection[TaskId]) -> Minute | None:
    ends = [brief.fixed[task.id].end for task in job.tasks if task.id in brief.fixed]
    work = [(brief.heads[t.id], brief.shortest[t.id]) for t in job.tasks if t.id in placed and t.id in brief.ways]
    ends += [head + duration for head, duration in work]
    if work and not job.parallel:
        first = min(head for head, _ in work)
        running = (brief.fixed[task.id] for task in job.tasks if task.id in brief.fixed)
        ends.append(one_at_a_time([*work, *((first, p.end - first) for p in running if p.start <= first < p.end)]))
    return max(ends, default=None)


def _skill_finishes(brief: Brief, placed: Collection[TaskId]) -> Iterable[Minute]:
    """For each set of resources that tasks cannot do without, how soon it could be through with them."""
    work: dict[frozenset[str], list[tuple[Minute, int]]] = defaultdict(list)
    for task, ways in brief.ways.items():
        if task in placed:
            for group in {frozenset(demand.candidates) for demand in ways[0].demands}:
                loads = (w.duration * sum(d.amount for d in w.demands if group.issuperset(d.candidates)) for w in ways)
                work[group].append((brief.heads[task], min(loads)))
    for group, loads_by_head in work.items():
        total = 0
        for head, load in sorted(loads_by_head, reverse=True):
            total += load
            yield head - (-total // len(group))
