"""Trying a method on the alpha points for several shares, and the order that those give the tasks."""

from collections.abc import Callable, Iterable, Sequence

from planner.domain.outlook.overage.plant import Plant, Precedence, Starts
from planner.domain.outlook.overage.shortage import overage_of
from planner.solvers.budget import Budget
from planner.solvers.outlook.overage.pantex.relaxation import Relaxation, alpha_points

Method = Callable[[Plant, Relaxation, Starts], Iterable[Starts]]  # valid starts, from a set of alpha points

FIXED = (0.5,)
BEST = tuple(sorted((step / 50 for step in range(51)), key=lambda alpha: abs(alpha - 0.5)))  # the likeliest first


def at_points(plant: Plant, relaxation: Relaxation, points: Starts) -> Iterable[Starts]:
    """Start each task at its alpha point, where the paper only takes an order from them."""
    return (points,)


def best_starts(
    plant: Plant, relaxation: Relaxation, budget: Budget, method: Method = at_points, alphas: Sequence[float] = BEST
) -> Starts:
    """What lacks least of all that a method makes. The first alpha is tried even if there is no time."""
    overages: dict[tuple[int, ...], int] = {}
    tried: set[Starts] = set()
    for alpha in alphas:
        if (points := alpha_points(plant, relaxation, alpha)) not in tried:
            tried.add(points)
            made = (tuple(starts) for starts in method(plant, relaxation, points))
            overages |= {starts: overage_of(plant, starts) for starts in made if starts not in overages}
        if budget.over():
            break
    return min(overages, key=overages.__getitem__)


class Turns:
    """The tasks in the order of their alpha points, except that none comes before one that it waits for."""

    def __init__(self, plant: Plant, points: Starts) -> None:
        days = [activity.options[point].day for activity, point in zip(plant.activities, points, strict=True)]
        for before, after, _ in plant.waits:
            days[after] = max(days[after], days[before])
        self.tasks = sorted(range(len(days)), key=days.__getitem__)
        self._plant = plant
        self._precedences: list[list[Precedence]] = [[] for _ in days]
        for precedence in plant.precedences:
            self._precedences[precedence.after].append(precedence)

    def options(self, task: int, starts: Starts) -> range:
        """Those left to a task by the starts of the tasks before it. There is always one."""
        first = max((earliest[starts[before]] for before, _, earliest in self._precedences[task]), default=0)
        return range(first, len(self._plant.activities[task].options))
