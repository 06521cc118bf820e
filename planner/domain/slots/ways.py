"""The ways to do a task: a mode, the calendar it pauses by, and who could meet each need."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from planner.domain.conflicts import Cause, Reason
from planner.domain.model import Kind, Mode, Need, Placement, ResourceId, Task
from planner.domain.plan import Plan
from planner.domain.slots.matching import match


class Demand(NamedTuple):
    """`amount` of the candidates, for one need. Those that `stay` may not hand over."""

    need: int
    amount: int
    candidates: tuple[ResourceId, ...]
    stays: bool


@dataclass(frozen=True, eq=False)
class Way:
    mode: int
    duration: int
    calendar: str | None
    demands: tuple[Demand, ...]
    shared: bool  # some resource could meet more than one of the demands
    narrowed: bool  # the rules allow placements in this mode and calendar that the demands do not
    roster: Placement | None = None  # pinned resources that hand over: each keeps its share of the work


class Ways:
    """Works out the ways of a plan's tasks. Tasks of one shape share theirs."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._known: dict[object, tuple[Way, ...]] = {}
        self._candidates: dict[str, tuple[ResourceId, ...]] = {}

    def of(self, task: Task) -> tuple[Way, ...]:
        """The ways for which the plan has enough resources, those that may pause first."""
        given = self._plan.schedule.get(task.id)
        if given is not None and given.pinned_resources and given.uses:
            return tuple(self._pinned(task, given))
        key = (task.shape, task.pausable)
        ways = self._known.get(key)
        if ways is None:
            every = (way for index, mode in enumerate(task.modes) for way in self._of_mode(task, index, mode))
            ways = self._known[key] = tuple(sorted(every, key=lambda way: (way.calendar is None, way.duration)))
        return ways

    def why_none(self, task: Task) -> Reason:
        lacking = [
            next((need for need in mode.needs if len(self._plan.with_skill(need.skill)) < need.count), None)
            for mode in task.modes
        ]
        if lacking[0] is None or None in lacking:
            return Reason(Cause.NO_TEAM)
        return Reason(Cause.NO_SKILL, lacking[0].skill, lacking[0].count)

    def demand(self, index: int, need: Need) -> Demand:
        if need.skill not in self._candidates:
            # The least versatile come first, to keep the others for work that only they can do.
            able = sorted(self._plan.with_skill(need.skill), key=lambda resource: len(resource.skills))
            self._candidates[need.skill] = tuple(resource.id for resource in able)
        candidates = self._candidates[need.skill]
        return Demand(index, need.count, candidates, not need.handover or self._kinds(candidates) != {True})

    def _kinds(self, resources: Sequence[ResourceId]) -> set[bool]:
        return {self._plan.resource[resource].kind is Kind.MECHANIC for resource in resources}

    def _of_mode(self, task: Task, index: int, mode: Mode) -> Iterator[Way]:
        demands = [self.demand(*entry) for entry in enumerate(mode.needs)] if mode.duration else []
        mixed = any(len(self._kinds(demand.candidates)) > 1 for demand in demands)
        yield from _if_enough(index, mode.duration, None, demands, mixed)
        for calendar, hours in self._plan.hours.items():
            if task.pausable and hours.ever_open:
                for split, narrowed in self._following(demands, calendar):
                    yield from _if_enough(index, mode.duration, calendar, split, mixed or narrowed)

    def _following(self, demands: list[Demand], calendar: str) -> Iterator[tuple[list[Demand], bool]]:
        """Each way to make sure that one of the resources has the calendar, as a task that pauses by it must."""
        resource = self._plan.resource
        owners = [tuple(r for r in demand.candidates if resource[r].calendar == calendar) for demand in demands]
        if any(own and own == demand.candidates for own, demand in zip(owners, demands, strict=True)):
            yield demands, False
            return
        for own, demand in zip(owners, demands, strict=True):
            if own:
                parts = [demand._replace(amount=1, candidates=own), demand._replace(amount=demand.amount - 1)]
                others = [other for other in demands if other is not demand]
                yield [part for part in parts if part.amount] + others, not demand.stays

    def _pinned(self, task: Task, given: Placement) -> Iterator[Way]:
        """The given mode, done by the given resources from start to end. If they are too few, others join them."""
        mode = task.modes[given.mode]
        demands, hands_over = [], False
        for index, need in enumerate(mode.needs):
            anyone = self.demand(index, need)
            pinned = tuple(dict.fromkeys(use.resource for use in given.uses if use.need == index))
            if not set(pinned) <= set(anyone.candidates) or (len(pinned) > need.count and anyone.stays):
                return
            hands_over |= len(pinned) > need.count
            demands.append(Demand(index, min(len(pinned), need.count), pinned, True))
            demands.append(anyone._replace(amount=max(0, need.count - len(pinned))))
        demands = [demand for demand in demands if demand.amount]
        if hands_over or not mode.duration:
            yield Way(given.mode, mode.duration, given.calendar, (), False, True, roster=given)
            return
        own = (self._plan.resource[use.resource].calendar for use in given.uses if task.pausable)
        for calendar in (*dict.fromkeys(c for c in own if c and self._plan.hours[c].ever_open), None):
            yield from _if_enough(given.mode, mode.duration, calendar, demands, False)


def taking(way: Way, resource: ResourceId) -> Iterator[Way]:
    """The variants of a way in which one resource works from start to end."""
    if way.roster and resource in way.roster.resources:
        yield way
    others = [d._replace(candidates=tuple(r for r in d.candidates if r != resource)) for d in way.demands]
    for index, demand in enumerate(way.demands):
        if resource in demand.candidates:
            rest = [other._replace(amount=other.amount - (at == index)) for at, other in enumerate(others)]
            demands = [Demand(demand.need, 1, (resource,), True), *(other for other in rest if other.amount)]
            yield from _if_enough(way.mode, way.duration, way.calendar, demands, True)


def _if_enough(mode: int, duration: int, calendar: str | None, demands: list[Demand], narrowed: bool) -> Iterator[Way]:
    if any(len(demand.candidates) < demand.amount for demand in demands):
        return
    everyone = [resource for demand in demands for resource in demand.candidates]
    shared = len(set(everyone)) < len(everyone)
    places = [demand.candidates for demand in demands for _ in range(demand.amount)]
    holders: dict[ResourceId, int] = {}
    if not shared or all(match(place, places.__getitem__, holders) for place in range(len(places))):
        # What is scarce is looked at first: it rules out a time soonest.
        ordered = sorted(demands, key=lambda demand: (not demand.stays, len(demand.candidates) / demand.amount))
        yield Way(mode, duration, calendar, tuple(ordered), shared, narrowed)
