"""The train graph: which blocks and stations are taken when, and the free paths between them."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from enum import Enum, auto

from planner.domain.line.stations import stays
from planner.domain.model import ResourceId, Station
from planner.domain.slots.diary import NEVER
from planner.domain.spans import Minute, subtract
from planner.solvers.schedule.line.minutes import Crowd, Minutes, between, first, fitting, last, nearest, waiting
from planner.solvers.schedule.line.traffic import Leg, Path, Traffic


class Waits(Enum):
    """Where a train spends the time that it cannot help losing."""

    BEHIND = auto()  # as near its origin as it can, which leaves the stations free
    AHEAD = auto()  # as far along as it can, which leaves the blocks behind it free


class TrainGraph:
    """A train is only ever drawn all the way to its destination, so the trains on a graph cannot deadlock."""

    def __init__(self, traffic: Traffic) -> None:
        plan = traffic.brief.plan
        assert plan.line
        self.traffic, self.trains = traffic, traffic.trains
        self.paths: list[Path | None] = [None] * len(self.trains)
        self._origin, self._horizon = traffic.origin, traffic.horizon
        self._crowds = {at.id: Crowd(at.capacity) for at in plan.line.stations if at.capacity is not None}
        self._taken: dict[ResourceId, Minutes] = defaultdict(int)
        whole = (self._origin, self._horizon)
        for block in plan.line.blocks:
            for span in subtract([whole], plan.available(plan.resource[block], *whole)):
                self._taken[block] |= self._span(*span)
        for placement in traffic.held.values():
            for use in placement.uses:
                self._taken[use.resource] |= self._span(use.start, use.end)
        self._closed = dict(self._taken)
        for stay in (stay for job in plan.jobs for stay in stays(plan, traffic.held, job)):
            self.reserve(stay.station, stay.start, stay.end)

    def reserve(self, station: Station, start: Minute, end: Minute) -> None:
        self._crowds[station.id].add(self._span(start, end))

    def release(self, station: Station, start: Minute, end: Minute) -> None:
        self._crowds[station.id].remove(self._span(start, end))

    def draw(self, train: int, path: Path | None) -> bool:
        """Returns whether there was a path to draw."""
        if path is not None:
            self.paths[train] = path
            self._toggle(train, path, Crowd.add)
        return path is not None

    def erase(self, train: int) -> Path | None:
        path, self.paths[train] = self.paths[train], None
        if path is not None:
            self._toggle(train, path, Crowd.remove)
        return path

    def redraw(self, paths: Mapping[int, Path | None]) -> None:
        """Give these trains other paths, which have to fit."""
        for train in paths:
            self.erase(train)
        for train, path in paths.items():
            self.draw(train, path)

    def open_from(self, leg: Leg, start: Minute) -> Minute:
        """The first time from `start` at which neither a closure nor held work is in the way of a leg."""
        while hit := self._closed.get(leg.block, 0) >> start - self._origin & (1 << leg.duration) - 1:
            closed = self._closed[leg.block] >> start - self._origin + last(hit)
            start += last(hit) + first(~closed)
        return start

    def free_path(
        self, train: int, waits: Waits = Waits.AHEAD, wish: Path | None = None, floor: Path | None = None
    ) -> Path | None:
        """The path that arrives first, or else the one nearest to a wish. No leg starts before its `floor`."""
        legs = self.trains[train].legs
        windows = list(self._windows(legs, floor))
        since = max(windows[0][0], self._origin)
        most = max(self._horizon, windows[-1][0] + self.trains[train].length) - since
        width = max(windows[-1][0], wish[-1] if wish else since) - since + 2 * self.trains[train].length + 256
        while not (starts := self._reachable(legs, windows, since, min(width, most))):
            if width >= most:
                return None
            width *= 4
        path = [nearest(starts[-1], wish[-1] - since if wish else 0)]
        for index in range(len(legs) - 1, 0, -1):
            leg, leaves, takes = legs[index], path[-1], legs[index - 1].duration
            arrives = 0 if leg.most_stop is None else leaves - leg.most_stop
            if leg.station:
                full = self._crowds[leg.station.id].full >> since - self._origin
                arrives = max(arrives, (full & (1 << leaves) - 1).bit_length())
            options = starts[index - 1] & between(arrives - takes, leaves - leg.least_stop - takes + 1)
            if wish:
                path.append(nearest(options, wish[index - 1] - since))
            else:
                path.append(last(options) if waits is Waits.BEHIND else first(options))
        return tuple(since + start for start in reversed(path))

    def _windows(self, legs: tuple[Leg, ...], floor: Path | None) -> Iterator[tuple[Minute, Minute]]:
        for index, leg in enumerate(legs):
            earliest, latest = leg.earliest, leg.latest
            if floor and not leg.fixed and floor[index] > earliest:
                earliest = floor[index]
            for tie in leg.ties:
                if other := self.paths[tie.train]:
                    earliest = max(earliest, other[tie.leg] + tie.least)
                    latest = min(latest, other[tie.leg] + tie.most)
            yield earliest, latest

    def _reachable(
        self, legs: tuple[Leg, ...], windows: list[tuple[Minute, Minute]], since: Minute, width: int
    ) -> list[Minutes]:
        """For each leg, the minutes after `since` at which the train could start it. Empty if it cannot arrive."""
        skipped, everything = since - self._origin, between(0, width)
        starts: list[Minutes] = []
        ready = everything
        for leg, (earliest, latest) in zip(legs, windows, strict=True):
            if starts:
                room = ~(self._crowds[leg.station.id].full >> skipped) & everything if leg.station else everything
                if leg.least_stop:
                    ready = (ready & fitting(room, leg.least_stop)) << leg.least_stop
                ready = waiting(ready, room, None if leg.most_stop is None else leg.most_stop - leg.least_stop)
            if earliest > since:
                ready = ready >> earliest - since << earliest - since
            if latest < NEVER:
                ready &= between(0, min(width, latest - since + 1))
            if not leg.fixed:
                ready &= fitting(~(self._taken[leg.block] >> skipped) & everything, leg.duration)
            if not ready:
                return []
            starts.append(ready)
            ready <<= leg.duration
        return starts

    def _toggle(self, train: int, path: Path, count: Callable[[Crowd, Minutes], None]) -> None:
        arrives = 0
        for leg, minute in zip(self.trains[train].legs, path, strict=True):
            start = minute - self._origin
            if leg.station:
                count(self._crowds[leg.station.id], (2 << start - arrives) - 1 << arrives)
            if not leg.fixed:
                self._taken[leg.block] ^= (1 << leg.duration) - 1 << start
            arrives = start + leg.duration

    def _span(self, start: Minute, end: Minute) -> Minutes:
        return between(start - self._origin, end - self._origin)
