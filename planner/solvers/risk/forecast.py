"""What many runs say about a plan: each job's chance of being on time, and the tasks behind lateness."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from planner.domain import wording
from planner.domain.checker import check
from planner.domain.model import JobId, Objective, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import Minute
from planner.solvers.risk.durations import DEFAULT_SPREAD, draw
from planner.solvers.risk.robustness import robustness
from planner.solvers.risk.simulation import Simulation

RUNS = 1000
PUNCTUAL = 15  # minutes after its planned start within which a task counts as starting on plan
_BATCH = 2_000_000  # tasks times runs that are in memory at once


class Chance(NamedTuple):
    on_time: float
    likely_by: Minute | None  # the job is finished by then in nine runs of ten; None if it has no tasks


@dataclass(frozen=True)
class Forecast:
    runs: int
    jobs: Mapping[JobId, Chance]
    culprits: Mapping[TaskId, float]  # the share of runs in which each was the main cause of lateness, largest first
    late_jobs: float  # this and the rest are means over the runs
    value: float  # turnaround or makespan, whichever the plan is judged by
    start_delay: float  # in minutes, of a task that has not started
    punctual: float  # the share of those tasks that start on plan


@dataclass(frozen=True)
class Assessment:
    forecast: Forecast
    slack: Mapping[TaskId, int]  # of the unfinished tasks
    robustness: float


class NoForecastError(Exception):
    """The schedule cannot be carried out as it stands, so any chance would mislead. The message says why."""


def obstacle(plan: Plan, conflicts: int) -> str | None:
    """Why a plan with this many conflicts has no forecast, if it has none."""
    if not plan.task:
        return "The plan has no tasks, so there is no risk to assess."
    if not plan.schedule:
        return "The plan has no schedule yet. Optimise it first, then assess its risk."
    if conflicts:
        return (
            f"The schedule has {wording.counted(conflicts, 'conflict')}, so it cannot be carried out as it stands. "
            "Mend it first, then assess its risk."
        )
    if unplaced := len(plan.task) - len(plan.schedule):
        return (
            f"The schedule leaves {wording.counted(unplaced, 'task')} unplaced, so any chance would be too hopeful. "
            "Place or remove that work first, then assess the risk."
        )
    return None


def simulation_of(plan: Plan) -> Simulation:
    if why := obstacle(plan, len(check(plan))):
        raise NoForecastError(why)
    return Simulation(plan)


def assess(plan: Plan, runs: int = RUNS, seed: int = 0, spread: float = DEFAULT_SPREAD) -> Assessment:
    """`spread` is for the tasks that have none of their own."""
    simulation = simulation_of(plan)
    slack = zip(simulation.chain.placements, simulation.slack(), strict=True)
    return Assessment(
        forecast(simulation, runs, np.random.default_rng(seed), spread),
        {p.task: minutes for p, minutes in slack if not plan.is_done(p)},
        robustness(simulation.chain),
    )


def assess_question(plan: Plan, report: Callable[[object], None], stop: object) -> Assessment:
    """`assess` in the form that `SolverProcess.ask` takes."""
    return assess(plan)


def forecast(
    simulation: Simulation, runs: int, random: np.random.Generator, spread: float = DEFAULT_SPREAD
) -> Forecast:
    chain, plan = simulation.chain, simulation.chain.plan
    tasks, jobs = list(plan.task), [job for job in plan.jobs if job.tasks]
    to_start = [2 * task for task, placement in enumerate(chain.placements) if not plan.has_started(placement)]
    planned_starts = np.array(chain.planned)[to_start, None]
    finishes = np.empty((len(jobs), runs), np.int64)
    blamed, delay, held_up = np.zeros(len(tasks)), 0, 0
    batch = max(1, _BATCH // len(tasks))
    for first in range(0, runs, batch):
        columns = np.arange(min(batch, runs - first))
        times, blame = simulation.play(draw(plan, len(columns), random, spread))
        guilty = np.zeros((len(tasks), len(columns)), bool)
        for row, job in enumerate(jobs):
            ends = np.array(chain.ends(job))
            last = ends[times[ends].argmax(axis=0)]
            finishes[row, first + columns] = finish = times[last, columns]
            if (deadline := chain.deadline(job)) is not None:
                late = columns[finish > deadline]
                guilty[blame[last[late], late] % len(tasks), late] = True
        blamed += guilty.sum(axis=1)
        delays = times[to_start] - planned_starts
        delay, held_up = delay + int(delays.sum()), held_up + int((delays > PUNCTUAL).sum())

    chances = dict.fromkeys(plan.job, Chance(1.0, None))
    for job, finish in zip(jobs, finishes, strict=True):
        on_time = 1.0 if job.due is None else float((finish <= job.due).mean())
        chances[job.id] = Chance(on_time, int(np.quantile(finish, 0.9, method="inverted_cdf")))
    turnaround = sum(job.weight * (finish.mean() - job.release) for job, finish in zip(jobs, finishes, strict=True))
    starts = max(1, len(to_start) * runs)
    return Forecast(
        runs=runs,
        jobs=chances,
        culprits={tasks[i]: float(blamed[i] / runs) for i in np.argsort(-blamed, kind="stable") if blamed[i]},
        late_jobs=sum(1 - chance.on_time for chance in chances.values()),
        value=float(finishes.max(axis=0).mean() if plan.objective is Objective.MAKESPAN else turnaround),
        start_delay=delay / starts,
        punctual=1 - held_up / starts,
    )
