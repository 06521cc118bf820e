"""What one call on CBC or CP-SAT may spend."""

from collections.abc import Callable
from typing import NamedTuple


class Limit(NamedTuple):
    seconds: float
    over: Callable[[], bool]  # polled: whether to stop at once
    workers: int = 1
    seed: int = 0
    effort: float | None = None  # a limit that does not depend on the clock; 1 is one to several seconds
