"""What differs between two schedules, task by task, and why."""

from dataclasses import dataclass

from planner.domain.diff.causes import Why, causes_of
from planner.domain.diff.wording import cause_words, change_words
from planner.domain.model import Kind, Placement, ResourceId, TaskId
from planner.domain.occupancy import stints
from planner.domain.plan import Plan
from planner.domain.spans import Span


@dataclass(frozen=True)
class Change:
    """`causes` has what the task itself ran into, then the disruption behind that if it is something else."""

    task: TaskId
    old: Placement | None
    new: Placement | None
    causes: tuple[Why, ...] = ()

    @property
    def shift(self) -> int:
        """How many minutes later the task starts."""
        return self.new.start - self.old.start if self.old and self.new else 0


def differences(before: Plan, after: Plan) -> list[Change]:
    """The tasks of `after` that `before` places differently, in order of time. Causes use the facts of `after`."""
    changed = _changed(before, after)
    causes = causes_of(before, after, changed)
    changes = [Change(task, before.schedule.get(task), after.schedule.get(task), causes[task]) for task in changed]
    return sorted(changes, key=lambda change: min(p.start for p in (change.old, change.new) if p))


def people_affected(before: Plan, after: Plan) -> list[ResourceId]:
    """The mechanics who get or lose a task, or do one at another time."""
    affected = set()
    for task in {*_changed(before, after), *(before.schedule.keys() - after.task.keys())}:
        old, new = _duties(before, task), _duties(after, task)
        affected |= {person for person in old.keys() | new.keys() if old.get(person) != new.get(person)}
    return [resource.id for resource in after.resources if resource.id in affected]


def change_sentence(plan: Plan, change: Change) -> str:
    """`Bogie change on 9548 moves 3 h later: it waits for Wheel turning, as Lathe 1 is down until 22:00.`"""
    return f"{change_words(plan, change.task, change.old, change.new)}: {cause_clause(plan, change)}."


def cause_clause(plan: Plan, change: Change) -> str:
    """The part of the sentence after the colon."""
    return cause_words(plan, change.task, change.old, change.new, change.causes)


def _changed(before: Plan, after: Plan) -> list[TaskId]:
    old, new = before.schedule.get, after.schedule.get
    return [task for task in after.task if old(task) is not new(task) and _gist(old(task)) != _gist(new(task))]


def _gist(placement: Placement | None) -> object:
    """Pins and the order of uses make no difference on the floor."""
    return placement and (placement.start, placement.end, placement.mode, frozenset(placement.uses))


def _duties(plan: Plan, task: TaskId) -> dict[ResourceId, list[Span]]:
    if (placement := plan.schedule.get(task)) is None:
        return {}
    people = (key for key in placement.resources if plan.resource[key].kind is Kind.MECHANIC)
    return {key: stints(plan, placement, key) for key in people}
