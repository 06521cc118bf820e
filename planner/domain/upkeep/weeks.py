"""A block's upkeep as a grid of works by weeks, and what can be done in it."""

from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property

from planner.domain.model import Routine, Upkeep, Work
from planner.domain.plan import Plan
from planner.domain.upkeep import possessions
from planner.domain.upkeep.possessions import Cost, Fault, UpkeepConflict


@dataclass(frozen=True)
class Weeks:
    upkeep: Upkeep

    @cached_property
    def works(self) -> list[list[Work]]:
        return possessions.works_by_week(self.upkeep)

    @cached_property
    def costs(self) -> list[Cost]:
        return [possessions.week_cost(self.upkeep, week, len(works)) for week, works in enumerate(self.works)]

    @cached_property
    def closures(self) -> int:
        return sum(map(bool, self.works))

    @cached_property
    def conflicts(self) -> list[UpkeepConflict]:
        """Without the works that only lack a week."""
        return [c for c in possessions.check_upkeep(self.upkeep) if c.fault is not Fault.UNPLANNED]

    @cached_property
    def clashing(self) -> set[tuple[str, int]]:
        """Works by their ids, each with a week in which it breaks a rule."""
        return {(work, week) for conflict in self.conflicts for work in conflict.works for week in conflict.weeks}


def first_day(plan: Plan, week: int) -> date:
    return plan.start.date() + timedelta(weeks=week)


def nearest_first_week(upkeep: Upkeep, work: Work, wanted: int) -> int:
    """A routine that is moved by a whole period is back where it was."""
    allowed = possessions.allowed_first_weeks(upkeep, work)
    wraps = isinstance(work, Routine) and work.every < upkeep.weeks
    return wanted % len(allowed) if wraps else min(max(wanted, allowed[0]), allowed[-1])
