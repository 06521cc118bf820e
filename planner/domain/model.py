"""The parts of a plan, all immutable. `docs/plan-format.md` says what each field means."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple, TypeVar

from planner.domain.spans import Minute, Span

TaskId = str
JobId = str
ResourceId = str


class Kind(StrEnum):
    MECHANIC = "mechanic"
    TRACK = "track"
    MACHINE = "machine"


class Objective(StrEnum):
    TURNAROUND = "turnaround"
    MAKESPAN = "makespan"


class Decision(StrEnum):
    """The planner's answer to an order. It counts in the outlook; the board plans every job."""

    ACCEPTED = "accepted"
    REFUSED = "refused"


class Named:
    """Something with an id for files and an optional name for people."""

    id: str
    name: str

    @property
    def label(self) -> str:
        return self.name or self.id


AnyNamed = TypeVar("AnyNamed", bound=Named)


@dataclass(frozen=True)
class Resource(Named):
    id: ResourceId
    kind: Kind
    skills: tuple[str, ...] = ()
    calendar: str | None = None
    down: tuple[Span, ...] = ()
    efficiency: float = 100
    name: str = ""

    def has(self, skill: str) -> bool:
        return skill == self.id or skill in self.skills


@dataclass(frozen=True)
class Need:
    skill: str
    count: int = 1
    handover: bool = True


@dataclass(frozen=True)
class Mode:
    duration: int
    needs: tuple[Need, ...] = ()


@dataclass(frozen=True)
class CrewWork:
    """Person-minutes of work that a larger crew does faster."""

    work: int
    skill: str
    min: int = 1
    max: int = 1
    needs: tuple[Need, ...] = ()


@dataclass(frozen=True)
class Step:
    """A line of a checklist. One with no needs of its own is done in the same ways as its task."""

    name: str
    duration: int
    needs: tuple[Need, ...] = ()


@dataclass(frozen=True)
class Task(Named):
    """`shape` is kept as it was written: one mode, a choice of modes, or work for a crew."""

    id: TaskId
    shape: Mode | tuple[Mode, ...] | CrewWork
    pausable: bool = False
    name: str = ""
    spread: float | None = None  # how uncertain the duration is, in percent; None means the default
    checklist: tuple[Step, ...] = ()  # the steps, in order, that a coarse task can be expanded into
    part_of: str = ""  # the name of the coarse task that this one was a step of

    @cached_property
    def modes(self) -> tuple[Mode, ...]:
        """The ways to do the task, whatever its shape."""
        shape = self.shape
        if isinstance(shape, CrewWork):
            sizes = range(shape.min, shape.max + 1)
            return tuple(Mode(-(-shape.work // size), (Need(shape.skill, size), *shape.needs)) for size in sizes)
        return (shape,) if isinstance(shape, Mode) else shape


@dataclass(frozen=True)
class Repeat:
    """A job comes back every so many weeks, for the work of a template or else for the same work."""

    weeks: int = 1
    template: str | None = None


@dataclass(frozen=True)
class Substitute(Named):
    """A vehicle that customers may borrow while theirs is in. They ask for a class, here `category`."""

    id: str
    category: str
    name: str = ""


@dataclass(frozen=True)
class Booking:
    """How the booking desk took a job."""

    forced: bool = False  # although it did not fit
    shortage: float = 0  # the minutes that forcing it added to the shortage, at the time
    waiting: bool = False  # the customer waits for it
    substitute: str | None = None  # the id of the vehicle that is reserved for its whole stay


@dataclass(frozen=True)
class Job(Named):
    id: JobId
    tasks: tuple[Task, ...] = ()
    release: Minute = 0
    due: Minute | None = None
    weight: float = 1
    parallel: bool = False
    revenue: float | None = None
    name: str = ""
    repeat: Repeat | None = None
    booking: Booking | None = None
    decision: Decision | None = None

    def lateness(self, finish: Minute) -> int:
        """How long after its due time a finish is, unweighted."""
        return 0 if self.due is None else max(0, finish - self.due)


def by_arrival(jobs: Iterable[Job]) -> list[Job]:
    return sorted(jobs, key=lambda job: job.release)


@dataclass(frozen=True)
class Link:
    before: TaskId
    after: TaskId
    min_lag: int = 0
    max_lag: int | None = None


@dataclass(frozen=True)
class Template(Named):
    """A standard job. The ids of its tasks are its own, and `turnaround` is the usual time from arrival to due."""

    id: str
    tasks: tuple[Task, ...] = ()
    links: tuple[Link, ...] = ()
    turnaround: int | None = None
    weight: float = 1
    parallel: bool = False
    revenue: float | None = None
    name: str = ""


class Use(NamedTuple):
    """One resource's stint on a task. `need` is an index into the mode's needs."""

    resource: ResourceId
    need: int
    start: Minute
    end: Minute


@dataclass(frozen=True)
class Placement:
    task: TaskId
    start: Minute
    end: Minute
    uses: tuple[Use, ...] = ()
    mode: int = 0
    calendar: str | None = None
    pinned_time: bool = False
    pinned_resources: bool = False

    @property
    def pinned(self) -> bool:
        """In time, to its resources, or both."""
        return self.pinned_time or self.pinned_resources

    @property
    def resources(self) -> frozenset[ResourceId]:
        return frozenset(use.resource for use in self.uses)


@dataclass(frozen=True)
class Station(Named):
    id: str
    km: float = 0
    capacity: int | None = None
    name: str = ""


@dataclass(frozen=True)
class Line:
    """Block `i` joins stations `i` and `i + 1`."""

    stations: tuple[Station, ...]
    blocks: tuple[ResourceId, ...]

    @cached_property
    def limited_between(self) -> dict[tuple[ResourceId, ResourceId], Station]:
        """The stations with a limited capacity, by the two blocks that they join, in either direction."""
        joints = zip(pairwise(self.blocks), self.stations[1:], strict=False)
        return {way: at for pair, at in joints if at.capacity is not None for way in (pair, (pair[1], pair[0]))}


@dataclass(frozen=True)
class Routine(Named):
    id: str
    every: int
    name: str = ""
    first_week: int | None = None  # None until it is planned
    pinned: bool = False  # solvers keep its first week


@dataclass(frozen=True)
class Project(Named):
    id: str
    weeks: int
    earliest: int
    latest: int
    name: str = ""
    first_week: int | None = None
    pinned: bool = False


Work = Routine | Project


@dataclass(frozen=True)
class Upkeep:
    """The works on one block, by the week."""

    block: ResourceId
    weeks: int
    closure_cost: tuple[float, ...]
    crews: int
    overload_cost: tuple[float, ...]
    works: tuple[Work, ...] = ()
    incompatible: tuple[tuple[str, str], ...] = ()
