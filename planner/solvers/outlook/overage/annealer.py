"""Running the annealing kernel: as machine code once that is there, and as plain Python until then."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from planner.domain.outlook.overage.plant import Plant, Starts
from planner.solvers.engines import native
from planner.solvers.outlook.overage import tables
from planner.solvers.outlook.overage.kernels import annealing
from planner.solvers.outlook.overage.kernels.arrays import LEAST, OVERAGE, Walk

PROGRAM = native.Program("outlook", __name__.rpartition(".")[0], ("kernels.machine:anneal",))


def compile_kernels(give_up: Callable[[], bool] = lambda: False) -> bool:
    """Once for each machine. Says whether they are compiled."""
    return native.ensure_compiled(PROGRAM, give_up)


class Annealer:
    def __init__(self, plant: Plant, seed: int) -> None:
        tasks = tables.tasks_of(plant)
        self.movable = len(tasks.movable)
        self._parts: list[Any] = [
            tasks,
            tables.network_of(plant),
            tables.new_walk(plant, seed),
            tables.new_change(plant),
        ]
        self._kernel: Callable[..., None] = annealing.anneal
        self.compiled = False
        self.speed_up()
        if not self.compiled:
            self._convert(np.ndarray.tolist)

    def speed_up(self) -> None:
        """Change to the machine code if it has become available."""
        if not self.compiled and native.load(PROGRAM):
            self._convert(partial(np.asarray, dtype=np.int64))
            self._kernel, self.compiled = partial(native.call, PROGRAM, "anneal"), True

    def go_to(self, starts: Starts) -> None:
        self._walk.trial[:] = starts
        self.step(0, 0)

    def step(self, moves: int, temperature: float) -> None:
        """At a temperature of so many minutes, a move that loses as many is made one time in e."""
        self._kernel(*self._parts, moves if self.movable else 0, float(temperature))

    @property
    def starts(self) -> Starts:
        return tuple(map(int, self._walk.starts))

    @property
    def overage(self) -> int:
        return int(self._walk.numbers[OVERAGE])

    @property
    def best(self) -> Starts:
        return tuple(map(int, self._walk.best))

    @property
    def least(self) -> int:
        return int(self._walk.numbers[LEAST])

    @property
    def _walk(self) -> Walk:
        walk: Walk = self._parts[2]
        return walk

    def _convert(self, convert: Callable[[Any], Any]) -> None:
        self._parts = [part._make(map(convert, part)) for part in self._parts]
