"""Mend a schedule after a disruption. `docs/repair.md` describes the strategies."""

from collections.abc import Callable, Mapping
from threading import Event

from planner.domain.collector import seldom_collecting
from planner.domain.plan import Plan
from planner.solvers.repair.comparing import compare
from planner.solvers.repair.result import NoRepairError, Repair
from planner.solvers.result import SolverInfo

__all__ = ["STRATEGIES", "NoRepairError", "Repair", "compare", "repair"]

STRATEGIES: Mapping[str, SolverInfo] = {
    "keep-order": SolverInfo(
        "Keep the order", "Reassigns or delays only the work that is hit. Nothing starts earlier."
    ),
    "fewest-changes": SolverInfo("Fewest changes", "Least lateness, then fewest tasks moved, then fewest reassigned."),
    "smallest-shifts": SolverInfo("Smallest shifts", "Least lateness, then no task moved further than it has to be."),
    "best": SolverInfo("Best plan", "Optimises everything that has not started, however much moves."),
}


def repair(
    plan: Plan,
    strategy: str,
    seconds: float,
    report: Callable[[Repair], None] | None = None,
    stop: Event | None = None,
) -> Repair:
    """A checked repair within the time limit. `report` sees better ones as they are found.

    Raises `NoRepairError`, a `NoPlanError` that also says what to release, if pins, lags or started work allow none.
    """
    from planner.solvers.repair.strategies import mend

    if strategy not in STRATEGIES:
        raise ValueError(f"unknown strategy {strategy!r}")
    with seldom_collecting():
        return mend(plan, strategy, seconds, report, stop or Event())
