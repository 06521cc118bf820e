"""For the makespan of a project: a population of schedules, each improved by forward-backward justification."""

import numpy as np

from planner.solvers.engines.native.jit import compiled
from planner.solvers.schedule.search.kernels.board import clear, keep
from planner.solvers.schedule.search.kernels.chance import below, uniform
from planner.solvers.schedule.search.kernels.decoder import decode
from planner.solvers.schedule.search.tables import FAR, NONE, Best, Board, Dice, Facts, Population

_MUTATIONS = 2  # tasks in each child, on average


@compiled
def _is_full(population: Population) -> bool:
    worst = 0.0
    for makespan in population.makespans:
        worst = max(worst, makespan)
    return worst < np.inf


@compiled
def _select(dice: Dice, population: Population) -> int:
    one, other = below(dice, len(population.makespans)), below(dice, len(population.makespans))
    return one if population.makespans[one] < population.makespans[other] else other


@compiled
def _conceive(board: Board, dice: Dice, population: Population) -> None:
    """Mark a child's keys and ways: a stretch in which its father's resources are busy, and the rest as its mother."""
    marks = board.marks
    father, mother = _select(dice, population), below(dice, len(population.makespans))
    starts, makespan = population.starts[father], population.makespans[father]
    width = makespan * (0.1 + 0.35 * uniform(dice))
    since, most = 0.0, -1.0
    for _ in range(2):
        tried, load = (makespan - width) * min(1.0, max(0.0, 1.4 * uniform(dice) - 0.2)), 0.0
        for task in range(len(marks)):
            load += population.load[task] * (tried <= starts[task] <= tried + width)
        if load > most:
            since, most = tried, load
    for task in range(len(marks)):
        side = int(starts[task] > since + width) - int(starts[task] < since)
        parent = mother if side else father
        marks[task].key = population.starts[parent, task] + side * FAR + uniform(dice)
        marks[task].way = population.ways[parent, task]
        if uniform(dice) * len(marks) < _MUTATIONS:
            marks[task].key += makespan * 0.3 * (uniform(dice) - 0.5)
            marks[task].way = NONE


@compiled
def _admit(board: Board, population: Population, makespan: float, spacing: float) -> None:
    """A child takes the place of one too much like it, or else of the worst, so that the population stays varied."""
    child, rival, nearest = board.heap, 0, np.inf
    for task in range(len(child)):
        child[task] = board.slots[task].start
    twin = NONE
    for member in range(len(population.makespans)):
        if population.makespans[member] > population.makespans[rival]:
            rival = member
        distance, starts = 0, population.starts[member]
        for task in range(len(child)):
            distance += abs(starts[task] - child[task])
        if distance <= spacing * len(child) * makespan and population.makespans[member] < np.inf:
            if population.makespans[member] < makespan:
                return
            if distance < nearest:
                twin, nearest = member, distance
    rival = rival if twin == NONE or population.makespans[rival] == np.inf else twin
    if makespan <= population.makespans[rival]:
        population.makespans[rival] = makespan
        for task in range(len(child)):
            population.starts[rival, task], population.ways[rival, task] = child[task], board.slots[task].way


def breed(
    facts: Facts,
    mirror: Facts,
    board: Board,
    dice: Dice,
    best: Best,
    population: Population,
    children: int,
    spacing: float,
) -> None:
    """Add children. `spacing` is how far apart members keep: their mean difference in start over the makespan."""
    marks, slots = board.marks, board.slots
    for _ in range(children):
        if _is_full(population):
            _conceive(board, dice, population)
        else:
            for task in range(len(marks)):
                marks[task].key, marks[task].way = population.urgency[task] + 0.3 * uniform(dice), NONE
        # Forward, then as late as possible in order of end, then as early as possible in order of start.
        for sweep in range(3):
            direction = mirror if sweep == 1 else facts
            clear(direction, board)
            if not decode(direction, board, dice, len(marks)):
                break
            makespan = facts.makespan_floor[0]
            for task in range(len(marks)):
                makespan = max(makespan, slots[task].end)
                marks[task].key, marks[task].way = uniform(dice) - slots[task].end, slots[task].way
            if sweep != 1 and makespan < best.cost[1]:
                keep(board, best, 0, makespan)
            if sweep == 2:
                _admit(board, population, makespan, spacing)
