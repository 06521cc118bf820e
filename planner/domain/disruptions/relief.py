"""Whether a colleague can take over started work, so that it need not be broken off."""

from collections import defaultdict
from collections.abc import Iterable

from planner.domain.checker import kept_resources
from planner.domain.conflicts import Conflict, Rule
from planner.domain.line.stations import crowded
from planner.domain.model import Kind, ResourceId
from planner.domain.occupancy import held
from planner.domain.plan import Plan
from planner.domain.spans import Span, clip, merge, subtract

_Gap = tuple[str, list[Span]]  # a skill, and when one mechanic with it is missing


def relievable(plan: Plan, conflicts: Iterable[Conflict]) -> set[Conflict]:
    """The absences from started work that a solver is sure to find relief for, whichever it deals with first."""
    gaps = {conflict: found for conflict in conflicts if (found := _gaps(plan, conflict))}
    if not gaps:
        return set()
    wanted = [span for found in gaps.values() for _, spans in found for span in spans]
    busy = _busy(plan)

    def is_covered(skill: str, gap: Span) -> bool:
        able = (resource for resource in plan.with_skill(skill) if resource.kind is Kind.MECHANIC)
        free = [span for one in able for span in subtract(plan.available(one, *gap), merge(busy[one.id]))]
        rivals = clip(wanted, *gap)
        return not any(subtract(crowded(rivals, depth), crowded(free, depth)) for depth in range(len(rivals)))

    return {
        conflict
        for conflict, found in gaps.items()
        if all(is_covered(skill, span) for skill, spans in found for span in spans)
    }


def _gaps(plan: Plan, conflict: Conflict) -> list[_Gap]:
    """Nothing, unless the conflict is the absence of a mechanic who may hand over."""
    # Nobody is known to have stood in during an absence that is past, whereas the next shift takes over unasked.
    if not (conflict.rule is Rule.OFF_SHIFT or (conflict.rule is Rule.DOWN and conflict.span[0] >= plan.now)):
        return []
    placement, resource = plan.schedule[conflict.tasks[0]], plan.resource[conflict.resource or ""]
    needs, working = plan.mode_of(placement).needs, plan.working(placement)
    uses = [use for use in placement.uses if use.resource == resource.id]
    if resource.kind is not Kind.MECHANIC or not all(needs[use.need].handover for use in uses):
        return []
    present = plan.available(resource, placement.start, placement.end)
    shares = [clip(working, use.start, use.end) for use in uses]
    away = [subtract(share, present) for share in shares]
    needed = resource.id in kept_resources(plan, placement) or placement.calendar is not None
    if needed and away == shares:
        return []
    return [(needs[use.need].skill, spans) for use, spans in zip(uses, away, strict=True)]


def _busy(plan: Plan) -> dict[ResourceId, list[Span]]:
    busy: dict[ResourceId, list[Span]] = defaultdict(list)
    for placement in plan.schedule.values():
        if plan.keeps_its_time(placement):
            working = plan.working(placement)
            for use in placement.uses:
                busy[use.resource] += held(plan, placement, use, working)
    return busy
