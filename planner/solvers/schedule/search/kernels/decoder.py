"""List scheduling of some tasks among others that stay where they are."""

import numpy as np

from planner.solvers.engines.native.jit import compiled
from planner.solvers.schedule.search.kernels.board import arrival_of, occupy, occupy_all
from planner.solvers.schedule.search.kernels.fitting import fit
from planner.solvers.schedule.search.kernels.ordering import sort
from planner.solvers.schedule.search.tables import FAR, NONE, Board, Dice, Facts

_DELAYS_PER_TASK = 20


@compiled
def _simple_shares(facts: Facts, board: Board, task: int) -> None:
    slot = board.slots[task]
    way = facts.ways[slot.way]
    slot.count = way.claims_end - way.claims
    for number in range(slot.count):
        claim, share = facts.claims[np.uint64(way.claims + number)], board.shares[np.uint64(slot.shares + number)]
        share.claim, share.pool, share.amount = number, facts.pools[np.uint64(claim.pools)], claim.amount
        share.start, share.end = slot.start, slot.end


@compiled
def _too_soon(facts: Facts, board: Board, task: int, start: int) -> tuple[int, int]:
    """The earlier task that ends too soon for this start, by a greatest lag or a full station, and by how much."""
    entry = facts.tasks[task]
    for index in range(entry.before, entry.before_end):
        arc = facts.arcs[np.uint64(index)]
        if arc.max_lag < FAR and start > board.slots[arc.other].end + arc.max_lag:
            return arc.other, start - board.slots[arc.other].end - arc.max_lag
    if entry.wait_pool != NONE:
        arrival = arrival_of(facts, board, task)
        for cell in range(start, arrival - 1, -1):
            if board.free[entry.wait_pool, cell] < 1:
                return (task if entry.wait_after == NONE else entry.wait_after), cell + 1 - arrival
    return NONE, 0


@compiled
def decode(facts: Facts, board: Board, dice: Dice, count: int) -> bool:
    """Put down the first `count` tasks of the order, by their keys but each after those it waits for.

    Each takes the way in its mark, or else the one that ends first. If one finds no place, none is left down.
    """
    sort(facts, board, count)
    marks, slots = board.marks, board.slots
    position, delays = 0, _DELAYS_PER_TASK * count
    while position < count:
        task = board.order[position]
        entry, slot = facts.tasks[task], slots[task]
        earliest = max(entry.earliest, marks[task].not_before)
        earliest_end, latest_end = entry.earliest_end, entry.latest_end
        for index in range(entry.before, entry.before_end):
            arc = facts.arcs[np.uint64(index)]
            earliest = max(earliest, slots[np.uint64(arc.other)].end + arc.min_lag)
        for index in range(entry.after, entry.after_end):
            arc = facts.arcs[np.uint64(index)]
            if marks[np.uint64(arc.other)].position == NONE:
                latest_end = min(latest_end, slots[arc.other].start - arc.min_lag)
                earliest_end = max(earliest_end, slots[arc.other].start - arc.max_lag)
        first, last = (
            (entry.ways, entry.ways_end) if marks[task].way == NONE else (marks[task].way, marks[task].way + 1)
        )
        chosen, start, end, way = NONE, 0, latest_end + 1, first
        while way < last:
            found, found_end = fit(facts, board, dice, task, way, earliest, earliest_end, end - 1)
            if found != NONE:
                chosen, start, end = way, found, found_end
            way += 1
            if way == last and found == NONE and chosen != NONE and not facts.ways[chosen].simple:
                # Trying later ways has overwritten the shares of the best.
                way, last, earliest, end, chosen = chosen, chosen + 1, start, end + 1, NONE
        if chosen == NONE:
            break
        culprit, delay = _too_soon(facts, board, task, start)
        if culprit == NONE:
            slot.start, slot.end, slot.way = start, end, chosen
            if facts.ways[chosen].simple:
                _simple_shares(facts, board, task)
            occupy(facts, board, task, 1)
            position += 1
            continue
        delays -= 1
        if culprit == task or marks[culprit].position == NONE or delays < 0:
            break
        marks[culprit].not_before = slots[culprit].start + delay
        while position > marks[culprit].position:
            position -= 1
            occupy(facts, board, board.order[position], -1)
    if position < count:
        occupy_all(facts, board, position, -1)
    for task in board.order[:count]:
        marks[task].position = NONE
    return position == count
