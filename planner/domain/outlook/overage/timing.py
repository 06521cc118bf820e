"""Between start days and times on the clock."""

from bisect import bisect_right
from collections.abc import Mapping

from planner.domain.model import TaskId
from planner.domain.outlook.overage.plant import Plant, Starts, Wait
from planner.domain.spans import Minute, Span


def keeps_order(plant: Plant, starts: Starts) -> bool:
    """Whether every start is one of its task's options, and late enough for the tasks before it."""
    activities = plant.activities
    return (
        len(starts) == len(activities)
        and all(0 <= start < len(activity.options) for activity, start in zip(activities, starts, strict=True))
        and all(starts[after] >= earliest[starts[before]] for before, after, earliest in plant.precedences)
    )


def times_of(plant: Plant, starts: Starts) -> dict[TaskId, Span]:
    """Each task starts as early on its day as the tasks before it allow."""
    waits: list[list[Wait]] = [[] for _ in plant.activities]
    for wait in plant.waits:
        waits[wait.after].append(wait)
    spans: list[Span] = []
    for activity, option, own in zip(plant.activities, starts, waits, strict=True):
        start = activity.options[option].start
        if (ready := max((spans[before][1] + lag for before, _, lag in own), default=start)) > start:
            start = int(activity.pace.start(ready))
        spans.append((start, int(activity.pace.end(start))))
    return {activity.task: span for activity, span in zip(plant.activities, spans, strict=True)}


def starts_near(plant: Plant, wanted: Mapping[TaskId, Minute]) -> Starts:
    """Valid starts on the days of these minutes, as far as windows and order allow. Other tasks start early."""
    starts = [
        max(0, bisect_right(activity.options, wanted[activity.task], key=lambda option: option.start) - 1)
        if activity.task in wanted
        else 0
        for activity in plant.activities
    ]
    for before, after, earliest in plant.precedences:
        starts[after] = max(starts[after], earliest[starts[before]])
    return starts
