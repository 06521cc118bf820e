"""The program in HiGHS. Its objective is in hours."""

from itertools import accumulate, pairwise
from typing import Any

import numpy as np

from planner.domain.spans import HOUR
from planner.solvers.engines.highs import ENDLESS, new_highs
from planner.solvers.outlook.overage.pantex.program import Floats, Program

UNIT = 48 * HOUR  # of work, about a week's, so that all coefficients are near 1


class Model:
    """Every row is an upper limit. The attributes in the plural number the columns or rows of one kind."""

    def __init__(self, program: Program) -> None:
        p, cells = program, len(program.cells)
        self.capped = np.flatnonzero(p.gift_cap)
        timed, cap_place = np.unique(p.gift_cell[self.capped], return_inverse=True)
        self.steps, self.ghosts, self.gifts, runnings = _numbered(p.steps, cells, len(p.gift_cell), len(timed))
        limits = (
            np.zeros(len(p.implied)),
            p.pool_supply,
            p.own_supply - p.first_load,
            np.zeros(len(self.capped)),
            p.first_running[timed],
        )
        orders, pools, self.needs, self.caps, timings = _numbered(*map(len, limits))
        is_timed = np.isin(p.term_cell, timed)
        entries = (
            (orders, p.implying, 1),  # (3)
            (orders, p.implied, -1),
            (pools[p.gift_pool], self.gifts, 1),  # (2)
            (self.needs[p.term_cell], p.term_step, p.term_load / UNIT),  # (4) and (5)
            (self.needs[p.gift_cell], self.gifts, -1),
            (self.needs, self.ghosts, -1),
            (self.caps, self.gifts[self.capped], 1),  # (6), with its sum written once for each cell
            (self.caps, runnings[cap_place], -p.gift_cap[self.capped]),
            (timings, runnings, 1),
            (
                timings[timed.searchsorted(p.term_cell[is_timed])],
                p.term_step[is_timed],
                -p.term_running[is_timed] / UNIT,
            ),
        )
        count = p.steps + cells + len(self.gifts) + len(timed)
        costs, most = np.zeros(count), np.full(count, ENDLESS)
        costs[self.ghosts], most[self.steps] = UNIT / HOUR, 1
        self.highs = new_highs()
        self.highs.addCols(count, costs, np.zeros(count), most, 0, [], [], [])
        self._add_rows(np.concatenate(limits, dtype=np.float64) / UNIT, entries)

    def _add_rows(self, limits: Floats, entries: tuple[tuple[Any, Any, Any], ...]) -> None:
        rows, columns, values = map(np.concatenate, zip(*(np.broadcast_arrays(*one) for one in entries), strict=True))
        order = rows.argsort(kind="stable")
        starts, unlimited = rows[order].searchsorted(np.arange(len(limits))), np.full(len(limits), -ENDLESS)
        self.highs.addRows(len(limits), unlimited, limits, len(rows), starts, columns[order], values[order])


def _numbered(*counts: int) -> list[Any]:
    return [np.arange(*ends) for ends in pairwise(accumulate(counts, initial=0))]
