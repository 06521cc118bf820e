"""An explanation, as data. `telling` and `verdicts` have the words."""

from collections import Counter
from dataclasses import dataclass, replace
from enum import StrEnum

from planner.domain.model import Placement, ResourceId, TaskId
from planner.domain.spans import Minute, Span


class Because(StrEnum):
    WORK = "work"
    PAUSE = "pause"  # `task` is paused outside its shift
    ARRIVAL = "arrival"
    LINK = "link"  # it must follow the one of `others`; the span is the lag
    LEASH = "leash"  # the one of `others` must follow it within a longest wait
    JOB = "job"  # the job does one task at a time, and has `others` then
    STARTED = "started"
    PAST = "past"
    FROZEN = "frozen"
    PIN = "pin"
    NO_SKILL = "no-skill"  # the plan has too few with `skill`
    SHIFT = "shift"  # too few with `skill` are on shift for long enough
    ABSENT = "absent"  # enough are on shift, but `resources` are absent or down
    BUSY = "busy"  # enough are there, but `resources` have `others`
    TEAM = "team"  # no one skill is short, but those who are free cannot do it all together
    STATION = "station"  # `others` fill `station`
    UNPLACED = "unplaced"  # it must follow the one of `others`, which is not placed
    NO_ROOM = "no-room"  # its links to `others` leave no time at which it fits
    NOTHING = "nothing"


@dataclass(frozen=True)
class Spell:
    """Why `task` does not start, or is not over, during `span`."""

    cause: Because
    task: TaskId
    span: Span
    others: tuple[TaskId, ...] = ()
    skill: str | None = None
    count: int = 0  # how many with `skill` it needs
    resources: tuple[ResourceId, ...] = ()
    station: str | None = None

    @property
    def minutes(self) -> int:
        return self.span[1] - self.span[0]

    @property
    def matter(self) -> tuple[object, ...]:
        """Spells with the same can be told as one."""
        return self.task, self.cause, self.skill, self.station

    def joined(self, other: "Spell") -> "Spell":
        return replace(
            self,
            span=(min(self.span[0], other.span[0]), max(self.span[1], other.span[1])),
            others=tuple(dict.fromkeys(self.others + other.others)),
            resources=tuple(dict.fromkeys(self.resources + other.resources)),
        )


class Question(StrEnum):
    LATE = "Why is this late?"
    EARLIER = "Why not earlier?"
    UNPLACED = "Why is this not placed?"


@dataclass(frozen=True)
class Explanation:
    """The steps run backwards in time, from the task asked about to the root of the matter."""

    question: Question
    task: TaskId
    steps: tuple[Spell, ...] = ()
    moves: tuple[Placement, ...] = ()  # which together do better, and break no rule
    alone: Minute | None = None  # the job could not be ready before this even with the workshop to itself

    def waits_by_skill(self) -> Counter[str]:
        waits: Counter[str] = Counter()
        for step in self.steps:
            if step.skill is not None:
                waits[step.skill] += step.minutes
        return waits
