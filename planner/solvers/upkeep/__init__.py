"""Plan the upkeep of blocks so that works share closures. `docs/line-methods.md` describes the methods."""

from collections.abc import Callable, Mapping
from threading import Event

from planner.domain.plan import Plan
from planner.solvers.result import SolverInfo
from planner.solvers.upkeep.result import BlockPlan, Clash, Possessions

__all__ = ["METHODS", "BlockPlan", "Clash", "Possessions", "plan_possessions"]

METHODS: Mapping[str, SolverInfo] = {
    "auto": SolverInfo("Automatic", "The search, with CBC beside it. Stops early if it proves the plan optimal."),
    "search": SolverInfo("Search", "Variable neighbourhood search. The best plans soonest; proves little."),
    "cbc": SolverInfo("CBC", "An integer program. Proves plans of a few works optimal, and bounds larger ones."),
}


def plan_possessions(
    plan: Plan,
    method: str = "auto",
    seconds: float = 10,
    seed: int = 0,
    report: Callable[[Possessions], None] | None = None,
    stop: Event | None = None,
) -> Possessions:
    """The cheapest checked weeks found in time, never dearer than valid given ones. `report` sees each improvement."""
    from planner.solvers.upkeep.planning import Planning

    if method not in METHODS:
        raise ValueError(f"unknown method {method!r}")
    return Planning(plan.upkeep, seconds, seed, report, stop or Event()).run(method)
