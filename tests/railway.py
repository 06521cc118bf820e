"""A small valid line for tests."""

from dataclasses import replace
from itertools import pairwise

from planner.domain.model import Line, Link, Station
from tests import builders
from tests.builders import job, placed, task, track

BLOCKS = ("ab", "bc", "cd")


def train(name, blocks, starts, stop=0, longest_stop=None, **fields):
    """Each run takes 20 minutes."""
    keys = [f"{name}.{number}" for number in range(len(blocks))]
    return (
        job(name, *(task(key, 20, block) for key, block in zip(keys, blocks, strict=True)), **fields),
        *(Link(before, after, stop, longest_stop) for before, after in pairwise(keys)),
        *(
            placed(key, at, at + 20, block)
            for key, block, at in zip(keys, blocks, starts, strict=True)
            if at is not None
        ),
    )


def line_with(*parts, **fields):
    stations = Station("Ash"), Station("Birch", 10, 1), Station("Cedar", 30, 2), Station("Dale", 40)
    return builders.plan(*map(track, BLOCKS), *parts, line=Line(stations, BLOCKS), **fields)


def railway(**changes):
    """Down waits in Cedar for Up to pass. Slow follows Down, and the tamping comes after them all."""
    plan = line_with(
        *train("Down", BLOCKS, (60, 80, 130)),
        *train("Up", BLOCKS[::-1], (100, 120, 140)),
        *train("Slow", BLOCKS, (180, 220, 240)),
        job("Tamping", task("tamp", 60, "ab")),
        placed("tamp", 300, 360, "ab"),
    )
    return replace(plan, **changes)
