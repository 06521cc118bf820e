"""Choosing start days so that the fewest hours are lacking."""

from collections.abc import Callable
from threading import Event

from planner.domain.outlook.overage.result import Ask, Outlook
from planner.domain.plan import Plan

__all__ = ["Ask", "look_ahead", "prepare"]


def look_ahead(
    plan: Plan, ask: Ask, report: Callable[[Outlook], None] | None = None, stop: Event | None = None
) -> Outlook:
    """Reports each better answer. Raises `TooLargeError` for a plan past the outlook's limits."""
    from planner.solvers.outlook.overage.looking import Looking

    return Looking(plan, ask, report, stop or Event()).run()


def prepare() -> bool:
    """Compile the search now if this is its first use, instead of during a run. Says whether it is compiled."""
    from planner.solvers.outlook.overage.annealer import compile_kernels

    return compile_kernels()
