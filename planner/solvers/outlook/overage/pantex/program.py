"""The paper's program TILP as tables, in a smaller form with the same integer optimum and the same relaxation.

A *step* is 1 if a task takes a given option or a later one. So (1) always holds, and each of (3) compares two steps.
A *cell* is a skill in a week, and a *pool* is a group in a week. Facilities are groups too, so (4) is like (5).
"""

from collections import defaultdict
from collections.abc import Sequence, Sized
from itertools import accumulate, pairwise
from math import gcd

import numpy as np
from numpy.typing import NDArray

from planner.domain.outlook.overage.plant import Plant
from planner.solvers.budget import Budget

Floats = NDArray[np.float64]

_MOST_STEPS = 300_000
_MOST_ENTRIES = 1_500_000  # of each table, to keep HiGHS within a gigabyte


class OutOfReachError(Exception):
    """The program is too large, or there is no time to write it."""


class Program:
    def __init__(self, plant: Plant, budget: Budget, most_steps: int = _MOST_STEPS) -> None:
        self.plant, self._budget = plant, budget
        self.firsts = [0, *accumulate(len(activity.options) - 1 for activity in plant.activities)]  # step of each task
        self.steps = self.firsts[-1]
        if self.steps > most_steps:
            raise OutOfReachError
        self._write_work()
        self._write_order()
        self._write_gifts()

    @property
    def grain(self) -> int:
        """The overage of whole starts is a multiple of this."""
        amounts = (self.first_load, self.first_running, self.term_running, self.own_supply, self.pool_supply)
        return gcd(*np.unique(np.concatenate(amounts)).tolist()) or 1

    def _write_work(self) -> None:
        """The load and running time of each cell at the earliest starts, and the terms that steps add to them."""
        totals: dict[tuple[int, int], list[int]] = defaultdict(lambda: [0, 0, 0, 0])
        cells: dict[tuple[int, int], int] = {}
        terms: list[tuple[int, int, int, int]] = []
        for activity, first in zip(self.plant.activities, self.firsts, strict=False):
            self._check(terms)
            works = [dict(option.work) for option in activity.options]
            changes = [
                (step, week, change)
                for step, (earlier, later) in enumerate(pairwise(works), first)
                for week in earlier | later
                if (change := later.get(week, 0) - earlier.get(week, 0))
            ]
            for week in sorted({week for work in works for week in work}):
                minutes, least = works[0].get(week, 0), min(work.get(week, 0) for work in works)
                for skill, count in activity.needs:
                    cells.setdefault((week, skill), len(cells))
                    load, running, sure, crew = totals[week, skill]
                    totals[week, skill] = [load + count * minutes, running + minutes, sure + least, max(crew, count)]
            for skill, count in activity.needs:
                terms += [(cells[week, skill], step, count * change, change) for step, week, change in changes]
        self.cells = cells  # by week and skill
        self.first_load, self.first_running, self._least_running, self._largest_crew = _columns([*totals.values()], 4)
        self.term_cell, self.term_step, self.term_load, self.term_running = _columns(terms, 4)

    def _write_order(self) -> None:
        """Pairs of steps of which the first implies the second: within a task, and by (3)."""
        pairs = [(step, step - 1) for first, end in pairwise(self.firsts) for step in range(first + 1, end)]
        for before, after, earliest in self.plant.precedences:
            self._check(pairs)
            pairs += [
                (step, self.firsts[after] + option - 1)
                for step, (previous, option) in enumerate(pairwise(earliest), self.firsts[before])
                if option > previous
            ]
        self.implying, self.implied = _columns(pairs, 2)

    def _write_gifts(self) -> None:
        """A *gift* is what a pool gives a cell. It is capped by (6) only where that could matter."""
        supply = [0] * len(self.cells)
        gifts: list[tuple[int, int, int]] = []
        pools: list[int] = []
        least, crews = self._least_running.tolist(), self._largest_crew.tolist()
        for group in self.plant.groups:
            self._check(gifts)
            size = len(group.resources)
            for week, minutes in enumerate(group.minutes):
                cells = [self.cells[week, skill] for skill in group.skills if minutes and (week, skill) in self.cells]
                capped = [crews[cell] > 1 and least[cell] < minutes for cell in cells]
                if capped == [False]:
                    supply[cells[0]] += size * minutes
                elif cells:
                    gifts += [(cell, len(pools), size * cap) for cell, cap in zip(cells, capped, strict=True)]
                    pools.append(size * minutes)
        self.own_supply, self.pool_supply = np.array(supply, np.int64), np.array(pools, np.int64)
        # A gift is at most `gift_cap` times its cell's running time; 0 stands for no cap.
        self.gift_cell, self.gift_pool, self.gift_cap = _columns(gifts, 3)

    def _check(self, table: Sized) -> None:
        if len(table) > _MOST_ENTRIES or self._budget.over():
            raise OutOfReachError


def _columns(rows: Sequence[Sequence[int]], width: int) -> tuple[NDArray[np.int64], ...]:
    return tuple(np.array(rows, np.int64).reshape(-1, width).T)
