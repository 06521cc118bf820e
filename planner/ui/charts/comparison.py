"""Two plans on one chart: what differs stands out, with ghosts at the other plan's places."""

from collections.abc import Mapping
from typing import NamedTuple

from planner.domain.model import Placement, TaskId
from planner.domain.plan import Plan
from planner.ui.charts.layout import Chart, View, lay_out


class Comparison(NamedTuple):
    differing: frozenset[TaskId]
    ghosts: Mapping[View, Chart]  # of the other plan, with only the tasks that differ
    other: Plan


def compare(plan: Plan, other: Plan) -> Comparison:
    here, there = plan.schedule, other.schedule
    unequal = (task for task in {*here, *there} if here.get(task) != there.get(task))  # the quick test first
    differing = frozenset(task for task in unequal if place(here.get(task)) != place(there.get(task)))
    ghostly = other.with_schedule({task: placement for task, placement in there.items() if task in differing})
    return Comparison(differing, {view: lay_out(ghostly, view) for view in View}, other)


def place(placement: Placement | None) -> object:
    """When and with whom, whatever the pins."""
    return placement and (placement.start, placement.end, {(u.resource, u.start, u.end) for u in placement.uses})
