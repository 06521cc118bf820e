"""When list scheduling leaves out tasks for the sake of lags or pins, CP-SAT looks for a plan with more of them."""

from dataclasses import replace

from planner.domain.plan import Schedule
from planner.solvers.engines.limit import Limit
from planner.solvers.schedule.exact import cp_sat
from planner.solvers.schedule.pooled.building import build
from planner.solvers.schedule.pooled.naming import name
from planner.solvers.schedule.run import Run


def rescue(run: Run, attempt: Schedule) -> None:
    brief = run.brief
    problem = build(brief, attempt, everything=True)
    if problem is None:
        return
    held = {placement.task for placement in problem.fixed}
    required = [
        activity.task in brief.pinned_starts or any(link.after in held for link in brief.plan.links_from[activity.task])
        for activity in problem.activities
    ]
    seconds = run.left() / (3 if run.best else 1)
    limit = Limit(seconds, run.over, seed=run.request.seed, effort=None if run.timed else 10)
    if slots := cp_sat.place_most(problem, required, limit):
        placed = [(activity, slot) for activity, slot in zip(problem.activities, slots, strict=True) if slot]
        part = replace(problem, activities=tuple(activity for activity, _ in placed), arcs=())
        if schedule := name(brief.plan, part, [slot for _, slot in placed]):
            run.offer(schedule, cp_sat.NAME, doubtful=True)
