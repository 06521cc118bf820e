"""Kernels take named tuples of arrays, each annotated with its type and its number of dimensions."""

from functools import cache
from typing import Any, get_args, get_type_hints

WORDS_PER_ARRAY = 3


@cache
def layout(kind: type) -> dict[str, tuple[Any, int]]:
    """The type and the number of dimensions of each array in one of these tuples."""
    return {name: get_args(hint)[1:] for name, hint in get_type_hints(kind, include_extras=True).items()}
