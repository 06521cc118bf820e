"""What the pin commands do, and say."""

from collections.abc import Iterable
from typing import NamedTuple

from planner.domain import edits
from planner.domain.checker import check_move
from planner.domain.conflicts import Rule
from planner.domain.model import TaskId
from planner.domain.plan import Plan
from planner.ui.phrases import tasks_named


class Pinned(NamedTuple):
    plan: Plan
    step: str  # for the undo history
    message: str


def pin(plan: Plan, tasks: Iterable[TaskId]) -> Pinned:
    """Pin time and resources. Where the resources are away, pinning them too would leave no valid plan."""
    placed = _placed(plan, tasks)
    conflicts = check_move(plan, (plan.schedule[task] for task in placed))
    away = sorted({c.tasks[0] for c in conflicts if c.rule in (Rule.OFF_SHIFT, Rule.DOWN)})
    pinned = edits.pin(edits.pin(plan, placed), away, resources=False)
    name = tasks_named(plan, placed)
    message = f"Pinned {name}."
    if away:
        whose = "its" if len(away) == 1 else "their"
        message = (
            f"Pinned only the time of {tasks_named(plan, away)}, as {whose} resources are off shift or down then. "
            "Optimise will find others."
        )
    return Pinned(pinned, f"Pin {name}", message)


def pin_time(plan: Plan, tasks: Iterable[TaskId]) -> Pinned:
    name = tasks_named(plan, placed := _placed(plan, tasks))
    return Pinned(edits.pin(plan, placed, resources=False), f"Pin the time of {name}", f"Pinned the time of {name}.")


def pin_resources(plan: Plan, tasks: Iterable[TaskId]) -> Pinned:
    name = tasks_named(plan, placed := _placed(plan, tasks))
    what = f"the resources of {name}"
    return Pinned(edits.pin(plan, placed, time=False), f"Pin {what}", f"Pinned {what}.")


def unpin(plan: Plan, tasks: Iterable[TaskId]) -> Pinned:
    name = tasks_named(plan, placed := _placed(plan, tasks))
    return Pinned(edits.unpin(plan, placed), f"Unpin {name}", f"Unpinned {name}.")


def _placed(plan: Plan, tasks: Iterable[TaskId]) -> list[TaskId]:
    return [task for task in tasks if task in plan.schedule]
