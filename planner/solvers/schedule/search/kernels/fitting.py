"""The first time at which a task fits in the free capacity, looking at `BLOCK` cells at a time."""

import numpy as np

from planner.solvers.engines.native.jit import compiled
from planner.solvers.schedule.search.kernels.sharing import FITS, divide, usable
from planner.solvers.schedule.search.kernels.vectors import high_zeros, less_than, low_zeros
from planner.solvers.schedule.search.tables import BLOCK, NONE, PLENTY, Board, Dice, Facts


@compiled
def _short_of_claim(facts: Facts, board: Board, calendar: int, claim_index: int, first: int) -> int:
    claim, supply, working = facts.claims[claim_index], board.supply, facts.working[calendar]
    for cell in range(BLOCK):
        supply[cell] = 0
    for pool in facts.pools[claim.pools : claim.pools_end]:
        free, let_go = board.free[pool], facts.let_go[pool]
        for cell in range(BLOCK):
            more = usable(free[np.uint64(first + cell)], working[np.uint64(first + cell)], let_go)
            supply[cell] = min(np.int16(PLENTY), np.int16(supply[cell] + more))
    return int(less_than(supply, 0, claim.amount))


@compiled
def _short(facts: Facts, board: Board, way_index: int, first: int) -> int:
    """A bit for each cell of a block: set where the pools of some claim together have too little."""
    way, short = facts.ways[np.uint64(way_index)], 0
    for index in range(way.claims, way.claims_end):
        claim = facts.claims[np.uint64(index)]
        if way.calendar == NONE and claim.pools_end - claim.pools == 1:
            short |= less_than(board.free[np.uint64(facts.pools[np.uint64(claim.pools)])], first, claim.amount)
        else:
            short |= _short_of_claim(facts, board, way.calendar, index, first)
    return short


@compiled
def _unbroken(facts: Facts, board: Board, way_index: int, start: int, latest: int) -> int:
    """The first start from which nothing is short for a way's whole duration, or one past `latest`."""
    duration, first = facts.ways[np.uint64(way_index)].duration, start
    while start <= latest and duration:
        short = _short(facts, board, way_index, first)
        if first + low_zeros(short) - start >= duration:
            break
        if duration < BLOCK:
            # Keep the bits that begin a long enough run of clear cells, doubling the length that is sure each time.
            clear, sure = np.uint64(~short), 1
            while sure < duration:
                step = min(sure, duration - sure)
                clear, sure = clear & (clear >> np.uint64(step)), sure + step
            if clear:
                return int(first + low_zeros(clear))
        first += BLOCK
        if short:
            start = first - high_zeros(short)
    return start


@compiled
def _after_shortage(facts: Facts, board: Board, way_index: int, start: int, end: int) -> int:
    """For a way that pauses: FITS if nothing is short between two cells, else the next start worth trying."""
    for first in range(start, end, BLOCK):
        short = _short(facts, board, way_index, first)
        inside = short if end - first >= BLOCK else short & ((1 << (end - first)) - 1)
        if inside:
            last = BLOCK - 1 - high_zeros(inside)
            return int(first + min(BLOCK, last + low_zeros(~(short >> last))))
    return FITS


@compiled
def fit(
    facts: Facts, board: Board, dice: Dice, task: int, way_index: int, start: int, earliest_end: int, latest_end: int
) -> tuple[int, int]:
    """The first start and end of a task in one way. Unless the way is simple, this also writes its shares."""
    way = facts.ways[np.uint64(way_index)]
    calendar, latest = way.calendar, min(facts.tasks[np.uint64(task)].latest, latest_end - way.duration)
    while start <= latest:
        if calendar == NONE:
            start = _unbroken(facts, board, way_index, max(start, earliest_end - way.duration), latest)
            end = start + way.duration
        else:
            done = facts.worked[calendar, start]
            start, end = facts.open_cells[calendar, done], facts.open_cells[calendar, done + way.duration - 1] + 1
        if start > latest or end > latest_end:
            break
        retry = FITS if calendar == NONE else _after_shortage(facts, board, way_index, start, end)
        if retry == FITS and end < earliest_end:
            retry = start + 1
        if retry == FITS and not way.simple:
            retry = divide(facts, board, dice, task, way_index, start, end)
        if retry == FITS:
            return start, end
        start = retry
    return NONE, NONE
