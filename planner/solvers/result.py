"""What is asked of a solver and what it answers."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from planner.domain.conflicts import Cause, Conflict, Reason
from planner.domain.figures import Figures
from planner.domain.model import TaskId
from planner.domain.plan import Plan


class SolverInfo(NamedTuple):
    label: str
    summary: str


@dataclass(frozen=True)
class Request:
    solver: str = "auto"
    seconds: float = 10
    seed: int = 0
    iterations: int | None = None  # if set, this much work is done whatever the clock says, so that runs repeat
    tasks: frozenset[TaskId] | None = None  # if set, only these may move


class Status(StrEnum):
    OPTIMAL = "optimal"  # proved: no plan has fewer unplaced tasks, less lateness, or then a lower objective
    FEASIBLE = "feasible"


@dataclass(frozen=True)
class Result:
    """A plan that has passed the checker. Status and bounds hold for the tasks that were free to move."""

    plan: Plan
    figures: Figures
    status: Status
    bound: float  # the best plan's turnaround or makespan is at least this
    lateness_bound: float  # and its lateness at least this
    unplaced: Mapping[TaskId, Reason]
    found_by: str
    seconds: float

    @property
    def gap(self) -> float | None:
        """The most by which the objective exceeds the best plan's, as a share of it; None if more may be at stake."""
        value = self.figures.value(self.plan.objective)
        if self.status is Status.OPTIMAL:
            return 0
        might_place_more = any(reason.cause is Cause.NO_ROOM for reason in self.unplaced.values())
        if might_place_more or self.figures.lateness > self.lateness_bound or not 0 < self.bound < value:
            return None
        return (value - self.bound) / self.bound


Watcher = Callable[[Result], None]


class NoPlanError(Exception):
    """Work that may not move clashes, or leaves no room for the work it waits for."""

    def __init__(self, conflicts: tuple[Conflict, ...]) -> None:
        super().__init__(conflicts)
        self.conflicts = conflicts
