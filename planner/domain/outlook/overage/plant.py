"""A plan as the outlook sees it: plain numbers. Amounts are minutes, and parts refer to each other by index."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from planner.domain.model import JobId, ResourceId, TaskId
from planner.domain.outlook.overage.pace import Pace
from planner.domain.spans import Minute

Starts = Sequence[int]  # for each activity, an index into its options. All zeros, the earliest, breaks no rule


class Skill(NamedTuple):
    """A certification of technicians, or a type of facility."""

    id: str
    facility: bool


class Group(NamedTuple):
    """Technicians or facilities with the same skills and hours."""

    resources: tuple[ResourceId, ...]
    skills: tuple[int, ...]
    minutes: tuple[int, ...]  # of each one of them, by week


class Option(NamedTuple):
    """A day on which a task may start. A short task starts later that day if it has to wait for another."""

    day: int  # calendar days after the first Monday
    start: Minute
    work: tuple[tuple[int, int], ...]  # each week that the task then runs in, and for how many minutes


class Activity(NamedTuple):
    task: TaskId
    job: JobId
    needs: tuple[tuple[int, int], ...]  # each skill, once, and how many of it
    options: tuple[Option, ...]  # in order of time. Each is part of some valid set of starts
    pace: Pace
    mode: int = 0


class Precedence(NamedTuple):
    """If `before` takes option i, `after` takes option `earliest[i]` or a later one. `earliest` never falls."""

    before: int
    after: int
    earliest: tuple[int, ...]


class Wait(NamedTuple):
    """`after` starts at least `lag` minutes after `before` ends."""

    before: int
    after: int
    lag: int


class UnfitJob(NamedTuple):
    """A job that is left out, as it cannot fit its window however many people there are."""

    job: JobId
    task: TaskId  # the one that ends too late
    finish: Minute | None  # its earliest end; None if its links go round in a circle
    deadline: Minute | None


@dataclass(frozen=True)
class Plant:
    mondays: tuple[date, ...]  # of the weeks
    skills: tuple[Skill, ...]
    groups: tuple[Group, ...]
    activities: tuple[Activity, ...]  # each after those that it waits for
    precedences: tuple[Precedence, ...]  # by `after`; with those to more distant tasks, which keep short ones in a day
    waits: tuple[Wait, ...] = ()  # by `after`: the links that the precedences come from
    unfit: tuple[UnfitJob, ...] = ()

    @property
    def weeks(self) -> int:
        return len(self.mondays)

    @property
    def earliest(self) -> Starts:
        return (0,) * len(self.activities)
