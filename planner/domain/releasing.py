"""Letting go of the pins, lags and frozen time that stand in the way of a repair."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from enum import StrEnum

from planner.domain.edits import frozen_until
from planner.domain.model import TaskId
from planner.domain.plan import Plan
from planner.domain.wording import task_name, when


class Tie(StrEnum):
    TIME = "time"  # the pin on the time of `task`
    RESOURCES = "resources"  # the pin on its resources
    FROZEN = "frozen"  # the frozen period, from the start of `task` on
    MAX_LAG = "max-lag"  # the longest that it may wait after `before`
    LINK = "link"  # the whole link from `before`, for a task that has started regardless


@dataclass(frozen=True)
class Restraint:
    kind: Tie
    task: TaskId
    before: TaskId | None = None


def restraints(plan: Plan) -> list[Restraint]:
    """All that could be released, the most drastic first."""
    started = {task for task, placement in plan.schedule.items() if plan.has_started(placement)}
    found = [Restraint(Tie.LINK, link.after, link.before) for link in plan.links if link.after in started]
    found += [Restraint(Tie.MAX_LAG, link.after, link.before) for link in plan.links if link.max_lag is not None]
    found += [Restraint(Tie.FROZEN, task) for task, p in plan.schedule.items() if plan.is_frozen(p)]
    found += [Restraint(Tie.TIME, task) for task, p in plan.schedule.items() if p.pinned_time and task not in started]
    found += [Restraint(Tie.RESOURCES, task) for task, p in plan.schedule.items() if p.pinned_resources]
    return list(dict.fromkeys(found))


def release(plan: Plan, released: Collection[Restraint]) -> Plan:
    """The plan without these pins and lags, and thawed from the first of these frozen tasks on."""
    gone = set(released)
    links = tuple(
        replace(link, max_lag=None) if Restraint(Tie.MAX_LAG, link.after, link.before) in gone else link
        for link in plan.links
        if Restraint(Tie.LINK, link.after, link.before) not in gone
    )
    unpinned = (
        replace(
            placement,
            pinned_time=placement.pinned_time and Restraint(Tie.TIME, task) not in gone,
            pinned_resources=placement.pinned_resources and Restraint(Tie.RESOURCES, task) not in gone,
        )
        for task in {restraint.task for restraint in gone}
        if (placement := plan.schedule.get(task))
    )
    if thawed := [plan.schedule[restraint.task].start for restraint in gone if restraint.kind is Tie.FROZEN]:
        plan = frozen_until(plan, min(plan.free_from, *thawed))
    return (plan if links == plan.links else replace(plan, links=links)).with_placements(unpinned)


def restraint_words(plan: Plan, restraint: Restraint) -> str:
    """`the pinned time of Wheel turning on 9548`."""
    task, before = task_name(plan, restraint.task), task_name(plan, restraint.before or restraint.task)
    if restraint.kind is Tie.FROZEN:
        return f"the frozen period from {when(plan, plan.schedule[restraint.task].start)}, when {task} starts"
    return {
        Tie.TIME: f"the pinned time of {task}",
        Tie.RESOURCES: f"the pinned resources of {task}",
        Tie.MAX_LAG: f"the longest wait between {before} and {task}",
        Tie.LINK: f"the link from {before} to {task}",
    }[restraint.kind]
