"""The capacity constraints of an exact model, each over a set of pools.

Mechanics who may hand over need no variables for who does what. By Hall's theorem they can be matched to the work at
every minute if no set of pools is asked for more than it has. Other claims on several pools get such variables.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from planner.solvers.schedule.pooled.problem import CLOSED, Claim, Problem

_MOST_SETS = 40


class Row(NamedTuple):
    pools: frozenset[int]
    capacity: NDArray[np.int_]
    held: NDArray[np.bool_]  # the cells in which a paused task counts
    implied: bool  # it follows from the other rows, and is only there to guide the solver


class Rows:
    def __init__(self, problem: Problem) -> None:
        claims = {claim for activity in problem.activities for option in activity.options for claim in option.claims}
        matched = _unions(frozenset(c.pools) for c in claims if len(c.pools) > 1 and not c.stays)
        self._matches = matched is not None
        self.exact = problem.exact and self._matches
        chosen = {frozenset(claim.pools) for claim in claims if self.is_chosen(claim)}
        single = {pool for claim in claims if len(claim.pools) == 1 or self.is_chosen(claim) for pool in claim.pools}
        single |= {activity.wait.pool for activity in problem.activities if activity.wait}
        needed = {frozenset({pool}) for pool in single} | (matched or set())
        implied = (_unions(chosen) or chosen) - needed
        self.all = [_row(problem, pools, pools in implied) for pools in sorted(needed | implied, key=sorted)]
        self._over: dict[Claim, list[int]] = {}

    def is_chosen(self, claim: Claim) -> bool:
        """Whether the model itself divides a claim over its pools."""
        return len(claim.pools) > 1 and (claim.stays or not self._matches)

    def covering(self, claim: Claim) -> list[int]:
        """The rows in which the whole claim counts."""
        if claim not in self._over:
            self._over[claim] = [index for index, row in enumerate(self.all) if row.pools.issuperset(claim.pools)]
        return self._over[claim]

    def cutting(self, claim: Claim, pool: int) -> list[int]:
        """The rows in which only a chosen claim's share of one pool counts."""
        whole = self.covering(claim)
        return [row for row in self.covering(Claim(1, (pool,), True)) if row not in whole and not self.all[row].implied]


def _row(problem: Problem, pools: frozenset[int], implied: bool) -> Row:
    capacity = problem.capacity[sorted(pools)]
    holds = len(pools) == 1 and problem.pools[min(pools)].holds
    return Row(pools, capacity.clip(0).sum(axis=0), (capacity[0] > CLOSED // 2) & holds, implied)


def _unions(sets: Iterable[frozenset[int]]) -> set[frozenset[int]] | None:
    """The sets and all unions of those that overlap; None if there are too many."""
    found = set(sets)
    queue = list(found)
    for one in queue:
        for union in {one | other for other in found if one & other} - found:
            found.add(union)
            queue.append(union)
        if len(found) > _MOST_SETS:
            return None
    return found
