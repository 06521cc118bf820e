"""Tasks on and off a searcher's board."""

import numpy as np

from planner.solvers.engines.native.jit import compiled
from planner.solvers.schedule.search.kernels.vectors import LANES, subtract
from planner.solvers.schedule.search.tables import NONE, Best, Board, Facts


@compiled
def arrival_of(facts: Facts, board: Board, task: int) -> int:
    entry = facts.tasks[task]
    return int(entry.wait_since if entry.wait_after == NONE else board.slots[entry.wait_after].end)


@compiled
def occupy(facts: Facts, board: Board, task: int, sign: int) -> None:
    """Take a task's shares from the free capacity (sign 1), or give them back (sign -1)."""
    slot, entry = board.slots[task], facts.tasks[task]
    calendar = facts.ways[slot.way].calendar
    for index in range(slot.shares, slot.shares + slot.count):
        share = board.shares[np.uint64(index)]
        free, amount = board.free[np.uint64(share.pool)], np.int16(sign * share.amount)
        if calendar == NONE or facts.let_go[share.pool] < 0:
            for first in range(share.start, share.end, LANES):
                subtract(free, first, min(LANES, share.end - first), amount)
        else:
            for cell in range(np.uint64(share.start), np.uint64(share.end)):
                free[cell] -= amount * facts.working[calendar, cell]
    if entry.wait_pool != NONE:
        for waited in range(arrival_of(facts, board, task), slot.start + 1):
            board.free[entry.wait_pool, waited] -= sign


@compiled
def occupy_all(facts: Facts, board: Board, count: int, sign: int) -> None:
    """The same for the first `count` tasks of the order."""
    for position in range(count):
        occupy(facts, board, board.order[position], sign)


@compiled
def clear(facts: Facts, board: Board) -> None:
    """Take everything off the board, and put every task in the order."""
    for pool in range(len(board.free)):
        free, capacity = board.free[pool], facts.capacity[pool]
        for cell in range(len(free)):
            free[cell] = capacity[cell]
    for task in range(len(board.order)):
        board.order[task] = task


@compiled
def keep(board: Board, best: Best, lateness: float, value: float) -> None:
    """Make the board's schedule the best one."""
    best.cost[0], best.cost[1] = lateness, value
    for task in range(len(board.slots)):
        slot = board.slots[task]
        best.slots[task] = slot
        for index in range(slot.shares, slot.shares + slot.count):
            best.shares[index] = board.shares[index]
