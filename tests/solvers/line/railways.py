"""Small lines for the tests, and the least makespan by trying everything."""

from itertools import combinations, pairwise, product

from planner.domain.model import Line, Link, Objective, Station
from tests.builders import job, plan, task, track


def line_of(capacities):
    """With these stations between the blocks."""
    stations = tuple(Station(f"s{n}", n, capacity) for n, capacity in enumerate((None, *capacities, None)))
    return Line(stations, tuple(f"b{n}" for n in range(len(capacities) + 1)))


def train(key, runs, stops=(), **fields):
    """A job and its links, from `{block: minutes}` and the least and most time at each station."""
    tasks = [task(f"{key}.{block}", minutes, block) for block, minutes in runs.items()]
    stops = stops or [(0, None)] * len(tasks)
    links = (Link(a.id, b.id, *stop) for (a, b), stop in zip(pairwise(tasks), stops, strict=False))
    return job(key, *tasks, **fields), *links


def uniform(times, capacities, up, down, **fields):
    line = line_of(capacities)
    runs = list(zip(line.blocks, times, strict=True))
    trains = [train(f"t{n}", dict(runs if n < up else runs[::-1]), **fields) for n in range(up + down)]
    parts = (part for parts in trains for part in parts)
    return plan(*map(track, line.blocks), *parts, line=line, objective=Objective.MAKESPAN)


def mixed(random, trains, blocks, capacities=(1, 1, 2, 2, 3, None), longest_stops=(None,)):
    """Trains of several speeds, some of which stop, and some of which run only part of the way."""
    line = line_of([random.choice(capacities) for _ in range(blocks - 1)])
    times, parts = {block: random.randint(2, 9) for block in line.blocks}, []
    for n in range(trains):
        route = line.blocks[:: random.choice((1, -1))][random.choice((0, 0, 0, 1)) :]
        slower, release = random.choice((0, 0, 1, 4)), random.randint(0, 10 * trains)
        stops = [(random.choice((0, 0, 2)), random.choice(longest_stops)) for _ in route]
        runs = {block: times[block] + slower for block in route}
        parts += train(f"t{n}", runs, stops, release=release, due=release + 12 * blocks)
    return plan(*map(track, line.blocks), *parts, line=line)


def least_makespan(times, capacities, up, down):
    """Each minute, every train that stands either waits or sets off. A train is (way, blocks entered, time left)."""
    count = len(times)

    def block(way, entered):
        return count - entered if way else entered - 1

    states = seen = {((0, 0, 0),) * up + ((1, 0, 0),) * down}
    minute = 0
    while not any(all(train[1:] == (count, 0) for train in state) for state in states):
        following = set()
        for state in states:
            standing = [count - entered if way else entered for way, entered, left in state if not left]
            if any(room is not None and standing.count(at) > room for at, room in enumerate(capacities, 1)):
                continue
            moves = [
                [(way, n, left), *([(way, n + 1, times[block(way, n + 1)])] if not left and n < count else [])]
                for way, n, left in state
            ]
            for trains in product(*moves):
                if all(a != b for a, b in combinations((block(way, n) for way, n, left in trains if left), 2)):
                    following.add(tuple(sorted((way, n, max(0, left - 1)) for way, n, left in trains)))
        states, seen, minute = following - seen, seen | following, minute + 1
    return minute
