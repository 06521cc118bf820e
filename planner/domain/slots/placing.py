"""Putting a task down at a chosen time, with resources chosen for it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from planner.domain.checker import check_alone
from planner.domain.edits import moved
from planner.domain.model import Need, Placement, ResourceId, TaskId, Use
from planner.domain.occupancy import Occupancy
from planner.domain.plan import Plan
from planner.domain.slots.glance import Glance
from planner.domain.slots.leeway import leeway
from planner.domain.slots.staffing import earliest
from planner.domain.slots.ways import Way, Ways, taking
from planner.domain.spans import Minute, length


def eligible(plan: Plan, task: TaskId, instead_of: ResourceId | None = None) -> list[ResourceId]:
    """The resources with a skill that a task needs in any mode: for any need, or for those that one now meets."""
    placement = plan.schedule.get(task)
    met = {use.need for use in placement.uses if use.resource == instead_of} if placement else set()
    needs = (need for mode in plan.task[task].modes for at, need in enumerate(mode.needs) if not met or at in met)
    able = {resource.id for need in needs for resource in plan.with_skill(need.skill)}
    return [resource.id for resource in plan.resources if resource.id in able]


def place_at(plan: Plan, task: TaskId, start: Minute, on: ResourceId | None = None) -> Placement:
    """The task at exactly this time and on this resource, with free resources for the rest if there are any.

    Otherwise it takes those who are on shift but busy, and failing that anyone: the checker then says what is wrong.
    """
    ways, known, links = Ways(plan).of(plan.task[task]), familiar(plan, task, start), leeway(plan, task)
    glance = Glance(Occupancy.of(plan))
    for busy_will_do in (False, True):
        glance.at(task, start, lambda _, resource, anyone=busy_will_do: anyone or resource is None)  # type: ignore[misc]
        if found := [placement for way in ways for placement in _staffed(glance, task, way, start, on, known)]:
            index, ends = glance.index, range(links.first_end, links.last_end + 1)
            best = min(found, key=lambda p: (bool(index.in_job(p)), p.end not in ends, p.end, len(p.uses)))
            return with_pins(best, plan.schedule.get(task))
    return with_pins(_anyhow(glance.at(task, start), task, start, on, known), plan.schedule.get(task))


def familiar(plan: Plan, task: TaskId, start: Minute) -> list[ResourceId]:
    """The resources that a task has, then those that its job has nearest to a minute."""
    placed = (plan.schedule[other.id] for other in plan.job_of[task].tasks if other.id in plan.schedule)
    nearest = sorted(placed, key=lambda placement: (placement.task != task, abs(placement.start - start)))
    return list(dict.fromkeys(use.resource for placement in nearest[:6] for use in placement.uses))


def with_pins(new: Placement, old: Placement | None) -> Placement:
    if old is None or (old.pinned_time, old.pinned_resources) == (new.pinned_time, new.pinned_resources):
        return new
    return replace(new, pinned_time=old.pinned_time, pinned_resources=old.pinned_resources)


def _staffed(
    glance: Glance, task: TaskId, way: Way, start: Minute, on: ResourceId | None, known: Sequence[ResourceId]
) -> Iterator[Placement]:
    variants = [way] if on is None or not way.duration else taking(way, on)
    whole = [found for variant in variants if (found := earliest(glance, task, variant, start, start, known))]
    yield from whole
    if on is not None and not whole and (found := earliest(glance, task, way, start, start, known)):
        yield from _begun_by(glance, found, way, on)


def _begun_by(glance: Glance, found: Placement, way: Way, mechanic: ResourceId) -> Iterator[Placement]:
    """With a mechanic who cannot stay to the end doing the first part, if the task may be handed over."""
    needs = {demand.need for demand in way.demands if mechanic in demand.candidates and not demand.stays}
    if not needs or (until := glance.resources[mechanic].until(found.start)) == found.start:
        return
    if any(use.resource == mechanic and use.start == found.start for use in found.uses):
        yield found
        return
    for use in (use for use in found.uses if use.need in needs and use.start == found.start):
        relief = min(until, use.end, *(own.start for own in found.uses if own.resource == mechanic))
        stints = [use._replace(resource=mechanic, end=relief), *[use._replace(start=relief)] * (relief < use.end)]
        uses = sorted([*(other for other in found.uses if other is not use), *stints], key=lambda u: (u.need, u.start))
        if check_alone(glance.plan, begun := replace(found, uses=tuple(uses))) == check_alone(glance.plan, found):
            yield begun


def _anyhow(
    glance: Glance, task: TaskId, start: Minute, on: ResourceId | None, known: Sequence[ResourceId]
) -> Placement:
    """Without a pause or a handover, with whoever is free for most of it. Needs that nobody can meet stay short."""
    plan = glance.plan
    old, modes = plan.schedule.get(task), plan.task[task].modes
    if old is not None and old.pinned_resources:
        return moved(plan, old, start)

    def misfit(need: Need) -> int:
        """0 if the chosen resource has the skill, 1 if it is at least the right kind of thing."""
        able = plan.with_skill(need.skill)
        if on is None or plan.resource[on].has(need.skill):
            return 0
        return 1 if not able or any(other.kind is plan.resource[on].kind for other in able) else 2

    mode = min(range(len(modes)), key=lambda at: min(map(misfit, modes[at].needs), default=2))
    needs, end = modes[mode].needs, start + modes[mode].duration
    glance.reach(end)
    uses: list[Use] = []
    if on is not None and needs and misfit(best := min(needs, key=misfit)) < 2:
        uses.append(Use(on, needs.index(best), start, end))
    for at, need in sorted(enumerate(needs), key=lambda entry: len(plan.with_skill(entry[1].skill))):
        taken = {use.resource for use in uses}
        able = [resource.id for resource in plan.with_skill(need.skill) if resource.id not in taken]
        able.sort(key=lambda key: (-length(glance.resources[key].between(start, end)), key not in known))
        uses += [Use(key, at, start, end) for key in able[: need.count - sum(use.need == at for use in uses)]]
    return Placement(task, start, end, tuple(sorted(uses, key=lambda use: use.need)), mode)
