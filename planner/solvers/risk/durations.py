"""Uncertain durations: the skewed beta distribution of Mountakis et al., whose mean is the planned duration."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from planner.domain.model import Placement, Task, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import clip, length
from planner.solvers.risk.hours import Minutes

DEFAULT_SPREAD = 25.0
_ALPHA, _BETA = 2, 5
LONGEST = _BETA / _ALPHA  # a task takes at most this many spreads longer, and at least one spread shorter


def spread_of(task: Task, default: float = DEFAULT_SPREAD) -> float:
    return default if task.spread is None else task.spread


def with_spread(plan: Plan, tasks: Iterable[TaskId], spread: float | None) -> Plan:
    chosen = frozenset(tasks)
    jobs = (
        replace(job, tasks=tuple(replace(task, spread=spread) if task.id in chosen else task for task in job.tasks))
        for job in plan.jobs
    )
    return replace(plan, jobs=tuple(jobs))


def draw(plan: Plan, runs: int, random: np.random.Generator, default: float = DEFAULT_SPREAD) -> Minutes:
    """Working minutes, a row for each task and a column for each run. Only what is left to do is uncertain."""
    placements = [plan.schedule[task] for task in plan.task]
    planned = np.array([plan.mode_of(placement).duration for placement in placements])[:, None]
    left = planned - np.array([_done(plan, placement) for placement in placements])[:, None]
    spreads = np.array([spread_of(task, default) / 100 for task in plan.task.values()])[:, None]
    surprise = random.beta(_ALPHA, _BETA, (len(placements), runs)) * (1 + LONGEST) - 1
    overrun = np.rint(surprise * (spreads * left)).astype(np.int64)
    drawn: Minutes = planned + np.maximum(overrun, np.minimum(0, 1 - left))
    return drawn


def _done(plan: Plan, placement: Placement) -> int:
    return length(clip(plan.working(placement), placement.start, plan.now)) if plan.has_started(placement) else 0
