"""A peer: the textbook CP-SAT model, with default settings on all cores."""

from collections import defaultdict
from math import gcd

from ortools.sat.python import cp_model
from pooling import Pool, Starts, capacity_steps, poolable, pools

from planner.domain.model import Objective
from planner.domain.plan import Plan
from planner.domain.spans import WEEK

NAME = "plain CP-SAT"


def accepts(plan: Plan) -> bool:
    return poolable(plan)


def solve(plan: Plan, seconds: float, seed: int, cores: int) -> Starts | None:
    """Building the model is not counted in the time limit."""
    work = sum(max(mode.duration for mode in task.modes) for task in plan.task.values())
    last = max(plan.now, *(max(job.release, job.due or 0) for job in plan.jobs))
    end = last + (2 * WEEK if plan.calendars else work + sum(max(0, link.min_lag) for link in plan.links))
    pool_of = pools(plan)
    steps = {pool: capacity_steps(plan, pool, end) for pool in pool_of.values()}
    unit = _common_unit(plan, [start for profile in steps.values() for start, _, _ in profile])
    horizon = end // unit

    model = cp_model.CpModel()
    starts, ends, chosen, finishes = {}, {}, {}, {}
    loads: dict[Pool, list[tuple[cp_model.IntervalVar, int]]] = defaultdict(list)
    for job in (job for job in plan.jobs if job.tasks):
        intervals = []
        for task in job.tasks:
            start = starts[task.id] = model.new_int_var(max(job.release, plan.now) // unit, horizon, "")
            lengths = [mode.duration // unit for mode in task.modes]
            if len(lengths) == 1:
                chosen[task.id], ends[task.id] = [True], start + lengths[0]
            else:
                chosen[task.id], ends[task.id] = (
                    [model.new_bool_var("") for _ in lengths],
                    model.new_int_var(0, horizon, ""),
                )
                model.add_exactly_one(chosen[task.id])
                model.add(ends[task.id] == start + cp_model.LinearExpr.weighted_sum(chosen[task.id], lengths))
            for mode, length, present in zip(task.modes, lengths, chosen[task.id], strict=True):
                if length:
                    intervals.append(model.new_optional_fixed_size_interval_var(start, length, present, ""))
                    for need in mode.needs:
                        loads[pool_of[need.skill]].append((intervals[-1], need.count))
        if not job.parallel:
            model.add_no_overlap(intervals)
        finishes[job] = model.new_int_var(0, horizon, "")
        model.add_max_equality(finishes[job], [ends[task.id] for task in job.tasks])
    for link in plan.links:
        model.add(starts[link.after] >= ends[link.before] + link.min_lag // unit)
        if link.max_lag is not None:
            model.add(starts[link.after] <= ends[link.before] + link.max_lag // unit)
    for pool, load in loads.items():
        most = max(level for _, _, level in steps[pool])
        for start, until, level in steps[pool]:
            if level < most:
                load.append(
                    (model.new_fixed_size_interval_var(start // unit, (until - start) // unit, ""), most - level)
                )
        model.add_cumulative(*zip(*load, strict=True), most)

    lateness = []
    for job, finish in finishes.items():
        if job.due is not None:
            late = model.new_int_var(0, horizon, "")
            model.add(late >= finish - job.due // unit)
            lateness.append(job.weight * late)
    if plan.objective is Objective.MAKESPAN:
        value, most_value = model.new_int_var(0, horizon, ""), horizon
        model.add_max_equality(value, finishes.values())
    else:
        value = sum(job.weight * finish for job, finish in finishes.items())
        most_value = horizon * sum(job.weight for job in finishes)
    model.minimize(most_value * sum(lateness) + value)

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = cores
    solver.parameters.random_seed = seed
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None
    return {
        task: ([solver.boolean_value(present) for present in chosen[task]].index(True), solver.value(start) * unit)
        for task, start in starts.items()
    }


def _common_unit(plan: Plan, capacity_changes: list[int]) -> int:
    durations = (mode.duration for task in plan.task.values() for mode in task.modes)
    moments = (minute or 0 for job in plan.jobs for minute in (job.release, job.due))
    lags = (lag or 0 for link in plan.links for lag in (link.min_lag, link.max_lag))
    return gcd(plan.now, *durations, *moments, *lags, *capacity_changes) or 1
