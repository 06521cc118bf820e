"""Mechanics, tracks and machines, and when they are away."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from itertools import count, islice
from typing import NamedTuple

from planner.domain import limits
from planner.domain.disruptions.settling import settled_if_started
from planner.domain.model import Kind, Placement, Resource, ResourceId
from planner.domain.parts import nudged
from planner.domain.plan import Plan
from planner.domain.refusal import require, require_room, require_times, require_valid
from planner.domain.setup.naming import sound, with_part
from planner.domain.setup.skills import all_skills, respelled, tasks_needing
from planner.domain.spans import Minute, merge, subtract
from planner.domain.validation import check_resource
from planner.domain.values import shown
from planner.domain.wording import counted


class Absence(NamedTuple):
    resource: ResourceId
    start: Minute
    end: Minute


def add_resource(plan: Plan, resource: Resource) -> Plan:
    """It comes last. An id counts as a skill, so one that is made up for it is none that others have."""
    require_room("resources", len(plan.resources) + 1, limits.RESOURCES)
    require_valid(lambda part: check_resource(plan, part), resource)
    held = {skill for other in plan.resources for skill in other.skills}
    return replace(plan, resources=with_part(plan.resources, None, resource, held))


def add_several(plan: Plan, like: Resource, how_many: int) -> Plan:
    """Named `Fitter 1`, `Fitter 2` and so on after `Fitter`, passing over the names in use.

    With no skill given they have `fitter`, so that a task can ask for any of them.
    """
    require(like.name.strip(), "Give them a name.", "name")
    stem, taken = re.sub(r" [0-9]+$", "", like.name.strip()), {resource.label for resource in plan.resources}
    like = replace(like, skills=like.skills or (stem.lower(),))
    for name in islice((name for number in count(1) if (name := f"{stem} {number}") not in taken), how_many):
        plan = add_resource(plan, replace(like, id="", name=name))
    return plan


def change_resource(plan: Plan, old: ResourceId, resource: Resource) -> Plan:
    """Placed work stays where it is, for the checker to mark. A new id is followed everywhere."""
    require_kind(plan, old, resource.kind)
    require(resource.id, "It needs an id.", "id")
    require_valid(lambda part: check_resource(plan, part), resource)
    changed = replace(plan, resources=with_part(plan.resources, old, resource))
    if resource.id == old:
        return changed
    require(resource.id not in all_skills(plan), f"{shown(resource.id)} is a skill.", "id")
    return _followed(respelled(changed, old, resource.id), old, resource.id)


def require_kind(plan: Plan, key: ResourceId, kind: Kind) -> None:
    require(kind is Kind.TRACK or not plan.is_block(key), "A block of the line must be a track.", "kind")


def move_resources(plan: Plan, resources: Collection[ResourceId], step: int) -> Plan:
    """One place up (−1) or down (1) the list, which is the order of the charts' rows."""
    return replace(plan, resources=nudged(plan.resources, resources, step))


def remove_resources(plan: Plan, gone: Collection[ResourceId]) -> Plan:
    """Their tasks keep their times, and are short of them until the plan is mended."""
    for block in plan.line.blocks if plan.line else ():
        require(block not in gone, f"{plan.resource[block].label} is a block of the line. Delete its station first.")
    short = [replace(p, uses=tuple(use for use in p.uses if use.resource not in gone)) for p in _using(plan, gone)]
    plan = replace(
        plan.with_placements(short),
        resources=tuple(resource for resource in plan.resources if resource.id not in gone),
        upkeep=tuple(upkeep for upkeep in plan.upkeep if upkeep.block not in gone),
    )
    return settled_if_started(plan, (placement.task for placement in short))


def loss_of_resources(plan: Plan, gone: Collection[ResourceId]) -> str:
    """What removing them would affect."""
    using = _using(plan, gone)
    started = sum(map(plan.has_started, using))
    held = {skill for key in gone for skill in (key, *plan.resource[key].skills)}
    stranded = tasks_needing(plan, (s for s in held if all(other.id in gone for other in plan.with_skill(s))))
    effects = (
        (len(using) - started, "planned task", "would be left short, until you mend or optimise the plan."),
        (started, "started task", "would count as not started from where it was left short."),
        (stranded, "task", "would need what no other resource can do."),
        (sum(upkeep.block in gone for upkeep in plan.upkeep), "upkeep plan", "would be deleted too."),
    )
    return "\n".join(f"{counted(number, noun)} {effect}" for number, noun, effect in effects if number)


def absences(plan: Plan) -> list[Absence]:
    listed = (Absence(resource.id, *span) for resource in plan.resources for span in merge(resource.down))
    return sorted(listed, key=lambda absence: absence.start)


def checked_absence(absence: Absence) -> Absence:
    require_times(start=absence.start, end=absence.end)
    require(absence.start < absence.end, "It must end after it begins.", "end")
    return absence


def replace_absences(plan: Plan, old: Iterable[Absence], new: Sequence[Absence]) -> Plan:
    """Those that touch become one. Started work that a new one falls in is split there, as when one is recorded."""
    resources = dict(plan.resource)
    for key, start, end in old:
        resources[key] = replace(resources[key], down=tuple(subtract(merge(resources[key].down), [(start, end)])))
    for key, start, end in map(checked_absence, new):
        resources[key] = replace(resources[key], down=tuple(merge([*resources[key].down, (start, end)])))
    hit = _using(plan, {absence.resource for absence in new})
    return settled_if_started(sound(replace(plan, resources=tuple(resources.values()))), (p.task for p in hit))


def _using(plan: Plan, resources: Collection[ResourceId]) -> list[Placement]:
    return [p for p in plan.schedule.values() if any(use.resource in resources for use in p.uses)]


def _followed(plan: Plan, old: ResourceId, new: ResourceId) -> Plan:
    def key(was: ResourceId) -> ResourceId:
        return new if was == old else was

    moved = (replace(p, uses=tuple(u._replace(resource=key(u.resource)) for u in p.uses)) for p in _using(plan, [old]))
    return replace(
        plan.with_placements(moved),
        line=plan.line and replace(plan.line, blocks=tuple(map(key, plan.line.blocks))),
        upkeep=tuple(replace(upkeep, block=key(upkeep.block)) for upkeep in plan.upkeep),
    )
