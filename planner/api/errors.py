"""The one public error. It is apart so that catching it imports nothing else."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from planner.api.values import Problem
    from planner.domain.releasing import Restraint


class PlannerError(Exception):
    """A plan cannot be read, written or planned. If work that may not move clashes, `problems` says how."""

    problems: tuple["Problem", ...] = ()
    _restraints: tuple["Restraint", ...] = ()
