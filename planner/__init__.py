"""Depot Planner: a planning board for maintenance work.

The names in `__all__` are public, as `docs/python.md` describes them. Every module of this package is private.
"""

from typing import TYPE_CHECKING

__version__ = "0.1.0"
__all__ = [
    "Placement",
    "Plan",
    "PlannerError",
    "Problem",
    "Repair",
    "Result",
    "check",
    "load",
    "repair",
    "save",
    "solve",
]

if TYPE_CHECKING:
    from planner.api.errors import PlannerError
    from planner.api.operations import check, load, repair, save, solve
    from planner.api.values import Placement, Plan, Problem, Repair, Result
else:

    def __getattr__(name):
        """Imported on first use, as every command and helper process passes through this module."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from planner.api import errors, operations, values

        return {**vars(errors), **vars(values), **vars(operations)}[name]

    def __dir__():
        return [*__all__, "__version__"]
