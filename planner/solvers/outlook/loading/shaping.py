"""The crews for one part that need the fewest extra workers, given what is free on each day."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from itertools import accumulate, groupby
from random import Random

from planner.domain.outlook.loading.book import Crew, Part
from planner.domain.outlook.loading.crews import even
from planner.domain.outlook.loading.result import Ask

_LENGTHS = 8  # how many numbers of days are tried


def shape(
    part: Part, days: Sequence[date | None], free: Mapping[date, int], ask: Ask, random: Random | None = None
) -> Crew | None:
    """Among equals, level crews come first, then unbroken ones, then early ones unless the choice is `random`."""
    best: tuple[int, Crew] | None = None
    for chosen, sizes in _candidates(part, days, free, ask, random):
        lacking = sum(size - free[day] for day, size in zip(chosen, sizes, strict=True) if size > free[day])
        if best is None or lacking < best[0]:
            best = lacking, dict(zip(chosen, sizes, strict=True))
            if not lacking:
                break
    return best[1] if best else None


def _candidates(
    part: Part, days: Sequence[date | None], free: Mapping[date, int], ask: Ask, random: Random | None
) -> Iterator[tuple[Sequence[date], list[int]]]:
    stretches = [[day for day in run if day] for is_open, run in groupby(days, bool) if is_open]
    usable = [day for stretch in stretches for day in stretch]
    lengths = range(part.fewest_days, min(part.work // part.least, len(usable)) + 1)
    lengths = lengths[:: -(-len(lengths) // _LENGTHS) or 1]
    runs = [
        stretch[first : first + length]
        for stretch in stretches
        for first in range(len(stretch))
        for length in lengths
        if first + length <= len(stretch)
    ]
    if random:
        random.shuffle(runs)
        random.shuffle(usable)

    def paused() -> Iterator[tuple[Sequence[date], list[int]]]:
        roomiest = sorted(usable, key=lambda day: -free[day])
        for length in lengths:
            chosen = sorted(roomiest[:length])
            yield chosen, _filled(part, [free[day] for day in chosen])

    may_pause = not (ask.unbroken or part.unbroken)
    if may_pause and random:  # no run has more room than these days
        yield from paused()
        return
    yield from ((run, even(part.work, len(run))) for run in runs)
    for run in runs if part.least < part.most else ():
        room = [free[day] for day in run]
        if ask.monotone:
            yield run, _filled(part, list(accumulate(room, min)))
            yield run, _filled(part, list(accumulate(reversed(room), min)))[::-1]
        else:
            yield run, _filled(part, room)
    if may_pause:
        yield from paused()


def _filled(part: Part, room: Sequence[int]) -> list[int]:
    """Raise the crews level by level, within the room and then beyond it. If the room only shrinks, so do they."""
    sizes, left = [part.least] * len(room), part.work - part.least * len(room)
    for limits in (room, [part.most] * len(room)):
        for level in range(part.least + 1, part.most + 1):
            for index, limit in enumerate(limits):
                if not left:
                    return sizes
                if sizes[index] < level <= limit:
                    sizes[index] += 1
                    left -= 1
    return sizes
