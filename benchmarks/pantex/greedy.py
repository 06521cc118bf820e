"""GREEDY: give each task in turn the day on which most technicians are free, and find facilities afterwards."""

from collections.abc import Iterable
from itertools import islice

import numpy as np

from planner.domain.outlook.overage.plant import Plant, Starts, Wait
from planner.solvers.outlook.overage.pantex.relaxation import Relaxation

from .rounding import Turns
from .staffing import Post, Staffing


def greedy(plant: Plant, relaxation: Relaxation, points: Starts) -> Iterable[Starts]:
    return (staff_greedily(plant, points).starts,)


def staff_greedily(plant: Plant, points: Starts) -> Staffing:
    """Free technicians beyond the crew count for nothing, and the first of equal days wins."""
    staffing, turns = Staffing(plant), Turns(plant, points)
    waits: list[list[Wait]] = [[] for _ in plant.activities]
    for wait in plant.waits:
        waits[wait.after].append(wait)
    ends: dict[int, int] = {}
    facilities: list[Post] = []
    for task in turns.tasks:
        activity, options = plant.activities[task], turns.options(task, staffing.starts)
        begins = np.array([activity.options[option].start for option in options])
        if (ready := max((ends[before] + lag for before, _, lag in waits[task]), default=begins[0])) > begins[0]:
            begins = np.maximum(begins, activity.pace.start(ready))
        crew = [(skill, count) for skill, count in activity.needs if not plant.skills[skill].facility]
        choices = []
        for option, start, end in zip(options, begins.tolist(), activity.pace.end(begins).tolist(), strict=True):
            posts = {skill: Post(task, skill, start, end, activity.options[option].work) for skill, _ in activity.needs}
            choices.append((sum(_ghosts(staffing, posts[skill], count) for skill, count in crew), option, end, posts))
            if not choices[-1][0]:
                break
        _, staffing.starts[task], ends[task], posts = min(choices)
        for skill, count in activity.needs:
            for _ in range(count):
                (facilities.append if plant.skills[skill].facility else staffing.fill)(posts[skill])
    for post in sorted(facilities, key=lambda post: post.start):
        staffing.fill(post)
    return staffing


def _ghosts(staffing: Staffing, post: Post, count: int) -> int:
    free = (holder for holder in staffing.able[post.skill] if holder.is_free(post))
    return count - len(list(islice(free, count)))
