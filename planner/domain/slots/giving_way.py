"""The nearest other place for a task that is in the way. It stays on its tracks and machines."""

from collections.abc import Callable, Container
from dataclasses import replace

from planner.domain.checker import check_alone
from planner.domain.edits import moved
from planner.domain.model import Placement, ResourceId, TaskId
from planner.domain.occupancy import Occupancy
from planner.domain.slots.finding import first_fit
from planner.domain.slots.glance import Glance
from planner.domain.slots.leeway import Leeway, leeway
from planner.domain.slots.placing import with_pins
from planner.domain.slots.starts import starts_on
from planner.domain.slots.ways import Demand, Way, Ways
from planner.domain.spans import HOUR, WEEK


class GivingWay:
    def __init__(self, index: Occupancy) -> None:
        self._index, self._plan = index, index.plan
        self._glance, self._ways = Glance(index), Ways(index.plan)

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

        slid = moved(plan, old, links.first_start)
        if self._is_clear(slid, links, cheaply):
            return slid
        ways = self._in_place(old)
        free = first_fit(glance.at(task, links.first_start, cheaply), task, ways, links, own, stations=False)
        if free is None or free.start > links.first_start:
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

    def _is_clear(self, slid: Placement, links: Leeway, yields: Callable[[TaskId, ResourceId | None], bool]) -> bool:
        """Most tasks just slide along, which is much sooner checked than searched for."""
        index = self._index
        return (
            slid.start == links.first_start <= links.last_start
            and links.first_end <= slid.end <= links.last_end
            and all(yields(other, None) for other in index.in_job(slid))
            and all(yields(other, resource) for other, resource in index.on_resources(slid))
            and not check_alone(self._plan, slid)
        )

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
