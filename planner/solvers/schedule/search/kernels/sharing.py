"""Dividing a task's claims over the pools that could meet them."""

import numpy as np

from planner.solvers.engines.native.jit import compiled
from planner.solvers.schedule.search.kernels.chance import below, uniform
from planner.solvers.schedule.search.tables import NONE, PLENTY, Board, Dice, Facts

FITS = -1
_WHIM = 0.1  # how often a claim starts from another pool than its first, so that the search sees other divisions


@compiled
def usable(free: int, working: int, let_go: int) -> int:
    """What a task can have of a pool in a cell. In a pause it only needs what it holds, and only if that is open."""
    return PLENTY if (working == 0) & (free < let_go) else max(0, free)


@compiled
def _fixed(stays: int, pools: int) -> int:
    """1 for a claim that keeps its pools from start to end."""
    return 1 if stays or pools == 1 else 0


@compiled
def _match(facts: Facts, board: Board, dice: Dice, way_index: int, stays: int) -> bool:
    """Meet the claims that stay, or the others, from `room`. One claim may move over to make room for another."""
    way, flow = facts.ways[way_index], board.flow
    queue, gives_up, asked_by = board.trail[0], board.trail[1], board.trail[2]
    claims = way.claims_end - way.claims
    for number in range(claims):
        wanted = facts.claims[way.claims + number]
        if _fixed(wanted.stays, wanted.pools_end - wanted.pools) != stays:
            continue
        skip = below(dice, wanted.pools_end - wanted.pools) if uniform(dice) < _WHIM else 0
        for _ in range(wanted.amount):
            gives_up[:claims] = NONE
            queue[0], head, tail, found = number, 0, 1, NONE
            asking = number
            while head < tail and found == NONE:
                asking, head = queue[head], head + 1
                claim = facts.claims[way.claims + asking]
                count = claim.pools_end - claim.pools
                for step in range(count):
                    pool = facts.pools[claim.pools + ((step + skip) % count if skip else step)]
                    if board.room[pool] > 0:
                        found = pool
                        break
                    for other in range(claims):
                        if flow[other, pool] and other != number and gives_up[other] == NONE:
                            gives_up[other], asked_by[other], queue[tail] = pool, asking, other
                            tail += 1
            if found == NONE:
                return False
            board.room[found] -= 1
            flow[asking, found] += 1
            while asking != number:
                flow[asking, gives_up[asking]] -= 1
                flow[asked_by[asking], gives_up[asking]] += 1
                asking = asked_by[asking]
    return True


@compiled
def _record(facts: Facts, board: Board, task: int, way_index: int, stays: int, start: int, end: int) -> bool:
    """Turn the flow of the claims just matched into shares. False if the task has no room for so many."""
    way, slot = facts.ways[way_index], board.slots[task]
    for number in range(way.claims_end - way.claims):
        claim = facts.claims[way.claims + number]
        for pool in facts.pools[claim.pools : claim.pools_end]:
            if board.flow[number, pool] and _fixed(claim.stays, claim.pools_end - claim.pools) == stays:
                if slot.count == facts.tasks[task].room:
                    return False
                share = board.shares[slot.shares + slot.count]
                share.claim, share.pool, share.start, share.end = number, pool, start, end
                share.amount, board.flow[number, pool] = board.flow[number, pool], 0
                slot.count += 1
    return True


@compiled
def _after_tightest(facts: Facts, board: Board, way_index: int, start: int, end: int) -> int:
    """The first start at which some pool could have more to give for the whole of the task."""
    way, retry = facts.ways[way_index], end
    for claim in facts.claims[way.claims : way.claims_end]:
        for pool in facts.pools[claim.pools : claim.pools_end]:
            least, tightest = PLENTY, start
            for cell in range(start, end):
                left = usable(board.free[pool, cell], facts.working[way.calendar, cell], facts.let_go[pool])
                if left <= least:
                    least, tightest = left, cell
            retry = min(retry, tightest + 1)
    return retry


@compiled
def divide(facts: Facts, board: Board, dice: Dice, task: int, way_index: int, start: int, end: int) -> int:
    """Write the task's shares and return FITS, or return the next start that is worth trying."""
    way, slot = facts.ways[way_index], board.slots[task]
    claims = way.claims_end - way.claims
    working = facts.working[way.calendar]
    for claim in facts.claims[way.claims : way.claims_end]:
        for pool in facts.pools[claim.pools : claim.pools_end]:
            free, let_go, least = board.free[pool], facts.let_go[pool], np.int16(PLENTY)
            for index in range(np.uint64(start), np.uint64(end)):
                least = min(least, np.int16(usable(free[index], working[index], let_go)))
            board.room[pool] = least
            board.flow[:claims, pool] = 0
    slot.count = 0
    # First those that stay, then the rest: without a handover if they can, else piece by piece.
    if not _match(facts, board, dice, way_index, 1):
        return _after_tightest(facts, board, way_index, start, end)
    _record(facts, board, task, way_index, 1, start, end)
    staying = slot.count
    if _match(facts, board, dice, way_index, 0) and _record(facts, board, task, way_index, 0, start, end):
        return FITS
    slot.count = staying
    cell = start
    while cell < end:
        if way.calendar != NONE:
            cell = facts.open_cells[way.calendar, facts.worked[way.calendar, cell]]
        for claim in facts.claims[way.claims : way.claims_end]:
            for pool in facts.pools[claim.pools : claim.pools_end]:
                board.room[pool] = board.free[pool, cell]
                board.flow[:claims, pool] = 0
        for share in board.shares[slot.shares : slot.shares + staying]:
            board.room[share.pool] -= share.amount
        if not _match(facts, board, dice, way_index, 0):
            return cell + 1
        until = end
        for number in range(claims):
            claim = facts.claims[way.claims + number]
            for pool in facts.pools[claim.pools : claim.pools_end]:
                if board.flow[number, pool]:
                    free, later = board.free[pool], cell + 1
                    taken = free[cell] - board.room[pool]
                    while later < until and (free[np.uint64(later)] >= taken or not working[np.uint64(later)]):
                        later += 1
                    until = later
        if not _record(facts, board, task, way_index, 0, cell, until):
            return start + 1
        cell = until
    return FITS
