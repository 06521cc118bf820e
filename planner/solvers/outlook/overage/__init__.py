"""Choosing start days so that the fewest hours are lacking."""

from collections.abc import Callable
from threading import Event

from planner.domain.outlook.overage.result import Ask, Outlook
from planner.domain.plan import Plan

__all__ = ["Ask", "look_ahead", "prepare"]


def look_ahead(
    plan: Plan,
    ask: Ask,
    report: Callable[[Outlook], None] | None = None,
    stop: Event | None = None,
    *,
    disposable: bool = False,
) -> Outlook:
    """Reports each better answer. Raises `TooLargeError` for a plan past the outlook's limits.

    A `disposable` answer is not wanted after Stop, and may then be worse than the starts that it was given.
    """
    from planner.solvers.outlook.overage.looking import Looking

    return Looking(plan, ask, report, stop or Event()).run(disposable)


def prepare() -> bool:
    """Compile the search now if this is its first use, instead of during a run. Says whether it is compiled."""
    from planner.solvers.outlook.overage.annealer import compile_kernels

    return compile_kernels()
