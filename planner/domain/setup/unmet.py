"""Needs that the workshop could never meet, whatever the schedule."""

from collections.abc import Sequence
from functools import cache

from planner.domain import wording
from planner.domain.model import Mode, Need, Task, TaskId
from planner.domain.plan import Plan
from planner.domain.setup.shapes import recipes
from planner.domain.slots.ways import Ways


def shortage(plan: Plan, needs: Sequence[Need]) -> str:
    """Why the workshop could never meet these needs; nothing if it could."""
    for need in needs:
        able, skill = len(plan.with_skill(need.skill)), wording.skill_name(plan, need.skill)
        if able == 0:
            return f"No mechanic, track or machine has “{skill}”."
        if able < need.count:
            return f"It needs {need.count} with “{skill}”, and the workshop has only {able}."
    if len(needs) > 1 and not Ways(plan).of(Task("", Mode(1, tuple(needs)))):
        return "It needs more different resources at once than the workshop has with those skills."
    return ""


def task_shortage(plan: Plan, task: Task) -> str:
    """Nothing if there is any way to do the task."""
    reasons = [shortage(plan, [ask.need for ask in way.asks]) for way in recipes(task)]
    return reasons[0] if all(reasons) else ""


def stranded(plan: Plan) -> list[TaskId]:
    """The unplaced tasks whose needs the workshop could never meet, and after them those that wait for them."""
    if len(plan.schedule) == len(plan.task):
        return []
    ways, placed = Ways(plan), set(plan.schedule)
    can_meet = cache(lambda needs: bool(ways.of(Task("", Mode(1, needs)))))
    waiting = (task for task in plan.task.values() if task.id not in placed)
    found = dict.fromkeys(task.id for task in waiting if not any(can_meet(mode.needs) for mode in task.modes))
    for key in plan.linked_order if found else ():
        if key not in placed and any(link.before in found for link in plan.links_into[key]):
            found[key] = None
    return list(found)
