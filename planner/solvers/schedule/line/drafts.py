"""First timetables: the trains that cannot wait get their paths, then the others one by one."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from random import Random

from planner.domain.model import Station
from planner.domain.slots.diary import NEVER
from planner.domain.spans import HOUR, Minute
from planner.solvers.schedule.line.graph import TrainGraph, Waits
from planner.solvers.schedule.line.same_order import in_same_order
from planner.solvers.schedule.line.traffic import Path, Paths, Train

# Trains that get halfway within such a time go one direction after the other.
_CONVOYS = (1, 4 * HOUR, 2 * HOUR, 7 * HOUR, NEVER)
_LEAST_TRIES, _MOST_TRIES = 30, 600  # at untangling trains under way


class Drafts:
    """Each draft replaces what was on the graph. Once time is `over`, less is tried for trains that are stuck."""

    def __init__(self, graph: TrainGraph, over: Callable[[], bool]) -> None:
        self._graph, self._trains, self._over = graph, graph.trains, over
        self._anchored = [number for number, train in enumerate(self._trains) if train.anchored]
        self._loose = [number for number, train in enumerate(self._trains) if not train.anchored]
        self._anchors: Paths | None = None
        self._random = Random(0)

    def in_same_order(self) -> Paths:
        """The given order, with trains only delayed, and no longer than others are in their way. New ones fill gaps."""
        graph = self._cleared()
        wishes = in_same_order(graph, range(len(self._trains)))
        if not all(self._draw_from(train, wishes) for train in self._anchored):
            self._with_anchors()
        order = sorted(range(len(self._trains)), key=self._sets_out)
        for train in (train for train in order if self._trains[train].home and not self._trains[train].anchored):
            self._draw_from(train, wishes)
        for train in order:
            if (path := graph.paths[train]) and (home := self._trains[train].home) and path != home:
                graph.erase(train)
                graph.draw(train, graph.free_path(train, wish=home, floor=home) or path)
        for train in (train for train in order if not self._trains[train].home and not self._trains[train].anchored):
            self._draw_from(train, {})
        return self._completed()

    def others(self) -> Iterator[Paths]:
        """The drafts that may change the order, those closest to the given plan first."""
        if any(train.home for train in self._trains):
            yield self._around_the_unhurt()
        yield from self._afresh()

    def _around_the_unhurt(self) -> Paths:
        """Every train that can keeps its path, and the others go into the gaps."""
        graph, order = self._with_anchors(), sorted(self._loose, key=self._sets_out)
        for train in order:
            if (home := self._trains[train].home) and graph.free_path(train, wish=home) == home:
                graph.draw(train, home)
        for train in (train for train in order if graph.paths[train] is None):
            self._draw_from(train, {})
        return self._completed()

    def _afresh(self) -> Iterator[Paths]:
        """First come, first served; then in ever longer convoys, which a crowded line has more room for."""
        for length in _CONVOYS:
            graph = self._with_anchors()
            for _, train in sorted((self._convoy(self._trains[train], length), train) for train in self._loose):
                graph.draw(train, graph.free_path(train))
            yield self._completed()

    def _convoy(self, train: Train, length: int) -> tuple[int, bool, Minute]:
        line, legs = self._graph.traffic.brief.plan.line, train.legs
        assert line
        halfway = legs[0].earliest + train.length // 2
        turn = (halfway - self._graph.traffic.origin) // length
        down = line.blocks.index(legs[0].block) > line.blocks.index(legs[-1].block)
        return turn, down != bool(turn % 2), halfway

    def _sets_out(self, train: int) -> Minute:
        home = self._trains[train].home
        return home[0] if home else self._trains[train].legs[0].earliest

    def _draw_from(self, train: int, wishes: Mapping[int, Path]) -> bool:
        graph, wish = self._graph, wishes.get(train, self._trains[train].home)
        return graph.draw(train, graph.free_path(train, wish=wish, floor=wish) or graph.free_path(train, wish=wish))

    def _cleared(self) -> TrainGraph:
        for train in range(len(self._trains)):
            self._graph.erase(train)
        return self._graph

    def _completed(self) -> Paths:
        """A train that is tied to others may have found them drawn too early. It goes first, and they follow."""
        graph = self._graph
        for train in (train for train in self._loose if graph.paths[train] is None):
            group = [train]
            for member in group:
                tied = {tie.train for leg in self._trains[member].legs for tie in leg.ties}
                group += sorted(tied.difference(group, self._anchored))
            for member in group:
                graph.erase(member)
            for member in sorted(group, key=lambda member: self._trains[member].legs[0].earliest):
                graph.draw(member, graph.free_path(member))
        return list(graph.paths)

    def _with_anchors(self) -> TrainGraph:
        """A graph with only the trains that cannot wait."""
        graph = self._cleared()
        if self._anchors is None:
            hopeful = [train for train in self._anchored if graph.free_path(train)]
            wishes = in_same_order(graph, hopeful)
            for train in hopeful:
                self._draw_from(train, wishes)
            self._untangle(hopeful)
            self._anchors = list(graph.paths)
        else:
            for train in self._anchored:
                graph.draw(train, self._anchors[train])
        return graph

    def _untangle(self, trains: list[int]) -> None:
        """While one of the trains has no path, draw it and those nearest to it again in another order."""
        graph, random = self._graph, self._random
        for attempt in range(_MOST_TRIES):
            stuck = [train for train in trains if graph.paths[train] is None]
            if not stuck or (attempt >= _LEAST_TRIES and self._over()):
                return
            group = self._nearest(random.choice(stuck), trains)[: random.choice((2, 3, 4, 6, 9, 14, len(trains)))]
            old = {train: graph.erase(train) for train in group}
            self._draw_in_any_order(group)
            if sum(graph.paths[train] is None for train in trains) > len(stuck):
                graph.redraw(old)

    def _nearest(self, train: int, trains: Iterable[int]) -> list[int]:
        line = self._graph.traffic.brief.plan.line
        assert line
        place = {other: line.blocks.index(self._trains[other].legs[0].block) for other in trains}
        return sorted(place, key=lambda t: (t != train, abs(place[t] - place[train]) + 3 * self._random.random()))

    def _draw_in_any_order(self, trains: list[int]) -> None:
        """Those still to be drawn keep their stations for a while, and get another go at the end."""
        graph, random = self._graph, self._random
        patience = random.choice((0, 1, 3, 100))
        stands = {train: stand for train in trains if (stand := self._stand(train, patience))}
        for stand in stands.values():
            graph.reserve(*stand)
        queue, failures = random.sample(trains, len(trains)), 0
        while queue and failures < len(queue):
            train = queue.pop(0)
            if train in stands:
                graph.release(*stands[train])
            if graph.draw(train, graph.free_path(train, random.choice(list(Waits)))):
                failures = 0
                continue
            failures += 1
            queue.append(train)
            if train in stands:
                graph.reserve(*stands[train])
        for train in queue:
            if train in stands:
                graph.release(*stands[train])
        for train in queue:
            graph.draw(train, graph.free_path(train))

    def _stand(self, train: int, patience: int) -> tuple[Station, Minute, Minute] | None:
        """Where a train under way gets to next, and stays until it could leave and some runs' time longer."""
        legs = self._trains[train].legs
        if not legs[0].fixed or legs[1].station is None:
            return None
        leaves = self._graph.open_from(legs[1], legs[1].earliest) + self._random.randint(0, patience * legs[1].duration)
        return legs[1].station, legs[0].earliest + legs[0].duration, leaves + 1
