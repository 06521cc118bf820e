"""A problem as a temporal network, and the intervals between its points that take up resources."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from planner.solvers.schedule.esta.network import Network
from planner.solvers.schedule.pooled.problem import Claim, Problem, Timetable

_MOST_UNORDERED = 15  # tasks of one job; to order more pair by pair takes too many precedences


class Moment(NamedTuple):
    point: int
    offset: int = 0


class Part(NamedTuple):
    """A claim, or the part of one that a single pool is to meet."""

    number: int  # among the claims of its option
    claim: Claim


class Interval(NamedTuple):
    """An activity, or a train's wait in a station."""

    start: Moment
    end: Moment
    parts: tuple[Part, ...]
    fallback: tuple[Part, ...]  # the same with a pool chosen for all that stays: peaks are resolved on these
    duration: int = 0
    calendar: int | None = None


class Precedence(NamedTuple):
    before: Moment
    after: Moment
    lag: int = 0

    def post(self, network: Network) -> None:
        network.require(self.before.point, self.after.point, self.before.offset + self.lag - self.after.offset)


class Layout:
    """Activity `i` is interval `i` and starts at point `i`. Only one that may pause has a point for its end.

    The guide gives each activity's option, the pools to fall back on, and the order within long jobs.
    """

    def __init__(self, problem: Problem, guide: Timetable) -> None:
        self.problem, self.guide = problem, guide
        self.earliest = [activity.earliest for activity in problem.activities]
        self.latest = [activity.latest for activity in problem.activities]
        self.intervals = [self._activity(index) for index in range(len(guide))]
        self.intervals += self._waits(origin=self._point(0, 0))
        # Whether a delay can only ever move work that comes later.
        self.forward_only = len(self.intervals) == len(guide) and all(
            arc.min_lag >= 0 and arc.max_lag is None for arc in problem.arcs
        )

    def precedences(self) -> Iterator[Precedence]:
        """Long jobs come first, because their order implies most of their links."""
        intervals = self.intervals
        for order in self._long_jobs():
            yield from (Precedence(intervals[a].end, intervals[b].start) for a, b in pairwise(order))
        yield from (Precedence(i.start, i.end, i.duration) for i in intervals if i.calendar is not None)
        for before, after, min_lag, max_lag in self.problem.arcs:
            yield Precedence(intervals[before].end, intervals[after].start, min_lag)
            if max_lag is not None:
                yield Precedence(intervals[after].start, intervals[before].end, -max_lag)

    def _point(self, earliest: int, latest: int) -> int:
        self.earliest.append(earliest)
        self.latest.append(latest)
        return len(self.earliest) - 1

    def _activity(self, index: int) -> Interval:
        activity, slot = self.problem.activities[index], self.guide[index]
        option = activity.options[slot.option]
        if option.calendar is None:
            end = Moment(index, option.duration)
            self.earliest[index] = max(activity.earliest, activity.earliest_end - option.duration)
            self.latest[index] = min(activity.latest, activity.latest_end - option.duration)
        else:
            end = Moment(self._point(activity.earliest_end, activity.latest_end))
        parts = [Part(*entry) for entry in enumerate(option.claims) if option.duration]
        choices = {part.number for part in parts if part.claim.stays and len(part.claim.pools) > 1}
        chosen = [Part(s.claim, Claim(s.amount, (s.pool,), True)) for s in slot.shares if s.claim in choices]
        fallback = chosen + [part for part in parts if part.number not in choices]
        return Interval(
            Moment(index), end, _choosiest_first(parts), _choosiest_first(fallback), option.duration, option.calendar
        )

    def _waits(self, origin: int) -> list[Interval]:
        waits = []
        for index, activity in enumerate(self.problem.activities):
            if wait := activity.wait:
                arrival = Moment(origin, wait.since) if wait.after is None else self.intervals[wait.after].end
                platform = (Part(0, Claim(1, (wait.pool,), True)),)
                waits.append(Interval(arrival, Moment(index, 1), platform, platform))
        return waits

    def _long_jobs(self) -> list[list[int]]:
        orders = defaultdict(list)
        for index in sorted(range(len(self.guide)), key=lambda index: self.guide[index].start):
            job = self.problem.activities[index].job
            if self.intervals[index].duration and not self.problem.jobs[job].parallel:
                orders[job].append(index)
        return [order for order in orders.values() if len(order) > _MOST_UNORDERED]


def _choosiest_first(parts: Sequence[Part]) -> tuple[Part, ...]:
    return tuple(sorted(parts, key=lambda part: (not part.claim.stays, len(part.claim.pools))))
