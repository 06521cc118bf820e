"""The program of Asgeirsson and others for the Pantex plant. Amounts are minutes.

`relax` gives a bound and fractional starts, `alpha_points` rounds those, and `solve_exactly` is for small plants.
"""

from planner.solvers.outlook.overage.pantex.exact import solve_exactly
from planner.solvers.outlook.overage.pantex.relaxation import Relaxation, alpha_points, relax

__all__ = ["Relaxation", "alpha_points", "relax", "solve_exactly"]
