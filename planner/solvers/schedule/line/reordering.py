"""Improving a timetable: erase a few trains that meet, and draw them again in another order."""

from heapq import nsmallest
from random import Random

from planner.solvers.schedule.line.graph import TrainGraph, Waits
from planner.solvers.schedule.line.traffic import Path, Paths
from planner.solvers.schedule.line.yardstick import Yardstick

_MEMORY = 8  # a step may be as bad as the timetable was this many steps ago


class Reordering:
    """Late acceptance search over the trains that have a path. `best` is never worse than the start."""

    def __init__(self, graph: TrainGraph, start: Paths, yardstick: Yardstick, seed: int) -> None:
        graph.redraw(dict(enumerate(start)))
        self._graph, self._yardstick, self._random = graph, yardstick, Random(seed)
        self._costs = {n: yardstick.of_train(graph.trains[n], path) for n, path in enumerate(start) if path}
        self._drawn = list(self._costs)
        self._cost = self._least = yardstick.total(self._costs.values())
        self._history = [self._cost] * _MEMORY
        self.best, self.fruitless = start, 0

    def step(self) -> bool:
        """Returns whether `best` has improved."""
        graph, yardstick = self._graph, self._yardstick
        self.fruitless += 1
        if not self._drawn:
            return False
        old = {train: graph.erase(train) for train in self._group()}
        costs = dict(self._costs)
        to_beat = max(self._cost, self._history.pop(0))
        for train in old:
            path = self._path(train)
            if not (graph.draw(train, path) and path):
                graph.redraw(old)
                break
            costs[train] = yardstick.of_train(graph.trains[train], path)
        else:
            if (cost := yardstick.total(costs.values())) <= to_beat:
                self._cost, self._costs = cost, costs
            else:
                graph.redraw(old)
        self._history.append(self._cost)
        if self._cost >= self._least:
            return False
        self.best, self._least, self.fruitless = list(graph.paths), self._cost, 0
        return True

    def _path(self, train: int) -> Path | None:
        graph, random, own = self._graph, self._random, self._graph.trains[train]
        if self._yardstick.loyal and own.home and random.random() < 0.85:
            # Only a train that would be late gains by being anywhere but where it was.
            spare = own.job.lateness(own.finish(own.home))
            wish = (*own.home[:-1], own.home[-1] - spare)
            return graph.free_path(train, wish=wish, floor=own.home if random.random() < 0.5 else None)
        return graph.free_path(train, Waits.AHEAD if random.random() < 0.7 else Waits.BEHIND)

    def _group(self) -> list[int]:
        """A costly train, and those that pass a point of its way at about the time it does, or would like to."""
        random, trains, paths = self._random, self._graph.trains, self._graph.paths
        rivals = random.choices(self._drawn, k=random.choice((1, 1, 4, 32)))
        level = random.randrange(len(self._yardstick.totals))
        centre = max(rivals, key=lambda train: self._costs[train][level])
        train, path = trains[centre], paths[centre]
        assert path
        index = random.randrange(len(path))
        leg = train.legs[index]
        liked = train.home[index] if self._yardstick.loyal and train.home else leg.earliest
        moment = random.choice((path[index], path[index], random.uniform(liked, path[index]), liked))
        away = []
        for other in self._drawn:
            if other != centre and (at := trains[other].leg_on.get(leg.block)) is not None and (way := paths[other]):
                away.append((abs(way[at] - moment) * (1 + random.random()), other))
        group = [other for _, other in nsmallest(random.choice((0, 1, 1, 2, 2, 3, 4, 6)), away)]
        random.shuffle(group)
        group.insert(random.choice((0, random.randint(0, len(group)))), centre)
        if random.random() < 0.7:
            group.sort(key=lambda member: not trains[member].anchored)
        return group
