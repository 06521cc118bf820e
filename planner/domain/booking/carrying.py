"""A place that was tried on one plan, in the plan that the job is then booked in."""

from dataclasses import replace

from planner.domain.booking.placing import Placing, pausing
from planner.domain.checker import check_move
from planner.domain.plan import Plan


def carried_over(tried: Placing, asked: Plan, booked: Plan) -> Placing | None:
    """The job was `tried` on `asked`, and is the last of `booked`, where it may have other ids.

    None if the time has been taken since, or if work that had to move is no longer as it was.
    """
    job = booked.jobs[-1]
    ids = {old.id: new.id for old, new in zip(tried.plan.job[tried.job].tasks, job.tasks, strict=True)}
    new = {task: at for task, at in tried.plan.schedule.items() if at != asked.schedule.get(task)}
    as_it_was = booked.free_from == asked.free_from and all(
        booked.schedule.get(task) == asked.schedule.get(task) and booked.job_of.get(task) == asked.job_of[task]
        for task in new.keys() - ids.keys()
    )
    paused = tuple(ids[task] for task in tried.paused)
    plan = pausing(booked, paused, True)
    placements = [replace(at, task=ids.get(task, task)) for task, at in new.items()]
    if not as_it_was or check_move(plan, placements):
        return None
    return replace(tried, plan=plan.with_placements(placements), job=job.id, paused=paused)
