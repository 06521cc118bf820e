"""Maximum flows and minimum cuts, by OR-Tools."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from ortools.graph.python.max_flow import SimpleMaxFlow


def max_flow(tails: ArrayLike, heads: ArrayLike, capacities: ArrayLike, source: int, sink: int) -> Any:
    """The solved network. Capacities are whole numbers, and arcs are numbered in the order given."""
    network = SimpleMaxFlow()
    network.add_arcs_with_capacity(
        np.asarray(tails, np.int32), np.asarray(heads, np.int32), np.asarray(capacities, np.int64)
    )
    network.add_arc_with_capacity(source, sink, 0)  # a node only exists once it has an arc
    if (status := network.solve(source, sink)) != network.OPTIMAL:
        raise RuntimeError(f"OR-Tools found no maximum flow: {status.name}")
    return network
