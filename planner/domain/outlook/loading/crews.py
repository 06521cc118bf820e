"""The crews of one part: which it may have, and how tidy they are."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from itertools import pairwise

from planner.domain.outlook.loading.book import Crew, Crews, Order, Part, Wait
from planner.domain.outlook.loading.parts import shifted


def even(work: int, days: int) -> list[int]:
    """As level as can be, the larger crews first."""
    size, larger = divmod(work, days)
    return [size + 1] * larger + [size] * (days - larger)


def sizes(part: Part, crew: Crew) -> list[int]:
    """From its first day to its last, with 0 for a pause."""
    return [crew.get(day, 0) for day in part.days[part.days.index(min(crew)) : part.days.index(max(crew)) + 1]]


def is_monotone(run: Sequence[int]) -> bool:
    return sorted(run) in (list(run), list(reversed(run)))


def untidiness(part: Part, crew: Crew) -> int:
    """How often the crew changes. A pause counts twice, both where it begins and where it ends."""
    return sum((one != other) + (bool(one) != bool(other)) for one, other in pairwise(sizes(part, crew)))


def open_days(
    part: Part, waits: Iterable[Wait], crews: Crews, used: Mapping[date, int], order: Order
) -> list[date | None]:
    """Its days once its waits are over, with None where its order has `used` too much of the day."""
    first = max(
        (shifted(max(crews[wait.before]), wait.days) for wait in waits if wait.before in crews), default=date.min
    )
    room = None if order.daily is None else order.daily - part.minutes
    return [day if room is None or used.get(day, 0) <= room else None for day in part.days if day >= first]
