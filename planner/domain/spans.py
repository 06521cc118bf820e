"""Half-open stretches of time. Lists of them are sorted and disjoint."""

from collections.abc import Iterable, Sequence

Minute = int
Span = tuple[Minute, Minute]

HOUR = 60
DAY = 24 * HOUR
WEEK = 7 * DAY


def merge(spans: Iterable[Span]) -> list[Span]:
    """Sort spans, drop the empty ones and join those that touch."""
    merged: list[Span] = []
    for start, end in sorted(spans):
        if start >= end:
            continue
        if merged and start <= merged[-1][1]:
            merged[-1] = (merged[-1][0], max(end, merged[-1][1]))
        else:
            merged.append((start, end))
    return merged


def clip(spans: Iterable[Span], start: Minute, end: Minute) -> list[Span]:
    """The parts of spans that lie between start and end."""
    if start >= end:
        return []
    return [(max(a, start), min(b, end)) for a, b in spans if a < end and b > start]


def subtract(spans: Iterable[Span], holes: Sequence[Span]) -> list[Span]:
    """The parts of spans outside the holes."""
    left: list[Span] = []
    first = 0
    for start, end in spans:
        while first < len(holes) and holes[first][1] <= start:
            first += 1
        hole = first
        while hole < len(holes) and holes[hole][0] < end:
            if holes[hole][0] > start:
                left.append((start, holes[hole][0]))
            start = holes[hole][1]
            hole += 1
        if start < end:
            left.append((start, end))
    return left


def length(spans: Iterable[Span]) -> int:
    return sum(end - start for start, end in spans)
