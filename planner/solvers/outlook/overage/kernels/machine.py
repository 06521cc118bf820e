"""The kernels, compiled. Only the compiling process imports this, as it replaces the functions in their modules."""

from inspect import isfunction

from planner.solvers.engines.native.jit import compiled
from planner.solvers.outlook.overage.kernels import annealing, flows

for module in (flows, annealing):
    for name, function in list(vars(module).items()):  # each stands below those that it calls
        if isfunction(function):
            setattr(module, name, compiled(function))

anneal = annealing.anneal
