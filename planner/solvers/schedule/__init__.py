"""Plan everything that may move. `docs/solvers.md` describes the methods."""

from collections.abc import Mapping
from importlib import import_module
from threading import Event

from planner.domain.collector import seldom_collecting
from planner.domain.plan import Plan
from planner.solvers.result import Request, Result, SolverInfo, Watcher

SOLVERS: Mapping[str, SolverInfo] = {
    "auto": SolverInfo("Automatic", "All methods together, on all cores. Stops early if it proves the plan optimal."),
    "search": SolverInfo("Search", "Tries many task orders, fast. The best plans for crowded weeks; proves little."),
    "cp-sat": SolverInfo("CP-SAT", "A constraint program. Proofs and bounds for a whole week; improves larger plans."),
    "cbc": SolverInfo("CBC", "An integer program. Proves small plans and selections optimal; improves larger ones."),
    "esta": SolverInfo("ESTA+", "A temporal network. Orders tasks only where they compete for a resource."),
    "list": SolverInfo("List scheduling", "A plan at once, then small improvements."),
}


def solve(plan: Plan, request: Request, watch: Watcher | None = None, stop: Event | None = None) -> Result:
    """The best checked plan within the limit, never worse than a valid given one. `watch` sees each improvement.

    Raises `NoPlanError` if the work that may not move clashes.
    """
    from planner.solvers.schedule.portfolio import run_solver

    # A large plan is millions of objects and no cycles: collecting them again and again took a third of the time.
    with seldom_collecting():
        return run_solver(plan, request, watch, stop)


def is_prepared() -> bool:
    """Whether the search has been compiled on this machine. Until then `auto` and `search` find poorer plans."""
    from planner.solvers.engines import native
    from planner.solvers.schedule.search.compiled import SEARCH

    return native.is_compiled(SEARCH)


def prepare() -> None:
    """Do now what would otherwise slow a run: compile the search if this is its first use, and load every solver."""
    from planner.solvers.engines import native
    from planner.solvers.schedule.search.compiled import SEARCH

    for module in ("portfolio", "teams", "exact.cbc", "exact.cp_sat"):
        import_module(f"{__name__}.{module}")
    if not native.load(SEARCH) and native.ensure_compiled(SEARCH):
        native.load(SEARCH)
