"""A peer: PyJobShop on its OR-Tools back end, for projects and job shops."""

from collections import Counter
from itertools import pairwise

from pooling import Starts, poolable, pools

from planner.domain.model import Objective
from planner.domain.plan import Plan

NAME = "PyJobShop"


def accepts(plan: Plan) -> bool:
    """A makespan on resources that are always there, with jobs that are parallel or a chain."""
    linked = {(link.before, link.after) for link in plan.links}
    return (
        plan.objective is Objective.MAKESPAN
        and poolable(plan)
        and not any(resource.calendar or resource.down for resource in plan.resources)
        and all(link.min_lag >= 0 and link.max_lag is None for link in plan.links)
        and all(job.due is None for job in plan.jobs)
        and all(job.parallel or linked.issuperset(pairwise(task.id for task in job.tasks)) for job in plan.jobs)
    )


def solve(plan: Plan, seconds: float, seed: int, cores: int) -> Starts | None:
    """Building the model is not counted in the time limit."""
    from pyjobshop import Model

    model, pool_of = Model(), pools(plan)
    resources = {
        pool: model.add_machine() if len(pool) == 1 else model.add_renewable(len(pool))
        for pool in dict.fromkeys(pool_of.values())
    }
    tasks, mode_numbers = {}, []
    for job in (job for job in plan.jobs if job.tasks):
        added = model.add_job(release_date=max(job.release, plan.now))
        for task in job.tasks:
            tasks[task.id] = model.add_task(added)
            for number, mode in enumerate(task.modes):
                counts = Counter(pool_of[need.skill] for need in mode.needs for _ in range(need.count))
                demands = [0 if len(pool) == 1 else count for pool, count in counts.items()]
                model.add_mode(tasks[task.id], [resources[pool] for pool in counts], mode.duration, demands)
                mode_numbers.append(number)
    for link in plan.links:
        model.add_end_before_start(tasks[link.before], tasks[link.after], link.min_lag)
    model.set_objective(weight_makespan=1)
    found = model.solve(time_limit=seconds, display=False, num_workers=cores, random_seed=seed).best.tasks
    return {task: (mode_numbers[at.mode], at.start) for task, at in zip(tasks, found, strict=True)} if found else None
