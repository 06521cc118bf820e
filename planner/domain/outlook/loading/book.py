"""The order book: a plan's open work and its mechanics, by the day."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from planner.domain.model import JobId, TaskId

Crew = Mapping[date, int]  # how many work on a task, on the days that any do
Crews = Mapping[TaskId, Crew]


@dataclass(frozen=True)
class Part:
    """A task that needs mechanics. Its crews add up to `work`, and each is from `least` to `most`."""

    task: TaskId
    job: JobId
    days: tuple[date, ...]  # its window: consecutive working days
    work: int
    least: int
    most: int
    minutes: int  # that it is worked on in a day: a worker-day, unless it is short or has a set duration
    skill: str  # of the crew
    others: tuple[tuple[str, int], ...] = ()  # how many more it needs with which skill, whatever the crew
    unbroken: bool = False  # it may not pause, whatever is asked

    def load(self, crew: int) -> dict[str, int]:
        """The minutes of each skill that a day with this crew takes."""
        if not crew:
            return {}
        load = {skill: count * self.minutes for skill, count in self.others}
        return load | {self.skill: load.get(self.skill, 0) + crew * self.minutes}

    @property
    def fewest_days(self) -> int:
        return -(-self.work // self.most)

    @property
    def least_load(self) -> dict[str, int]:
        """The minutes of each skill that it takes in all, if it is done in the fewest days."""
        load = {skill: count * self.minutes * self.fewest_days for skill, count in self.others}
        return load | {self.skill: load.get(self.skill, 0) + self.work * self.minutes}


@dataclass(frozen=True)
class Order:
    job: JobId
    parts: tuple[Part, ...]  # each after those it waits for
    revenue: float = 0
    promised: bool = False  # accepted, started or pinned: it must be taken
    daily: int | None = None  # if it does one task at a time, the minutes that its tasks have together in a day

    @cached_property
    def days(self) -> tuple[date, ...]:
        return tuple(sorted({day for part in self.parts for day in part.days}))

    @cached_property
    def skills(self) -> frozenset[str]:
        return frozenset(skill for part in self.parts for skill in part.least_load)


class Wait(NamedTuple):
    """`after` starts at least so many calendar days after the last day of `before`, if both are taken."""

    before: TaskId
    after: TaskId
    days: int


@dataclass(frozen=True)
class Team:
    """The mechanics who have the same skills, and the minutes that they have free on each day."""

    skills: frozenset[str]
    minutes: Mapping[date, int]


class Why(StrEnum):
    OVERDUE = "overdue"  # it is due before it can start
    CLOSED = "closed"  # nobody has a shift in its window
    TOO_SHORT = "too-short"  # its work takes longer than its window
    WAITS = "waits"  # its links, with lags, other jobs or fixed work, leave it too little time


class UnfitOrder(NamedTuple):
    """An order that no number of workers gets done in its window."""

    job: JobId
    why: Why


@dataclass(frozen=True)
class Book:
    days: tuple[date, ...] = ()  # on which some mechanic has a shift
    worker_day: int = 480  # minutes
    teams: tuple[Team, ...] = ()
    orders: tuple[Order, ...] = ()  # without the refused, the finished and the unfit
    waits: tuple[Wait, ...] = ()
    unfit: tuple[UnfitOrder, ...] = ()
    earliest: Crews = field(default_factory=dict)  # valid crews for all the orders, given enough workers

    @cached_property
    def order(self) -> Mapping[JobId, Order]:
        return {order.job: order for order in self.orders}

    @cached_property
    def part(self) -> Mapping[TaskId, Part]:
        return {part.task: part for order in self.orders for part in order.parts}

    @cached_property
    def waits_of(self) -> Mapping[TaskId, list[Wait]]:
        """What each part waits for."""
        waits: dict[TaskId, list[Wait]] = {task: [] for task in self.part}
        for wait in self.waits:
            waits[wait.after].append(wait)
        return waits

    @cached_property
    def linked(self) -> Mapping[JobId, set[JobId]]:
        """For the orders that have waits with other orders, which those are."""
        linked: dict[JobId, set[JobId]] = {}
        for wait in self.waits:
            one, other = self.part[wait.before].job, self.part[wait.after].job
            if one != other:
                linked.setdefault(one, set()).add(other)
                linked.setdefault(other, set()).add(one)
        return linked

    @cached_property
    def teams_with(self) -> Mapping[str, list[int]]:
        """Indexes into `teams`, those with the fewest skills first."""
        able: dict[str, list[int]] = {skill: [] for skill in self.skills}
        for index, team in sorted(enumerate(self.teams), key=lambda pair: len(pair[1].skills)):
            for skill in team.skills & able.keys():
                able[skill].append(index)
        return able

    @cached_property
    def skills(self) -> tuple[str, ...]:
        """Those that the orders need."""
        return tuple(sorted({skill for order in self.orders for skill in order.skills}))

    def capacity(self, day: date, skill: str | None = None) -> float:
        """The workers there are with a skill, or with any. One with two skills counts for each, and once for any."""
        teams = (team for team in self.teams if skill is None or skill in team.skills)
        return sum(team.minutes.get(day, 0) for team in teams) / self.worker_day

    def load(self, crews: Crews) -> dict[date, dict[str, int]]:
        """The minutes of each skill that some crews take, by day."""
        load: dict[date, dict[str, int]] = {}
        for task, crew in crews.items():
            for day, size in crew.items():
                for skill, minutes in self.part[task].load(size).items():
                    taken = load.setdefault(day, {})
                    taken[skill] = taken.get(skill, 0) + minutes
        return load

    def only(self, jobs: Iterable[JobId]) -> "Book":
        """The same workshop with fewer orders."""
        kept = set(jobs)
        orders = tuple(order for order in self.orders if order.job in kept)
        tasks = {part.task for order in orders for part in order.parts}
        waits = tuple(wait for wait in self.waits if wait.before in tasks and wait.after in tasks)
        earliest = {task: crew for task, crew in self.earliest.items() if task in tasks}
        return replace(self, orders=orders, waits=waits, unfit=(), earliest=earliest)
