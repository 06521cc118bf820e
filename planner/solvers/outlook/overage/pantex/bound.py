"""A Lagrangian bound, which holds for any prices: it trusts neither a solver's status nor its tolerances."""

from typing import Any

import numpy as np

from planner.solvers.engines.flow import max_flow
from planner.solvers.outlook.overage.pantex.program import Floats, Program

_TOTAL_CAPACITY = 2**50  # as capacities are whole numbers
_ROUNDING = 1e-4  # minutes; far more than the sums can be off by


def bound_at(program: Program, prices: Floats, cap_prices: Floats) -> float:
    """Tasks pay for the load that they put on a cell, and each pool gives all its time to the best-paid cell.

    `prices` are by cell, for (4) and (5). `cap_prices` are by gift, for (6).
    """
    p = program
    prices, cap_prices = prices.clip(0, 1), np.where(p.gift_cap, cap_prices.clip(0, 1), 0)
    refunds = np.bincount(p.gift_cell, cap_prices * p.gift_cap, len(prices))
    wages = np.zeros(len(p.pool_supply))
    np.maximum.at(wages, p.gift_pool, prices[p.gift_cell] - cap_prices)
    at_earliest = prices @ (p.first_load - p.own_supply) - refunds @ p.first_running - wages @ p.pool_supply
    terms = prices[p.term_cell] * p.term_load - refunds[p.term_cell] * p.term_running
    return max(0.0, float(at_earliest) + _cheapest_steps(p, np.bincount(p.term_step, terms, p.steps)) - _ROUNDING)


def _cheapest_steps(program: Program, costs: Any) -> float:
    """The least cost of steps that keep the order, by a minimum cut. Costs are rounded down."""
    if not costs.any():
        return 0
    scale = _TOTAL_CAPACITY / max(1.0, float(np.abs(costs).sum()))
    whole, steps = np.floor(costs * scale).astype(np.int64), np.arange(program.steps)
    source, sink, gains = program.steps, program.steps + 1, whole < 0
    tails = np.append(np.where(gains, source, steps), program.implying)
    heads = np.append(np.where(gains, steps, sink), program.implied)
    capacities = np.append(np.abs(whole), np.full(len(program.implied), 2 * _TOTAL_CAPACITY))
    flow = max_flow(tails, heads, capacities, source, sink)
    return float(whole[gains].sum() + flow.optimal_flow()) / scale
