"""Equal trains from both ends, least makespan: the bound and closed forms of Harbering, Ranade and Schmidt."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate

from planner.domain.model import Objective
from planner.domain.slots.diary import NEVER
from planner.domain.spans import Minute
from planner.solvers.schedule.line.graph import TrainGraph
from planner.solvers.schedule.line.traffic import Path, Paths, Traffic

Timetable = tuple[list[Path], list[Path]]  # of the trains up the line and down it, from minute 0


@dataclass(frozen=True)
class Uniform:
    times: tuple[int, ...]  # through each block
    capacities: tuple[int | None, ...]  # of the stations between the blocks; None if there is room for every train
    up: int
    down: int

    def lower_bound(self) -> int:
        """Every train has to pass each block, the first has to get there, and the last has to get away."""
        total, trains = sum(self.times), self.up + self.down
        blocks = zip(self.times, accumulate(self.times), strict=True)
        return max(trains * time + 2 * min(end - time, total - end) for time, end in blocks)

    def closed_form(self) -> int | None:
        """The least makespan, if a formula gives it."""
        convoys = [count for count in (self.up, self.down) if count]
        if len(convoys) == 1 or all(capacity == 1 for capacity in self.capacities):
            return sum(sum(self.times) + (count - 1) * max(self.times) for count in convoys)
        room = min((capacity for capacity in self.capacities if capacity is not None), default=NEVER)
        even_blocks = len(set(self.times)) == 1 and room >= (2 if self.up == self.down else 3)
        three_blocks = len(self.times) == 3 and self.up == self.down and room == NEVER
        return self.lower_bound() if even_blocks or three_blocks else None

    def timetables(self) -> Iterator[Timetable]:
        """Those that reach the closed forms, but for `Setting.stacked`. They may overfill stations."""
        slowest, through = max(self.times), sum(self.times)
        if not (self.up and self.down) or all(capacity == 1 for capacity in self.capacities):
            yield self._non_stop(slowest, through + (self.up - 1) * slowest if self.up else 0)
        elif len(set(self.times)) == 1 and self.up == self.down:
            yield self._non_stop(2 * slowest, len(self.times) % 2 * slowest)
        elif len(self.times) == 3 and self.up == self.down:
            yield self._alternating()

    def _non_stop(self, headway: int, down_from: Minute) -> Timetable:
        def convoy(count: int, times: tuple[int, ...], start: Minute) -> list[Path]:
            return [tuple(accumulate(times[:-1], initial=start + train * headway)) for train in range(count)]

        return convoy(self.up, self.times, 0), convoy(self.down, self.times[::-1], down_from)

    def _alternating(self) -> Timetable:
        """All trains clear their first block, take turns on the middle one, and then leave by their last."""
        middle, firsts = self.times[1], (self.times[0], self.times[2])
        timetable: Timetable = ([], [])
        middle_free, last_free = 0, [self.up * firsts[1], self.up * firsts[0]]
        for train in range(self.up):
            for way in sorted((0, 1), key=firsts.__getitem__):
                enters = max(middle_free, (train + 1) * firsts[way])
                middle_free = enters + middle
                leaves = max(middle_free, last_free[way])
                last_free[way] = leaves + firsts[1 - way]
                timetable[way].append((train * firsts[way], enters, leaves))
        return timetable


@dataclass(frozen=True)
class Setting:
    """The trains of a plan that is uniform."""

    line: Uniform
    start: Minute
    up: list[int]
    down: list[int]

    def paths(self, timetable: Timetable) -> Paths:
        paths = dict(zip(self.up + self.down, timetable[0] + timetable[1], strict=True))
        return [tuple(self.start + minute for minute in paths[train]) for train in range(len(paths))]

    def stacked(self, graph: TrainGraph) -> Iterator[Paths]:
        """For equal blocks: one direction runs through while the other gets as far as it can and waits."""
        for ahead, behind in ((self.up, self.down), (self.down, self.up)):
            # With a station in the middle, the last train of the first direction waits there for all the others.
            through = len(ahead) - (len(self.line.times) + 1) % 2
            graph.redraw(dict.fromkeys(self.up + self.down))
            for train in ahead[:through] + behind + ahead[through:]:
                graph.draw(train, graph.free_path(train))
            yield list(graph.paths)


def setting_of(traffic: Traffic) -> Setting | None:
    """None unless all trains run from end to end at one speed, from the same minute, with nothing in their way."""
    plan, trains = traffic.brief.plan, traffic.trains
    assert plan.line
    blocks, start = plan.line.blocks, traffic.origin
    if plan.objective is not Objective.MAKESPAN or traffic.held or traffic.brief.impossible:
        return None
    if any(plan.resource[b].calendar or any(end > start for _, end in plan.resource[b].down) for b in blocks):
        return None
    times, ways = {leg.block: leg.duration for leg in trains[0].legs}, (list[int](), list[int]())
    for number, train in enumerate(trains):
        route = tuple(leg.block for leg in train.legs)
        if route not in (blocks, blocks[::-1]) or train.legs[0].earliest != start or train.job.due is not None:
            return None
        if any(g.duration != times[g.block] or g.least_stop or g.most_stop is not None or g.ties for g in train.legs):
            return None
        ways[route != blocks].append(number)
    limits = [station.capacity for station in plan.line.stations[1:-1]]
    if 0 in limits:
        return None
    capacities = tuple(limit if limit is not None and limit < len(trains) else None for limit in limits)
    return Setting(Uniform(tuple(times[block] for block in blocks), capacities, *map(len, ways)), start, *ways)
