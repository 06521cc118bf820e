"""Does it all fit, with how many extra workers, and which orders bring the most? See `docs/loading-methods.md`."""

from collections.abc import Callable
from threading import Event

from planner.domain.outlook.loading.result import Ask, Loading
from planner.domain.plan import Plan


def load_orders(
    plan: Plan, ask: Ask, report: Callable[[Loading], None] | None = None, stop: Event | None = None
) -> Loading:
    """The best checked loading within the time limit. `report` sees each better one."""
    from planner.solvers.outlook.loading.planning import answer

    return answer(plan, ask, report, stop or Event())
