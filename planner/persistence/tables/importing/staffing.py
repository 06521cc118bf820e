"""Giving a task the resources that a row names."""

from collections.abc import Sequence
from dataclasses import replace

from planner.domain import limits
from planner.domain.checker import check_alone
from planner.domain.edits import reassigned
from planner.domain.model import Placement, ResourceId, TaskId, Use
from planner.domain.plan import Plan
from planner.domain.slots import place_at
from planner.domain.slots.matching import match
from planner.domain.spans import Minute


def restaffed(plan: Plan, old: Placement, wanted: Sequence[ResourceId]) -> Placement:
    """One who takes another's place takes over that stint. Any other change shares out the task anew."""
    gone = [key for key in dict.fromkeys(use.resource for use in old.uses) if key not in wanted]
    new = [key for key in wanted if key not in old.resources]
    if not new:
        return replace(old, uses=tuple(use for use in old.uses if use.resource not in gone))
    if len(new) == len(gone):
        needs, swapped = plan.mode_of(old).needs, old
        for key in gone:
            skills = [needs[use.need].skill for use in old.uses if use.resource == key]
            was = plan.resource[key]
            heir = max(new, key=lambda r: (plan.resource[r].kind is was.kind, sum(map(plan.resource[r].has, skills))))
            new.remove(heir)
            swapped = reassigned(plan, swapped, key, heir)
        return swapped
    fresh = staffed(plan, old.task, old.start, None, wanted)
    return replace(fresh, pinned_time=old.pinned_time, pinned_resources=old.pinned_resources)


def staffed(plan: Plan, task: TaskId, start: Minute, end: Minute | None, resources: Sequence[ResourceId]) -> Placement:
    """In the mode and with the pauses that fit best. More mechanics than places hand over, as their shifts allow."""
    work, options = plan.task[task], []
    calendars = dict.fromkeys(plan.resource[key].calendar for key in resources if work.pausable)
    for mode in range(len(work.modes)):
        for calendar in dict.fromkeys((None, *calendars)):
            working = plan.work_from(start, work.modes[mode].duration, calendar)
            finish = working[-1][1] if working else start
            options.append(_seated(plan, Placement(task, start, finish, (), mode, calendar), resources))
    if all(len(option.uses) < len(resources) for option in options):
        options.append(place_at(_narrowed(plan, task, resources), task, start))
    if len(options) == 1:
        return options[0]
    return min(options, key=lambda p: (-len(p.resources), end not in (None, p.end), len(check_alone(plan, p))))


def _seated(plan: Plan, placement: Placement, resources: Sequence[ResourceId]) -> Placement:
    """Each from start to end. One who lacks the skill takes a place that is left, for the checker to mark."""
    needs = plan.mode_of(placement).needs
    seats = [index for index, need in enumerate(needs) for _ in range(min(need.count, len(resources)))]
    holders: dict[ResourceId, int] = {}

    def able(seat: int) -> list[ResourceId]:
        return [key for key in resources if plan.resource[key].has(needs[seats[seat]].skill)]

    empty = [seat for seat in range(len(seats)) if not match(seat, able, holders)]
    holders.update(zip([key for key in resources if key not in holders], empty, strict=False))
    uses = (Use(key, seats[holders[key]], placement.start, placement.end) for key in resources if key in holders)
    return replace(placement, uses=tuple(sorted(uses, key=lambda use: use.need)))


def _narrowed(plan: Plan, task: TaskId, resources: Sequence[ResourceId]) -> Plan:
    job = replace(plan.job_of[task], tasks=(plan.task[task],))
    only = tuple(plan.resource[key] for key in resources)
    return Plan(plan.start, "", plan.timezone, -limits.MINUTES, calendars=plan.calendars, resources=only, jobs=(job,))
