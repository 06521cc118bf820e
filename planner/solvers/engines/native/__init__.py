"""Kernels as machine code: Numba compiles them once for each machine, and they are loaded without it."""

from planner.solvers.engines.native.cache import Program, ensure_compiled, is_compiled
from planner.solvers.engines.native.calling import call, load

__all__ = ["Program", "call", "ensure_compiled", "is_compiled", "load"]
