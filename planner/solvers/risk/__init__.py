"""How well a schedule stands up to uncertain durations. `docs/risk.md` states the model and its limits."""

from planner.solvers.risk.durations import DEFAULT_SPREAD, spread_of, with_spread
from planner.solvers.risk.forecast import RUNS, Assessment, Forecast, NoForecastError, assess, assess_question, obstacle
from planner.solvers.risk.protection import LEVELS, Option, protect, worthwhile
from planner.solvers.risk.wording import percent, riskiest_first, spread_range, summary

__all__ = [
    "DEFAULT_SPREAD",
    "LEVELS",
    "RUNS",
    "Assessment",
    "Forecast",
    "NoForecastError",
    "Option",
    "assess",
    "assess_question",
    "obstacle",
    "percent",
    "protect",
    "riskiest_first",
    "spread_of",
    "spread_range",
    "summary",
    "with_spread",
    "worthwhile",
]
