"""Python's collector of garbage."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_MANY = 100_000


@contextmanager
def seldom_collecting() -> Iterator[None]:
    """For work that makes a great many objects and keeps them, which the collector would go through time and again."""
    thresholds = gc.get_threshold()
    gc.set_threshold(_MANY)
    try:
        yield
    finally:
        if thresholds[0] != _MANY:  # or the work of another thread was under way, and that restores them
            gc.set_threshold(*thresholds)
