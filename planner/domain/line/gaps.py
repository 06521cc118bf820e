"""Where a closure of a block fits between the trains."""

from planner.domain.model import ResourceId
from planner.domain.occupancy import Occupancy
from planner.domain.plan import Plan
from planner.domain.spans import Minute, Span, clip, merge, subtract


def quietest(plan: Plan, block: ResourceId, minutes: int, earliest: Minute, latest: Minute) -> Span:
    """Of the closures that start between two times, the one that hits the fewest jobs, and holds them up least.

    Next it keeps clear of other closures, and then it is the first. Moving a closure earlier does no harm
    until its start meets the end of something, so only those starts are tried.
    """
    occupancy, closed = Occupancy.of(plan), merge(plan.resource[block].down)

    def harm(start: Minute) -> tuple[int, int, bool]:
        end = start + minutes
        holds = occupancy.holding(block, start, end)
        jobs = {plan.job_of[task].id for _, _, task in holds}
        return len(jobs), sum(end - since for since, _, _ in holds), bool(clip(closed, start, end))

    ends = [end for _, end, _ in occupancy.holding(block, earliest, latest + 1)] + [end for _, end in closed]
    start = min(sorted({earliest, *(end for end in ends if earliest < end <= latest)}), key=harm)
    return start, start + minutes


def longest_gap(plan: Plan, block: ResourceId, within: Span) -> Span | None:
    """The first of the longest stretches in which nothing is planned in the block."""
    taken = merge((start, end) for start, end, _ in Occupancy.of(plan).holding(block, *within))
    return max(subtract([within], taken), key=lambda gap: gap[1] - gap[0], default=None)
