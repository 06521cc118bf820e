"""Random numbers that depend on the seed alone."""

import numpy as np

from planner.solvers.engines.native.jit import compiled
from planner.solvers.schedule.search.tables import Dice


@compiled
def uniform(dice: Dice) -> float:
    """The next number in [0, 1) of a SplitMix64 sequence."""
    dice.state[0] += np.uint64(0x9E3779B97F4A7C15)
    bits = dice.state[0]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return float(np.int64(bits >> np.uint64(11))) / 2.0**53


@compiled
def below(dice: Dice, limit: int) -> int:
    return int(uniform(dice) * limit)
