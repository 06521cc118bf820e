"""COMB: fit the tasks, one by one, into the hours that the relaxation gave each skill."""

from collections.abc import Iterator

from planner.domain.outlook.overage.plant import Activity, Plant, Starts
from planner.solvers.outlook.overage.pantex.relaxation import Relaxation

from .rounding import Turns


def comb(plant: Plant, relaxation: Relaxation, points: Starts) -> Iterator[Starts]:
    """Each task takes its first day that adds no overage. With no such day it takes the first, or the least bad: both
    ways are tried. COMB's last step, a maximum flow for each week, is how the domain judges any starts.
    """
    turns = Turns(plant, points)
    for least_bad in (False, True):
        left = relaxation.supply.round().tolist()
        starts = [0] * len(plant.activities)
        for task in turns.tasks:
            activity = plant.activities[task]
            starts[task] = _choose(activity, turns.options(task, starts), left, least_bad)
            for week, minutes in activity.options[starts[task]].work:
                for skill, count in activity.needs:
                    left[week][skill] = max(0, left[week][skill] - count * minutes)
        yield starts


def _choose(activity: Activity, options: range, left: list[list[float]], least_bad: bool) -> int:
    added = {}
    for option in options:
        work = activity.options[option].work
        added[option] = sum(
            max(0, count * minutes - left[week][skill]) for week, minutes in work for skill, count in activity.needs
        )
        if not added[option]:
            return option
    return min(added, key=added.__getitem__) if least_bad else options[0]
