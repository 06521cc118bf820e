"""Risk in words, for the command line and the panel alike."""

from planner.domain import wording
from planner.domain.model import Job
from planner.domain.plan import Plan
from planner.solvers.risk.durations import LONGEST
from planner.solvers.risk.forecast import PUNCTUAL, Forecast


def percent(share: float) -> str:
    """Rounding never makes a certainty of something that failed in some run, nor the other way round."""
    if 0 < share < 0.01 or 0.99 < share < 1:
        return "<1%" if share < 0.5 else ">99%"
    return f"{share:.0%}"


def spread_range(spread: float) -> str:
    return f"from {spread:g}% shorter to {spread * LONGEST:g}% longer" if spread else "exactly as planned"


def riskiest_first(plan: Plan, forecast: Forecast) -> list[Job]:
    """The jobs that have work to do or done; those without a due time come last."""
    jobs = (job for job in plan.jobs if job.tasks)
    return sorted(jobs, key=lambda job: (job.due is None, forecast.jobs[job.id].on_time))


def summary(plan: Plan, forecast: Forecast) -> list[str]:
    due = sum(job.due is not None for job in plan.jobs if job.tasks)
    noun = "train" if plan.has_line else "job"
    late = f"Expect {forecast.late_jobs:,.1f} of {wording.counted(due, noun)} to be late."
    if forecast.late_jobs < 0.05:
        late = f"A late {noun} is unlikely." if forecast.late_jobs else f"No {noun} is late in any run."
    return [
        late if due else f"No {noun} has a due time, so none can be late.",
        f"{percent(forecast.punctual)} of tasks start within {PUNCTUAL} min of plan. "
        f"The mean delay is {wording.duration(forecast.start_delay)}.",
    ]
