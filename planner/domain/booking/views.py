"""What the views of capacity show. Amounts are minutes of work at normal speed, and only what is left after now."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from enum import Enum
from typing import NamedTuple

from planner.domain.dates import monday_of
from planner.domain.model import JobId
from planner.domain.plan import Plan
from planner.domain.spans import HOUR, Span


class DayPart(Enum):
    """Of a day, by the clock on the wall."""

    WHOLE = 0, 24 * HOUR
    MORNING = 0, 12 * HOUR
    AFTERNOON = 12 * HOUR, 18 * HOUR
    EVENING = 18 * HOUR, 24 * HOUR

    def on(self, plan: Plan, day: date) -> Span:
        return plan.clock.at(day, self.value[0]), plan.clock.at(day, self.value[1])


class Room(NamedTuple):
    """One skill in one period. Skills share mechanics, so neither figure can be summed over skills."""

    available: float  # how much more of its work would fit
    shortage: float  # how much less the shortage would be without its work


class Share(NamedTuple):
    """The part of a repair that cannot wait until after a day."""

    job: JobId
    skill: str
    least: float
    left: float  # of this skill's work, as the day begins


@dataclass(frozen=True)
class Totals:
    """A day in the week. `assigned`, `available` and `shortage` only compare hours, whatever their skills and times."""

    day: date
    work: float
    capacity: float
    unfitted: float  # the shortage when skills and times do count

    @property
    def assigned(self) -> float:
        return min(self.work, self.capacity)

    @property
    def available(self) -> float:
        return self.capacity - self.assigned

    @property
    def shortage(self) -> float:
        return self.work - self.assigned


@dataclass(frozen=True)
class DayView:
    totals: Totals
    booked: Mapping[str, float]  # by skill
    parts: Mapping[DayPart, Mapping[str, Room]]  # those that were asked for, each by skill
    shares: tuple[Share, ...]


@dataclass(frozen=True)
class Views:
    day: DayView
    week: tuple[Totals, ...] = ()


def week_of(day: date) -> list[date]:
    """From Monday to Sunday."""
    return [monday_of(day) + timedelta(days=number) for number in range(7)]
