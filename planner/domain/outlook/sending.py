"""From the days of an outlook to the board: what is asked, and what came of it. `solvers.outlook.sending` does it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from planner.domain import wording
from planner.domain.conflicts import Cause, Conflict, Reason
from planner.domain.model import JobId, TaskId
from planner.domain.plan import Plan
from planner.domain.spans import Minute

_MOST_NAMES = 3


class Wish(NamedTuple):
    """When the outlook has a task begin, when its last day begins, and the size of its usual crew."""

    start: Minute
    last: Minute
    crew: int | None = None


Wishes = Mapping[TaskId, Wish]


def from_starts(starts: Mapping[TaskId, Minute]) -> Wishes:
    return {task: Wish(start, start) for task, start in starts.items()}


def from_crews(plan: Plan, crews: Mapping[TaskId, Mapping[date, int]]) -> Wishes:
    """On the board a crew keeps its size, so it is the mean, rounded up to take no more days."""
    worked = {task: {day: size for day, size in days.items() if size} for task, days in crews.items()}
    return {
        task: Wish(plan.clock.at(min(days)), plan.clock.at(max(days)), -(-sum(days.values()) // len(days)))
        for task, days in worked.items()
        if days
    }


@dataclass(frozen=True)
class Sent:
    """`plan` has passed the checker. It is the given one if there are `clashes` among the work that has to stay."""

    plan: Plan
    placed: tuple[TaskId, ...] = ()
    delayed: tuple[TaskId, ...] = ()  # of those, the ones that start on a later day than in the outlook
    late: tuple[JobId, ...] = ()  # the jobs of which a placed task ends after the due time
    unplaced: Mapping[TaskId, Reason] = field(default_factory=dict)
    taken_off: tuple[TaskId, ...] = ()  # was on the board, and is refused or belongs after the period
    clashes: tuple[Conflict, ...] = ()

    @property
    def summary(self) -> str:
        """A few short sentences."""
        if self.clashes:
            clash = wording.conflict_sentence(self.plan, self.clashes[0])
            return f"Nothing was sent, as work that stays on the board has a conflict. {clash}"
        if not (self.placed or self.unplaced or self.taken_off):
            return "The outlook has no work in this period that is free to move."
        late = wording.listed((self.plan.job[job].label for job in self.late), _MOST_NAMES)
        sentences = {
            f"Put {_tasks(self.placed)} on the board.": True,
            f"{len(self.delayed):,} had to start on a later day than in the outlook.": self.delayed,
            f"{late} will be late.": self.late,
            f"{_tasks(self.unplaced)} could not be placed.": self.unplaced,
            f"Took off {_tasks(self.taken_off)} of refused orders or later weeks.": self.taken_off,
        }
        return " ".join(sentence for sentence, applies in sentences.items() if applies)

    @property
    def reasons(self) -> list[str]:
        """A sentence for each task that stays unplaced."""
        return [
            f"{wording.capitalised(wording.task_name(self.plan, task))} found no room near its day in the outlook."
            if reason.cause is Cause.NO_ROOM
            else wording.reason_sentence(self.plan, task, reason)
            for task, reason in self.unplaced.items()
        ]


def _tasks(tasks: tuple[TaskId, ...] | Mapping[TaskId, Reason]) -> str:
    return wording.counted(len(tasks), "task")
