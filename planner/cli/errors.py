"""Why a command cannot run, other than a bad file."""

from collections.abc import Iterator
from contextlib import contextmanager

from planner.domain.refusal import RefusedError


class UsageError(Exception):
    """The command line itself is wrong."""


class SetupError(Exception):
    """The machine lacks something that the command needs."""


@contextmanager
def blaming(argument: object) -> Iterator[None]:
    """What the domain refuses is the fault of this argument."""
    try:
        yield
    except RefusedError as refusal:
        raise UsageError(f"{argument}: {refusal}" if argument else str(refusal)) from None
