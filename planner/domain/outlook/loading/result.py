"""What is asked about the orders, and the answer."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum
from functools import cached_property

from planner.domain.model import JobId
from planner.domain.outlook.loading.book import Book, Crews

Extra = Mapping[date, Mapping[str, int]]  # workers hired for a day, by skill


class Goal(StrEnum):
    EXTRA = "extra"  # take every order, with the fewest extra worker-days
    REVENUE = "revenue"  # take the orders that bring the most, with the people there are


@dataclass(frozen=True)
class Ask:
    goal: Goal = Goal.EXTRA
    pauses: bool = True
    monotone: bool = False  # each crew only grows or only shrinks, and so has no pauses
    seconds: float = 10
    explain: bool = True  # look for the causes and tidy the crews; not needed to compare values

    @property
    def unbroken(self) -> bool:
        return self.monotone or not self.pauses


@dataclass(frozen=True)
class Bottleneck:
    """Orders that cannot all be done by the people there are."""

    orders: tuple[JobId, ...]
    days: tuple[date, ...]
    skills: tuple[str, ...]
    needed: float = 0  # worker-days that they must have on these days. 0 if the hours are there but crews do not fit
    available: float = 0
    minimal: bool = False  # without any one of them the others fit


@dataclass(frozen=True)
class Loading:
    """For the goal `revenue` there are extra workers only if the promised orders need them."""

    book: Book
    ask: Ask
    accepted: tuple[JobId, ...] = ()
    crews: Crews = field(default_factory=dict)
    extra: Extra = field(default_factory=dict)
    bound: float = 0  # the best value is no better than this
    proved: bool = False
    fits: bool | None = None  # whether all the book's orders can be done without extra workers; None if not known
    causes: tuple[Bottleneck, ...] = ()
    seconds: float = 0
    refusal: str = ""  # why there is no answer at all, such as a plan past the limits

    @property
    def declined(self) -> tuple[JobId, ...]:
        """The book's orders that are not taken."""
        accepted = set(self.accepted)
        return tuple(order.job for order in self.book.orders if order.job not in accepted)

    @property
    def extra_days(self) -> int:
        return sum(sum(hired.values()) for hired in self.extra.values())

    @property
    def revenue(self) -> float:
        total = round(sum(self.book.order[job].revenue for job in self.accepted), 6)
        return int(total) if total == int(total) else total

    @property
    def value(self) -> float:
        return self.extra_days if self.ask.goal is Goal.EXTRA else self.revenue

    def load(self, day: date, skill: str | None = None) -> float:
        """The workers busy on a day with a skill, or with any. Compare with `book.capacity`."""
        taken = self._load.get(day, {})
        return (sum(taken.values()) if skill is None else taken.get(skill, 0)) / self.book.worker_day

    @cached_property
    def _load(self) -> dict[date, dict[str, int]]:
        return self.book.load(self.crews)
