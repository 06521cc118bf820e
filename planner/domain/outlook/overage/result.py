"""What is asked of the outlook, and what it answers."""

from collections.abc import Mapping
from dataclasses import dataclass

from planner.domain.model import TaskId
from planner.domain.outlook.overage.plant import UnfitJob
from planner.domain.outlook.overage.shortage import Shortage
from planner.domain.spans import HOUR, Minute


@dataclass(frozen=True)
class Ask:
    seconds: float = 60
    seed: int = 0
    starts: Mapping[TaskId, Minute] | None = None  # an earlier answer's, to go on from
    bound: bool = True  # if not, all the time goes to the search
    moves: int | None = None  # if set, the search makes this many whatever the clock says, so that runs repeat


@dataclass(frozen=True)
class Outlook:
    """Times that have passed the checker. Refused jobs have none, nor has what could move of an unfit job."""

    starts: Mapping[TaskId, Minute]
    ends: Mapping[TaskId, Minute]
    modes: Mapping[TaskId, int]
    shortage: Shortage
    overage: int  # minutes lacking in all
    bound: float  # no start days lack fewer minutes; 0 until more is known
    earliest_overage: int  # with every task at its earliest
    unfit: tuple[UnfitJob, ...]
    seconds: float

    @property
    def proved(self) -> bool:
        return self.overage <= self.bound

    @property
    def overage_hours(self) -> float:
        return self.overage / HOUR

    @property
    def bound_hours(self) -> float:
        return self.bound / HOUR
