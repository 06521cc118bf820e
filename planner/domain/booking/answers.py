"""What the desk answers."""

from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from planner.domain.booking.request import Question
from planner.domain.spans import Minute


class Offer(NamedTuple):
    """A drop-off and a pick-up between which the job fits."""

    release: Minute
    due: Minute


class Day(NamedTuple):
    day: date
    offer: Offer | None


class Short(NamedTuple):
    """How much less the shortage would be without the request's work of this skill."""

    skill: str
    minutes: float


@dataclass(frozen=True)
class Answer:
    question: Question
    least_time: int  # that the job takes with its largest crews: nothing shorter fits, whoever is free
    offer: Offer | None = None  # None is a no. For `days` and `large`, the first day's that has one
    days: tuple[Day, ...] = ()  # all seven, for `days` and `large`
    # The rest explains a no to `fits`.
    shortage: float = 0  # the minutes of work that forcing the job would add to the shortage
    short: tuple[Short, ...] = ()  # the largest first. Skills that share mechanics may each show the same minutes
    nearest: tuple[Offer, ...] = ()  # with a later pick-up, then with an earlier drop-off; for `waiter`, on later days

    @property
    def fits(self) -> bool:
        return self.offer is not None
