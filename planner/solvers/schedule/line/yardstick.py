"""What makes one timetable better than another, train by train."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from planner.domain.model import Objective
from planner.solvers.schedule.line.traffic import Path, Paths, Train

Cost = tuple[float, ...]
Total = Callable[[Iterable[float]], float]


class Yardstick(NamedTuple):
    """What a train's path costs at each level, and how a level adds up over the trains. Lower is better."""

    of_train: Callable[[Train, Path], Cost]
    totals: Sequence[Total]
    loyal: bool = False  # paths gain by being like the given ones

    def total(self, costs: Iterable[Cost]) -> Cost:
        return tuple(add(level) for add, level in zip(self.totals, zip(*costs, strict=True), strict=False))

    def of(self, trains: Sequence[Train], paths: Paths) -> Cost:
        """The tasks left out, then the levels."""
        pairs = list(zip(trains, paths, strict=True))
        missing = sum(not leg.fixed for train, path in pairs if path is None for leg in train.legs)
        return missing, *self.total(self.of_train(train, path) for train, path in pairs if path)


def yardstick_for(objective: Objective) -> Yardstick:
    """The plan's own ranking. Among equal makespans, earlier trains leave more room to gain."""

    def cost(train: Train, path: Path) -> Cost:
        job, finish = train.job, train.finish(path)
        makespan = (finish,) if objective is Objective.MAKESPAN else ()
        return job.weight * job.lateness(finish), *makespan, job.weight * finish

    totals: list[Total] = [sum, max, sum] if objective is Objective.MAKESPAN else [sum, sum]
    return Yardstick(cost, totals)
