"""The nearest other place for a task that is in the way. It stays on its tracks and machines."""

from collections.abc import Callable, Container
from dataclasses import replace
from operator import itemgetter

from planner.domain.checker import check_alone
from planner.domain.edits import moved
from planner.domain.model import Placement, ResourceId, TaskId
from planner.domain.occupancy import Hold, Occupancy
from planner.domain.slots.diary import NEVER
from planner.domain.slots.finding import first_fit
from planner.domain.slots.glance import Glance, Yields
from planner.domain.slots.leeway import Leeway, leeway
from planner.domain.slots.placing import with_pins
from planner.domain.slots.starts import starts_on
from planner.domain.slots.ways import Demand, Way, Ways
from planner.domain.spans import HOUR, WEEK, Minute

_LOOK_AHEAD = HOUR // 2


class GivingWay:
    def __init__(self, index: Occupancy) -> None:
        self._index, self._plan = index, index.plan
        self._glance, self._ways = Glance(index), Ways(index.plan)

    @property
    def reads(self) -> int:
        return self._glance.reads

    def later(
        self, old: Placement, links: Leeway, behind: Callable[[TaskId], bool], leaving: Container[TaskId]
    ) -> Placement | None:
        """The first place in the leeway. Tasks `behind` it are displaced, unless free mechanics can start as soon.

        Those that are `leaving` have to move anyway.
        """
        task, plan, glance = old.task, self._plan, self._glance
        job, own = plan.job_of[task], [use.resource for use in old.uses]

        def cheaply(other: TaskId, resource: ResourceId | None) -> bool:
            same_job = plan.job_of[other] is job and not job.parallel
            return other in leaving or ((same_job or resource not in glance.mechanics) and behind(other))

        links = links._replace(first_start=self._first_gap(old, links.first_start, cheaply))
        if slid := self._slid(old, links, cheaply):
            return slid
        ways = self._in_place(old)
        free = first_fit(glance.at(task, links.first_start, cheaply), task, ways, links, own, stations=False)
        until = free.end if free else NEVER
        crew = (resource for resource in own if resource in glance.mechanics)
        held_by = (hold[2] for resource in crew for hold in self._index.holding(resource, links.first_start, until))
        if (free is None or free.start > links.first_start) and any(map(behind, held_by)):
            sooner = links._replace(last_start=min(links.last_start, free.start - 1)) if free else links
            glance.at(task, links.first_start, lambda other, r: cheaply(other, r) or (r in own and behind(other)))
            free = first_fit(glance, task, ways, sooner, own, stations=False) or free
        return free and with_pins(free, old)

    def earlier(self, old: Placement, ignored: Callable[[TaskId], bool]) -> Placement | None:
        """The last place before its own at which a task fits with the resources that it has."""
        links = leeway(self._plan, old.task, ignored)
        until = min(old.start, links.last_start + 1, links.last_end + 1)
        for reach in (HOUR, 12 * HOUR, 4 * WEEK):
            since = max(links.first_start, until - (old.end - old.start) - reach)
            if starts := starts_on(self._index, old, (since, until), ignored):
                return moved(self._plan, old, starts[-1][1] - 1)
        return None

    def _first_gap(self, old: Placement, start: Minute, yields: Yields) -> Minute:
        """When its job, tracks and machines first have room for a task, whoever does the work."""
        index, job, duration = self._index, self._plan.job_of[old.task], self._plan.mode_of(old).duration
        places = [use.resource for use in old.uses if use.resource not in self._glance.mechanics]
        while duration:
            until = start + duration + _LOOK_AHEAD
            holds: list[tuple[Hold, ResourceId | None]] = [
                (hold, None) for hold in index.holding_job(job, start, until)
            ]
            holds += [(hold, place) for place in places for hold in index.holding(place, start, until)]
            for (since, end, other), place in sorted(holds, key=itemgetter(0)):
                if since >= start + duration:
                    break
                if end > start and other != old.task and not yields(other, place):
                    start = end
            if start + duration <= until:
                break
        return start

    def _slid(self, old: Placement, links: Leeway, yields: Yields) -> Placement | None:
        """Most tasks just slide along with their mechanics, which is much sooner checked than searched for."""
        plan, start, end = self._plan, links.first_start, links.first_start + self._plan.mode_of(old).duration
        if old.calendar or start > links.last_start or not links.first_end <= end <= links.last_end:
            return None
        slid = moved(plan, old, start)
        clear = all(yields(other, resource) for other, resource in self._index.on_resources(slid))
        return slid if clear and not check_alone(plan, slid) else None

    def _in_place(self, old: Placement) -> list[Way]:
        """The ways in the task's own mode and on its own tracks and machines; all of them if it has no such way."""
        mechanics, every = self._glance.mechanics, self._ways.of(self._plan.task[old.task])

        def kept(demand: Demand) -> Demand:
            has = [use.resource for use in old.uses if use.need == demand.need and use.resource not in mechanics]
            own = tuple(dict.fromkeys(resource for resource in has if resource in demand.candidates))
            enough = len(own) >= self._plan.mode_of(old).needs[demand.need].count
            return demand._replace(candidates=own) if enough else demand

        ways = [replace(way, demands=tuple(map(kept, way.demands))) for way in every if way.mode == old.mode]
        return ways or list(every)
