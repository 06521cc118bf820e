"""The weeks in which upkeep closes a block: what they cost, which rules they break, and edits of them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import timedelta
from enum import StrEnum
from typing import NamedTuple

from planner.domain.model import Routine, Upkeep, Work
from planner.domain.plan import Plan
from planner.domain.spans import Span


class Cost(NamedTuple):
    closures: float
    overload: float

    @property
    def total(self) -> float:
        return self.closures + self.overload


class Fault(StrEnum):
    UNPLANNED = "unplanned"  # the work has no first week
    OUTSIDE = "outside"  # its first week is not one that it may have
    TOGETHER = "together"  # two incompatible works share `weeks`


@dataclass(frozen=True)
class UpkeepConflict:
    fault: Fault
    works: tuple[str, ...]
    weeks: tuple[int, ...] = ()


def allowed_first_weeks(upkeep: Upkeep, work: Work) -> range:
    """Never empty. A project ends within the weeks that are planned, or if it cannot, starts as early as it may."""
    if isinstance(work, Routine):
        return range(min(work.every, upkeep.weeks))
    return range(work.earliest, max(work.earliest, min(work.latest, upkeep.weeks - work.weeks)) + 1)


def weeks_from(upkeep: Upkeep, work: Work, first: int) -> range:
    """The weeks of a work with this first week. A routine is done once in each whole period, and at least once."""
    if isinstance(work, Routine):
        return range(first, upkeep.weeks, work.every)[: max(1, upkeep.weeks // work.every)]
    return range(first, min(first + work.weeks, upkeep.weeks))


def weeks_of(upkeep: Upkeep, work: Work) -> range:
    return range(0) if work.first_week is None else weeks_from(upkeep, work, work.first_week)


def works_by_week(upkeep: Upkeep) -> list[list[Work]]:
    """The block is closed in each week that has any."""
    weeks: list[list[Work]] = [[] for _ in range(upkeep.weeks)]
    for work in upkeep.works:
        for week in weeks_of(upkeep, work):
            weeks[week].append(work)
    return weeks


def week_cost(upkeep: Upkeep, week: int, works: int) -> Cost:
    """One closure serves any number of works, but each beyond the crews costs extra."""
    return Cost(upkeep.closure_cost[week] if works else 0, upkeep.overload_cost[week] * max(0, works - upkeep.crews))


def cost_of(upkeep: Upkeep) -> Cost:
    costs = [week_cost(upkeep, week, len(works)) for week, works in enumerate(works_by_week(upkeep))]
    return Cost(sum(cost.closures for cost in costs), sum(cost.overload for cost in costs))


def pairs_apart(upkeep: Upkeep) -> list[tuple[int, int]]:
    """The positions of the works that may not share a week, each pair once."""
    position = {work.id: index for index, work in enumerate(upkeep.works)}
    pairs = ((position[a], position[b]) for a, b in upkeep.incompatible if a != b)
    return sorted({(min(pair), max(pair)) for pair in pairs})


def check_upkeep(upkeep: Upkeep) -> list[UpkeepConflict]:
    return [*_misplaced(upkeep), *_together(upkeep)]


def with_first_weeks(upkeep: Upkeep, weeks: Mapping[str, int | None]) -> Upkeep:
    """Move works, by their ids. None takes one off the plan, and its pin with it."""

    def moved(work: Work) -> Work:
        week = weeks.get(work.id, work.first_week)
        return replace(work, first_week=week, pinned=work.pinned and week is not None)

    return replace(upkeep, works=tuple(map(moved, upkeep.works)))


def with_pin(upkeep: Upkeep, work: str, pinned: bool) -> Upkeep:
    """Only a work that has a first week can be pinned to it."""
    works = (replace(w, pinned=pinned and w.first_week is not None) if w.id == work else w for w in upkeep.works)
    return replace(upkeep, works=tuple(works))


def week_span(plan: Plan, week: int) -> Span:
    """Weeks count from the plan's start, by the clock on the wall."""
    begins, ends = (plan.clock.minute(plan.start + timedelta(weeks=count)) for count in (week, week + 1))
    return begins, ends


def _misplaced(upkeep: Upkeep) -> Iterator[UpkeepConflict]:
    for work in upkeep.works:
        if work.first_week is None:
            yield UpkeepConflict(Fault.UNPLANNED, (work.id,))
        elif work.first_week not in allowed_first_weeks(upkeep, work):
            yield UpkeepConflict(Fault.OUTSIDE, (work.id,), (work.first_week,))


def _together(upkeep: Upkeep) -> Iterator[UpkeepConflict]:
    for pair in pairs_apart(upkeep):
        one, other = (upkeep.works[index] for index in pair)
        if shared := set(weeks_of(upkeep, one)).intersection(weeks_of(upkeep, other)):
            yield UpkeepConflict(Fault.TOGETHER, (one.id, other.id), tuple(sorted(shared)))
