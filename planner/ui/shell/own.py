"""What a page does itself when one of the window's commands is given."""

from collections.abc import Callable
from typing import NamedTuple


class Own(NamedTuple):
    """A page has this as `own`. What it leaves out is done as on the board."""

    optimise: Callable[[], object] | None = None
    can_optimise: Callable[[], bool] = lambda: True
    export: Callable[[], object] | None = None
    print: Callable[[], object] | None = None
    can_export: Callable[[], bool] = lambda: True  # or print
    subject: str = "schedule"  # what is exported
    shut_down: Callable[[], object] = lambda: None
    edits: bool = True  # whether its Optimise changes the plan, which a read-only role may not do


def own_of(page: object) -> Own:
    return getattr(page, "own", Own())
