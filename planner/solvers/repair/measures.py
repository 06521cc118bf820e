"""What makes one repair better than another."""

from collections.abc import Mapping
from enum import Enum, auto

from planner.domain.figures import figures, finish_of
from planner.domain.plan import Plan


class Level(Enum):
    LATENESS = auto()
    LARGEST_SHIFT = auto()
    MOVED = auto()
    REASSIGNED = auto()
    DRIFT = auto()  # minutes moved in all, and minutes that new work waits


# Lower is better, and each level only breaks ties in the one before.
Measure = tuple[Level, ...]

MEASURES: Mapping[str, Measure] = {
    "fewest-changes": (Level.LATENESS, Level.MOVED, Level.REASSIGNED, Level.DRIFT),
    "smallest-shifts": (Level.LATENESS, Level.LARGEST_SHIFT, Level.MOVED, Level.REASSIGNED, Level.DRIFT),
}


def score(given: Plan, plan: Plan) -> dict[Level, float]:
    olds = given.schedule
    changed = [(olds.get(task), new) for task, new in plan.schedule.items() if new is not olds.get(task)]
    shifts = [abs(new.start - old.start) for old, new in changed if old]
    finishes = ((job, finish_of(plan, job)) for job in plan.jobs if job.due is not None)
    return {
        Level.LATENESS: round(sum(job.weight * job.lateness(end) for job, end in finishes if end is not None), 6),
        Level.LARGEST_SHIFT: max(shifts, default=0),
        Level.MOVED: sum(shift > 0 for shift in shifts),
        Level.REASSIGNED: sum(old.start == new.start and old.resources != new.resources for old, new in changed if old),
        Level.DRIFT: sum(shifts) + sum(new.start - plan.now for old, new in changed if old is None),
    }


def rank(given: Plan, plan: Plan, strategy: str) -> tuple[float, ...]:
    """By a strategy's own measure, after placing the most. `keep-order` has none, so all rank alike."""
    if strategy == "best":
        return figures(plan).rank(given.objective)
    if strategy not in MEASURES:
        return ()
    scores = score(given, plan)
    return -len(plan.schedule), *(scores[level] for level in MEASURES[strategy])
