"""The search's kernels as machine code. They can be called once `native.load(SEARCH)` has succeeded."""

from functools import partial
from typing import TYPE_CHECKING

from planner.solvers.engines import native

__all__ = ["SEARCH", "anneal", "breed", "lay_out", "tabu_search"]

SEARCH = native.Program(
    "search",
    __name__.rpartition(".")[0],
    (
        "kernels.annealing:lay_out",
        "kernels.annealing:anneal",
        "kernels.evolution:breed",
        "kernels.job_shop:tabu_search",
    ),
)

if TYPE_CHECKING:
    from planner.solvers.schedule.search.kernels.annealing import anneal, lay_out
    from planner.solvers.schedule.search.kernels.evolution import breed
    from planner.solvers.schedule.search.kernels.job_shop import tabu_search
else:
    anneal, lay_out, breed, tabu_search = (
        partial(native.call, SEARCH, name) for name in ("anneal", "lay_out", "breed", "tabu_search")
    )
