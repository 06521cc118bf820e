"""What a repair answers."""

from collections.abc import Mapping
from dataclasses import dataclass

from planner.domain.conflicts import Conflict, Reason
from planner.domain.diff import Change
from planner.domain.figures import Figures
from planner.domain.model import TaskId
from planner.domain.plan import Plan
from planner.domain.releasing import Restraint
from planner.solvers.result import NoPlanError


@dataclass(frozen=True)
class Repair:
    """A plan that has passed the checker, and how it differs from the given one."""

    plan: Plan
    figures: Figures
    changes: tuple[Change, ...]
    proved: bool  # no repair is less late, or as late with fewer moves, a smaller largest shift or a lower objective
    unplaced: Mapping[TaskId, Reason]
    seconds: float

    @property
    def largest_shift(self) -> int:
        return max((abs(change.shift) for change in self.changes), default=0)


class NoRepairError(NoPlanError):
    """With `restraints` released there is a repair. There are none if started work itself is at fault."""

    def __init__(self, conflicts: tuple[Conflict, ...], restraints: tuple[Restraint, ...] = ()) -> None:
        super().__init__(conflicts)
        self.restraints = restraints
