"""Lines and their upkeep to measure on. The same seed gives the same plan."""

from datetime import datetime
from itertools import accumulate, combinations, pairwise
from random import Random

from planner.domain.model import Job, Kind, Line, Link, Mode, Need, Project, Resource, Routine, Station, Task, Upkeep
from planner.domain.plan import Plan
from planner.domain.spans import DAY

_START = datetime(2028, 5, 1)
_KINDS = ((0.8, 0.1), (1, 0.7), (1, 0.7), (1.4, 0))  # minutes for a kilometre, and the chance of a stop at a station


def railway_day(
    trains: int = 200, stations: int = 30, capacities: tuple[int, ...] = (1, 2, 2, 2, 3), seed: int = 0
) -> Plan:
    """Fast, stopping and goods trains from both ends, each due half an hour after it could arrive."""
    random = Random(seed)
    lengths = [random.randint(2, 5) for _ in range(stations - 1)]
    blocks = {f"block-{number}": length for number, length in enumerate(lengths, 1)}
    places = tuple(
        Station(f"station-{number}", km, random.choice(capacities) if 0 < number < stations - 1 else None)
        for number, km in enumerate(accumulate(lengths, initial=0))
    )
    jobs, links = [], []
    for train in range(trains):
        pace, stopping = random.choice(_KINDS)
        route = list(blocks)[:: -1 if train % 2 else 1]
        runs = [Task(f"{train}.{block}", Mode(round(pace * blocks[block]), (Need(block),))) for block in route]
        stops = [Link(a.id, b.id, int(random.random() < stopping)) for a, b in pairwise(runs)]
        release = train * DAY // trains
        due = release + sum(run.modes[0].duration for run in runs) + sum(stop.min_lag for stop in stops) + 30
        jobs.append(Job(f"train-{train}", tuple(runs), release, due))
        links += stops
    tracks = tuple(Resource(block, Kind.TRACK) for block in blocks)
    return Plan(_START, resources=tracks, jobs=tuple(jobs), links=tuple(links), line=Line(places, tuple(blocks)))


def two_years_of_upkeep(routines: int = 25, seed: int = 0) -> Plan:
    random, weeks = Random(seed), 104
    periodic = [Routine(f"routine-{n}", random.choice((4, 6, 8, 12, 13, 16, 26, 39, 52))) for n in range(routines)]
    projects = [Project(f"project-{n}", 4, 10 + 45 * n, 35 + 45 * n) for n in range(2)]
    alike = [(a.id, b.id) for a, b in combinations(periodic, 2) if a.every % 4 == b.every % 4 == 0]
    closure = tuple(random.randint(30, 50) for _ in range(weeks))
    apart = tuple(random.sample(alike, min(len(alike), routines // 4)))
    upkeep = Upkeep("block", weeks, closure, 4, (15,) * weeks, (*periodic, *projects), apart)
    return Plan(_START, resources=(Resource("block", Kind.TRACK),), upkeep=(upkeep,))
