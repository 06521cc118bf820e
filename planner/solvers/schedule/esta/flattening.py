"""One pass of ESTA+: sweep the earliest-start schedule, and post a precedence at each resource peak."""

from collections.abc import Callable, Sequence

import numpy as np

from planner.solvers.schedule.esta.intervals import Interval, Layout, Precedence
from planner.solvers.schedule.esta.network import InconsistentError, Network, Times
from planner.solvers.schedule.esta.profile import Booking, Peak, Profile
from planner.solvers.schedule.pooled.problem import Cell, Slot

# Given the slack that is left if interval `a` goes before `b`, a rule picks one such pair. Minus infinity rules it out.
Rule = Callable[[Times], tuple[int, int]]

_RETIRE_EVERY = 50  # steps


def tightest_conflict(slack: Times) -> tuple[int, int]:
    """Evers's rule: the pair that is nearest to having its order forced, in the order that leaves more slack."""
    more, less = np.maximum(slack, slack.T), np.minimum(slack, slack.T)
    if (more < 0).all():  # every order misses a target
        return loosest_order(slack)
    forced = (more >= 0) & (less < 0)
    pairs, measure = (forced, less) if forced.any() else (more >= 0, more + less)
    a, b = divmod(int(np.where(pairs, measure, np.inf).argmin()), len(slack))
    return (a, b) if slack[a, b] > slack[b, a] else (b, a)


def loosest_order(slack: Times) -> tuple[int, int]:
    """The order that leaves the most slack of all: what can best wait does so, for what ends first."""
    return divmod(int(slack.argmax()), len(slack))


def flatten(layout: Layout, targets: Sequence[float], rule: Rule, over: Callable[[], bool]) -> list[Slot] | None:
    """A timetable without peaks that aims to end each activity by its target. None at a dead end, or once `over`."""
    try:
        network = Network(layout.earliest, layout.latest)
        for precedence in layout.precedences():
            if over():
                return None
            precedence.post(network)
        sweep = _Sweep(layout, network, targets, rule)
        while sweep.step():
            if over():
                return None
    except InconsistentError:
        return None
    return sweep.timetable()


class _Sweep:
    """Intervals join the profile in order of their earliest starts, and leave it again whenever they are moved."""

    def __init__(self, layout: Layout, network: Network, targets: Sequence[float], rule: Rule) -> None:
        self._layout, self._network, self._rule = layout, network, rule
        self._profile = Profile(layout.problem)
        intervals = layout.intervals
        self._start_points, self._start_offsets = np.array([interval.start for interval in intervals]).T
        self._end_points, self._end_offsets = np.array([interval.end for interval in intervals]).T
        self._targets = np.full(len(network.earliest), np.inf)
        self._targets[self._end_points[: len(targets)]] = np.array(targets) - self._end_offsets[: len(targets)]
        self._starts, self._ends = self._times()
        self._bookings: list[list[Booking]] = [[] for _ in intervals]
        self._booked, self._retired = np.zeros((2, len(intervals)), bool)
        self._steps = 0
        # Of intervals that start together the most urgent is booked first, so that few are booked only to be moved.
        latest = [network.latest_to_meet(point, self._targets)[0] for point in self._start_points[:, None]]
        self._tie_breaks = np.argsort(np.argsort(latest, kind="stable")) / len(intervals)

    def step(self) -> bool:
        """Book the next interval, or work on the peak that it makes. False once all are booked."""
        index = int(np.where(self._booked, np.inf, self._starts + self._tie_breaks).argmin())
        if self._booked[index]:
            return False
        interval, start, end = self._layout.intervals[index], int(self._starts[index]), int(self._ends[index])
        self._steps += 1
        if self._layout.forward_only and self._steps % _RETIRE_EVERY == 0:
            self._retire_before(start)
        if (span := self._on_calendar(interval, start, end)) != (start, end):
            self._network.delay(interval.start.point, span[0])
            self._network.delay(interval.end.point, span[1])
            self._follow_network()
        elif isinstance(outcome := self._profile.book(interval, start, end), Peak):
            self._resolve(outcome, index)
            self._follow_network()
        else:
            self._bookings[index], self._booked[index] = outcome, True
        return True

    def timetable(self) -> list[Slot]:
        slots = []
        for index, (activity, guide) in enumerate(
            zip(self._layout.problem.activities, self._layout.guide, strict=True)
        ):
            claims = activity.options[guide.option].claims
            shares = (share for b in self._bookings[index] for share in b.shares(claims[b.claim].stays))
            slots.append(Slot(guide.option, int(self._starts[index]), int(self._ends[index]), tuple(shares)))
        return slots

    def _times(self) -> tuple[Times, Times]:
        earliest = self._network.earliest
        return earliest[self._start_points] + self._start_offsets, earliest[self._end_points] + self._end_offsets

    def _on_calendar(self, interval: Interval, start: Cell, end: Cell) -> tuple[Cell, Cell]:
        """The network only knows how long a task works. Its pauses follow from where it starts."""
        if interval.calendar is None:
            return start, end
        cells = self._layout.problem.open_cells[interval.calendar]
        first = max(cells.searchsorted(start), cells.searchsorted(end - 1) - interval.duration + 1)
        if first + interval.duration > len(cells):
            raise InconsistentError
        return int(cells[first]), int(cells[first + interval.duration - 1]) + 1

    def _resolve(self, peak: Peak, newcomer: int) -> None:
        """Have one interval wait for another, or only until capacity rises if that is sooner."""
        running = (self._booked & (self._starts <= peak.cell) & (self._ends > peak.cell)).nonzero()[0].tolist()
        rivals = [index for index in running if any(booking.covers(peak) for booking in self._bookings[index])]
        before, after = self._conflict([*rivals, newcomer]) if rivals else (None, newcomer)
        waiting, rise = self._layout.intervals[after], self._profile.next_rise(peak)
        if before is not None and (rise is None or self._ends[before] <= rise):
            Precedence(self._layout.intervals[before].end, waiting.start).post(self._network)
        elif rise is not None:
            self._network.delay(waiting.start.point, rise - waiting.start.offset)
        else:
            raise InconsistentError

    def _conflict(self, competing: list[int]) -> tuple[int | None, int]:
        """Which interval goes before which. If no order is possible, the last has to wait for more capacity."""
        network, members = self._network, np.array(competing)
        ends, starts = self._end_points[members], self._start_points[members]
        needed = self._end_offsets[members, None] - self._start_offsets[members]
        possible = network.room(ends, starts) >= needed
        np.fill_diagonal(possible, False)
        if not possible.any():
            return None, competing[-1]
        # Moving work that the sweep has passed would leave a gap that nothing fills, so that is the last resort.
        gapless = possible & (self._starts[members] >= self._starts[competing[-1]])
        # Targets are soft: they only measure slack, which is negative if one is missed.
        slack = network.room(ends, starts, network.latest_to_meet(starts, self._targets)) - needed
        before, after = self._rule(np.where(gapless if gapless.any() else possible, slack, -np.inf))
        return competing[before], competing[after]

    def _follow_network(self) -> None:
        starts, ends = self._times()
        for index in (self._booked & ((starts != self._starts) | (ends != self._ends))).nonzero()[0]:
            self._profile.release(self._bookings[index])
            self._booked[index] = False
        self._starts, self._ends = starts, ends

    def _retire_before(self, cell: Cell) -> None:
        done = self._booked & (self._ends < cell) & ~self._retired
        self._network.retire(np.union1d(self._start_points[done], self._end_points[done]))
        self._retired |= done
