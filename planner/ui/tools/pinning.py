"""What the pin commands do, and say."""

from collections.abc import Iterable

from planner.domain import edits
from planner.domain.checker import check_move
from planner.domain.conflicts import Rule
from planner.domain.model import TaskId
from planner.domain.plan import Plan
from planner.ui.phrases import tasks_named
from planner.ui.tools.orders import Outcome


def pin(plan: Plan, tasks: Iterable[TaskId]) -> Outcome:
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
            "Optimise looks for others."
        )
    return Outcome(f"Pin {name}", pinned, message)


def pin_time(plan: Plan, tasks: Iterable[TaskId]) -> Outcome:
    """Pin the time, or free it if all have it pinned. The pin on the resources stays as it is."""
    placed = _placed(plan, tasks)
    on = not time_is_pinned(plan, placed)
    return _toggled(edits.pin(plan, placed, time=on, resources=None), f"the time of {tasks_named(plan, placed)}", on)


def pin_resources(plan: Plan, tasks: Iterable[TaskId]) -> Outcome:
    """The same for the other pin."""
    placed = _placed(plan, tasks)
    on = not resources_are_pinned(plan, placed)
    what = f"the resources of {tasks_named(plan, placed)}"
    return _toggled(edits.pin(plan, placed, time=None, resources=on), what, on)


def unpin(plan: Plan, tasks: Iterable[TaskId]) -> Outcome:
    name = tasks_named(plan, placed := _placed(plan, tasks))
    return Outcome(f"Unpin {name}", edits.unpin(plan, placed), f"Unpinned {name}.")


def time_is_pinned(plan: Plan, tasks: Iterable[TaskId]) -> bool:
    return {plan.schedule[task].pinned_time for task in _placed(plan, tasks)} == {True}


def resources_are_pinned(plan: Plan, tasks: Iterable[TaskId]) -> bool:
    return {plan.schedule[task].pinned_resources for task in _placed(plan, tasks)} == {True}


def _toggled(plan: Plan, what: str, on: bool) -> Outcome:
    verb = "Pin" if on else "Unpin"
    return Outcome(f"{verb} {what}", plan, f"{verb}ned {what}.")


def _placed(plan: Plan, tasks: Iterable[TaskId]) -> list[TaskId]:
    return [task for task in tasks if task in plan.schedule]
