"""The methods of Asgeirsson and others for the Pantex plant. Amounts are minutes.

`relax` gives a bound and fractional starts, `best_starts` rounds those, and `solve_exactly` is for small plants.
"""

from planner.solvers.outlook.overage.pantex.alpha_points import BEST, FIXED, at_points, best_starts
from planner.solvers.outlook.overage.pantex.comb import comb
from planner.solvers.outlook.overage.pantex.exact import Exact, solve_exactly
from planner.solvers.outlook.overage.pantex.greedy import greedy, staff_greedily
from planner.solvers.outlook.overage.pantex.local_improve import local_improve
from planner.solvers.outlook.overage.pantex.relaxation import Relaxation, relax

__all__ = [
    "BEST",
    "FIXED",
    "Exact",
    "Relaxation",
    "at_points",
    "best_starts",
    "comb",
    "greedy",
    "local_improve",
    "relax",
    "solve_exactly",
    "staff_greedily",
]
