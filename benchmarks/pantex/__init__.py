"""The heuristics of Asgeirsson and others, which `overage.py` measures the outlook against."""

from .comb import comb
from .greedy import greedy, staff_greedily
from .local_improve import local_improve
from .rounding import BEST, FIXED, at_points, best_starts

__all__ = ["BEST", "FIXED", "at_points", "best_starts", "comb", "greedy", "local_improve", "staff_greedily"]
