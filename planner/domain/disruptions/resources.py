"""Tracks, machines and mechanics that drop out, come back or are added."""

from collections.abc import Iterable
from dataclasses import replace

from planner.domain.disruptions.settling import settled
from planner.domain.model import Resource, ResourceId
from planner.domain.parts import fresh_id
from planner.domain.plan import Plan
from planner.domain.refusal import checked_name, require, require_times
from planner.domain.spans import Minute, Span, merge


def add_outage(plan: Plan, resource: ResourceId, start: Minute, end: Minute) -> Plan:
    """Outages that touch become one."""
    require_times(start=start, end=end)
    require(start < end, "It must be back after it drops out.", "end")
    return settled(_with_outages(plan, resource, [*plan.resource[resource].down, (start, end)]))


def change_outage(plan: Plan, resource: ResourceId, outage: Span, start: Minute, end: Minute) -> Plan:
    return add_outage(_without(plan, resource, outage), resource, start, end)


def remove_outage(plan: Plan, resource: ResourceId, outage: Span) -> Plan:
    return settled(_without(plan, resource, outage))


def add_resource_like(plan: Plan, like: ResourceId, name: str, calendar: str | None) -> Plan:
    """One more that can do the same work, listed after its model. With no calendar it is always there."""
    name, model = checked_name(name, plan.resources), plan.resource[like]
    require(calendar is None or calendar in plan.hours, "The plan has no such shift.", "calendar")
    needed = {need.skill for task in plan.task.values() for mode in task.modes for need in mode.needs}
    stands_in = like in needed and not plan.is_block(like)  # where tasks ask for it by its id
    skills = tuple(dict.fromkeys((*model.skills, like))) if stands_in else model.skills
    key = fresh_id(name, needed.union(plan.resource, *(resource.skills for resource in plan.resources)))
    added = Resource(key, model.kind, skills, calendar, efficiency=model.efficiency, name=name)
    place = plan.resources.index(model) + 1
    return settled(replace(plan, resources=(*plan.resources[:place], added, *plan.resources[place:])))


def _without(plan: Plan, resource: ResourceId, outage: Span) -> Plan:
    outages = merge(plan.resource[resource].down)
    require(outage in outages, f"{plan.resource[resource].label} has no such outage.", "outage")
    return _with_outages(plan, resource, (other for other in outages if other != outage))


def _with_outages(plan: Plan, resource: ResourceId, outages: Iterable[Span]) -> Plan:
    changed = replace(plan.resource[resource], down=tuple(merge(outages)))
    return replace(plan, resources=tuple({**plan.resource, resource: changed}.values()))
