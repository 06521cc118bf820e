"""From a schedule on named resources to a timetable on pools."""

from collections.abc import Mapping

from planner.domain.model import Placement, ResourceId
from planner.domain.plan import Schedule
from planner.solvers.schedule.pooled.problem import Activity, Option, Problem, Share, Slot


def timetable_of(problem: Problem, schedule: Schedule) -> list[Slot] | None:
    """A valid schedule as a timetable, unless it lies off the problem's grid or differs in the fixed work."""
    for fixed in problem.fixed:
        if (schedule[fixed.task].start, schedule[fixed.task].uses) != (fixed.start, fixed.uses):
            return None
    pool_of = {resource: index for index, pool in enumerate(problem.pools) for resource in pool.members}
    slots = []
    for activity in problem.activities:
        slot = _slot(problem, activity, schedule[activity.task], pool_of)
        if slot is None:
            return None
        slots.append(slot)
    return slots


def _slot(problem: Problem, activity: Activity, placement: Placement, pool_of: Mapping[ResourceId, int]) -> Slot | None:
    start, early = divmod(placement.start - problem.origin, problem.unit)
    end, late = divmod(placement.end - problem.origin, problem.unit)
    if early or late or end > problem.horizon:
        return None
    stints = []
    for use in placement.uses if start < end else ():
        since, early = divmod(use.start - problem.origin, problem.unit)
        until, late = divmod(use.end - problem.origin, problem.unit)
        if early or late:
            return None
        stints.append((use.need, pool_of.get(use.resource, -1), max(start, since), min(end, until)))
    for index, option in enumerate(activity.options):
        if option.way.mode == placement.mode and option.way.calendar == placement.calendar:
            shares = _shares(option, stints, start, end)
            if shares is not None:
                return Slot(index, start, end, shares)
    return None


def _shares(option: Option, stints: list[tuple[int, int, int, int]], start: int, end: int) -> tuple[Share, ...] | None:
    demands, claims = option.way.demands, option.claims
    shares = {(claim, claims[claim].pools[0], start, end): 1 for claim in range(len(demands), len(claims))}
    for need, pool, since, until in stints:
        able = [claim for claim, demand in enumerate(demands) if demand.need == need and pool in claims[claim].pools]
        if len(able) > 1:  # a need in two parts: the choosier part is filled first
            able = [
                claim
                for claim in sorted(able, key=lambda claim: len(claims[claim].pools))
                if sum(n for key, n in shares.items() if key[0] == claim and key[2] < until and key[3] > since)
                < claims[claim].amount
            ]
        if not able:
            return None
        if len(claims[able[0]].pools) == 1:
            shares[able[0], pool, start, end] = claims[able[0]].amount
        else:
            shares[able[0], pool, since, until] = shares.get((able[0], pool, since, until), 0) + 1
    return tuple(Share(*key, amount) for key, amount in shares.items())
