"""The public types. They wrap those of the domain, which so stay free to change. Underscored parts are ours alone."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from datetime import datetime
from functools import cached_property
from types import MappingProxyType

from planner.domain.conflicts import Conflict
from planner.domain.figures import figures
from planner.domain.plan import Plan as InnerPlan
from planner.persistence import files
from planner.persistence.places import Place
from planner.solvers import repair as mending
from planner.solvers import result as solving


@dataclass(frozen=True, kw_only=True)
class Placement:
    """When a task is done, in the plan's time zone, and by whom. `job` and `resources` are ids."""

    job: str
    start: datetime
    end: datetime
    resources: frozenset[str]


@dataclass(frozen=True, kw_only=True)
class Problem:
    """A broken rule, the ids of the tasks that break it, and a sentence for people."""

    rule: str
    tasks: tuple[str, ...]
    text: str
    _conflict: Conflict | None = field(default=None, repr=False, compare=False)


@dataclass
class Origin:
    """What was last read from or written to a plan's place. The plans that are made from it share this."""

    place: Place
    held: files.Loaded


class Plan:
    """A plan that does not change. It comes from `load`, or from the result of `solve` or `repair`."""

    def __init__(self, plan: InnerPlan, origin: Origin, notices: tuple[str, ...] = (), note: str = "") -> None:
        self._plan, self._origin, self._notices, self._note = plan, origin, notices, note

    def __repr__(self) -> str:
        return f"<Plan {self.name!r}: {len(self._plan.schedule):,} of {len(self._plan.task):,} tasks placed>"

    @property
    def name(self) -> str:
        return self._plan.name

    @property
    def notices(self) -> tuple[str, ...]:
        """What there is to know about how it was read."""
        return self._notices

    @property
    def figures(self) -> Mapping[str, float]:
        """By the names that `planner check --json` gives them. Times are in minutes."""
        return asdict(figures(self._plan))

    @property
    def schedule(self) -> Mapping[str, Placement]:
        """The placed tasks, by id."""
        return MappingProxyType(self._placements)

    @cached_property
    def _placements(self) -> dict[str, Placement]:
        plan, local = self._plan, self._plan.clock.local
        return {
            task: Placement(job=plan.job_of[task].id, start=local(at.start), end=local(at.end), resources=at.resources)
            for task, at in plan.schedule.items()
        }


@dataclass(frozen=True, kw_only=True)
class Result:
    """A plan that has passed the checker, whether it is proved optimal, and why each unplaced task has no place."""

    plan: Plan
    proved: bool
    unplaced: Mapping[str, str]
    _found: solving.Result = field(repr=False, compare=False)


@dataclass(frozen=True, kw_only=True)
class Repair:
    """As a `Result`, with a sentence for each changed task, by id and in order of time."""

    plan: Plan
    proved: bool
    unplaced: Mapping[str, str]
    changes: Mapping[str, str]
    _found: mending.Repair = field(repr=False, compare=False)
