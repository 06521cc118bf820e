"""Simulate uncertain durations: each job's chance of being on time, and the tasks that most often cause lateness.

The exit status is 1 if the schedule is missing, incomplete or has conflicts.
"""

from argparse import ArgumentParser, Namespace
from typing import Any

from planner.cli.options import add_plan, add_seed, up_to
from planner.cli.report import Exit, Report, aligned, failure, listed
from planner.domain import limits, wording
from planner.domain.plan import Plan
from planner.persistence.files import load
from planner.solvers.risk import (
    DEFAULT_SPREAD,
    RUNS,
    Assessment,
    NoForecastError,
    assess,
    percent,
    riskiest_first,
    summary,
)

_MOST_RUNS = 100_000
_MOST_CULPRITS = 10  # for people; scripts get them all


def configure(parser: ArgumentParser) -> None:
    add_plan(parser)
    add = parser.add_argument
    runs = "how often to play the schedule (default %(default)s)"
    add("--runs", metavar="N", type=up_to(int, _MOST_RUNS, least=1), default=RUNS, help=runs)
    spread = "how uncertain the duration is of a task with no spread of its own (default %(default)g)"
    add("--spread", metavar="PERCENT", type=up_to(float, limits.SPREAD), default=DEFAULT_SPREAD, help=spread)
    add_seed(parser, most=2**63 - 1)


def run(arguments: Namespace) -> Report:
    loaded = load(arguments.plan)
    try:
        found = assess(loaded.plan, arguments.runs, arguments.seed, arguments.spread)
    except NoForecastError as error:
        return failure(Exit.NO, str(error))
    return Report(_lines(loaded.plan, found), {**_data(found), "seed": arguments.seed}, loaded.notices)


def _data(found: Assessment) -> dict[str, Any]:
    forecast = found.forecast
    return {
        "jobs": {job: chance._asdict() for job, chance in forecast.jobs.items()},
        "culprits": [{"task": task, "share": share} for task, share in forecast.culprits.items()],
        "expected_late_jobs": forecast.late_jobs,
        "start_delay": forecast.start_delay,
        "punctual": forecast.punctual,
        "robustness": found.robustness,
        "slack": found.slack,
        "runs": forecast.runs,
    }


def _lines(plan: Plan, found: Assessment) -> list[str]:
    forecast, rows = found.forecast, [("Job", "On time", "Due", "9 in 10 done by")]
    for job in riskiest_first(plan, forecast):
        on_time, likely_by = forecast.jobs[job.id]
        chance, due = ("–", "–") if job.due is None else (percent(on_time), wording.when(plan, job.due))
        rows.append((job.label, chance, due, "–" if likely_by is None else wording.when(plan, likely_by)))
    culprits = [
        f"{percent(share):>4}  {wording.task_name(plan, task)} (slack {wording.duration(found.slack[task])})"
        for task, share in list(forecast.culprits.items())[:_MOST_CULPRITS]
    ]
    return [
        *summary(plan, forecast),
        f"Robustness: {wording.duration(found.robustness)}. From {wording.counted(forecast.runs, 'run')}.",
        "",
        *aligned(rows),
        *listed("\nMain causes of lateness, by share of runs:", culprits),
    ]
