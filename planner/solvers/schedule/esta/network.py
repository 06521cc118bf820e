"""A simple temporal network, kept minimal by incremental full path consistency."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.intp]
Times = NDArray[np.float64]


class InconsistentError(Exception):
    """No choice of times meets a constraint together with those before it. The network is left as it was."""


class Network:
    """Time points, each with a window, and the least time from each to each.

    Paths through the origin are kept apart, as `earliest` and `latest`. They would join every point to every other;
    without them, a new constraint only touches its own ancestors and descendants.
    """

    def __init__(self, earliest: Sequence[float], latest: Sequence[float]) -> None:
        self.earliest: Times = np.array(earliest, float)
        self.latest: Times = np.array(latest, float)
        if (self.earliest > self.latest).any():
            raise InconsistentError
        self._paths = np.full((len(earliest), len(earliest)), -np.inf, np.float32)  # exact up to 16 million
        np.fill_diagonal(self._paths, 0)

    def require(self, before: int, after: int, lag: float) -> None:
        """Have `after` come at least `lag` later than `before`. A negative lag limits how much sooner it may come."""
        paths = self._paths
        if paths[before, after] >= lag:
            return
        if paths[after, before] + lag > 0:
            raise InconsistentError
        self.delay(after, self.earliest[before] + lag)
        into, onward = paths[:, before] + lag, paths[after]
        sources = (into > paths[:, after]).nonzero()[0][:, None]
        sinks = (onward + lag > paths[before]).nonzero()[0]
        self.latest[sources] = np.minimum(self.latest[sources], self.latest[after] - into[sources])
        paths[sources, sinks] = np.maximum(paths[sources, sinks], into[sources] + onward[sinks])

    def delay(self, point: int, until: float) -> None:
        """Have a point come no sooner than a time."""
        if until > self.latest[point]:
            raise InconsistentError
        if until > self.earliest[point]:
            np.maximum(self.earliest, self._paths[point] + until, out=self.earliest)

    def room(self, befores: Points, afters: Points, latest: Times | None = None) -> Times:
        """The largest lag that could be required from each of some points to each of others.

        `latest` stands in for the latest times of `afters`.
        """
        by_windows = (self.latest[afters] if latest is None else latest) - self.earliest[befores, None]
        room: Times = np.minimum(by_windows, -self._paths[afters, befores[:, None]])
        return room

    def latest_to_meet(self, points: Points, targets: Times) -> Times:
        """How late some points could be if every point had to meet a target, as well as its window."""
        latest: Times = np.minimum(self.latest[points], (targets - self._paths[points]).min(axis=1))
        return latest

    def retire(self, points: Points) -> None:
        """Stop keeping up the paths from points that will not be moved, constrained or asked about again."""
        self._paths[points] = -np.inf
