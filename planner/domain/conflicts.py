"""What can be wrong with a schedule, as data. `wording` has the sentences."""

from dataclasses import dataclass
from enum import StrEnum

from planner.domain.model import ResourceId, TaskId
from planner.domain.spans import Span


class Rule(StrEnum):
    DURATION = "duration"  # start and end do not fit the task's duration
    PAUSE = "pause"  # it follows a calendar that it may not
    RELEASE = "release"  # it starts before its job arrives
    SKILL = "skill"  # `resource` lacks `skill`
    STAY = "stay"  # `resource` comes late or leaves early, and may not
    OFF_SHIFT = "off-shift"
    DOWN = "down"
    TOO_FEW = "too-few"  # fewer resources with `skill` than needed
    TOO_MANY = "too-many"
    RESOURCE_OVERLAP = "resource-overlap"
    JOB_OVERLAP = "job-overlap"
    MIN_LAG = "min-lag"  # for the three link rules, `tasks` is (before, after)
    MAX_LAG = "max-lag"
    UNPLACED_BEFORE = "unplaced-before"
    STATION = "station"  # `tasks` are the runs into and out of `station` of the trains that crowd it
    MOVED = "moved"  # the last four hold between a given plan and a solver's result
    REASSIGNED = "reassigned"
    IN_THE_PAST = "in-the-past"
    FROZEN = "frozen"  # frozen work has changed, or other work starts in the frozen period


@dataclass(frozen=True)
class Conflict:
    """A broken rule, the tasks that break it, and where and when."""

    rule: Rule
    tasks: tuple[TaskId, ...]
    span: Span
    resource: ResourceId | None = None
    skill: str | None = None
    station: str | None = None


class Cause(StrEnum):
    NO_SKILL = "no-skill"  # fewer resources have `skill` than the task needs
    NO_TEAM = "no-team"  # each need can be met, but not all at once by different resources
    NO_TIME = "no-time"  # its resources are never available together for long enough
    WAITS = "waits"  # it is linked after `other`, which is unplaced
    NO_ROOM = "no-room"  # no time was found that also keeps its links, pins and station capacities
    NOT_SELECTED = "not-selected"


@dataclass(frozen=True)
class Reason:
    """Why a solver left a task unplaced."""

    cause: Cause
    skill: str | None = None
    count: int = 0
    other: TaskId | None = None
