"""Moving a task to another time on the same tracks and machines, with whichever mechanics are free then."""

from planner.domain.checker import check_move
from planner.domain.model import Kind, Placement, ResourceId
from planner.domain.occupancy import Occupancy
from planner.domain.plan import Plan
from planner.domain.slots.glance import Glance
from planner.domain.slots.placing import familiar, with_pins
from planner.domain.slots.staffing import earliest
from planner.domain.slots.starts import fitting_starts, staffed_starts
from planner.domain.slots.ways import Way, Ways, taking
from planner.domain.spans import Minute, Span, merge


def with_free_mechanics(plan: Plan, placement: Placement, start: Minute, kept: ResourceId | None = None) -> Placement:
    """A placement that was moved to `start`, with other mechanics if they let it start then or end a conflict.

    It keeps its mode, its tracks and machines, pinned resources and the one that is `kept`.
    """
    task, ways = placement.task, _ways(plan, placement, kept)
    if not ways or (placement.start == start and not check_move(plan, [placement])):
        return placement
    glance, known = Glance(Occupancy.of(plan)), familiar(plan, task, start)
    glance.at(task, start, lambda _, resource: resource == kept or resource not in glance.mechanics)
    found = [new for way in ways if (new := earliest(glance, task, way, start, start, known))]
    found.sort(key=lambda new: (new.end, len(new.uses)))
    best = min([placement, *found], key=lambda new: (new.start != start, len(check_move(plan, [new]))))
    return with_pins(best, placement)


def starts_with_free_mechanics(
    plan: Plan, placement: Placement, span: Span, kept: ResourceId | None = None
) -> list[Span]:
    """The starts within a span at which `with_free_mechanics` leaves no conflict."""
    others = (part for way in _ways(plan, placement, kept) for part in staffed_starts(plan, placement, way, span))
    return merge([*fitting_starts(plan, placement, span), *others])


def _ways(plan: Plan, placement: Placement, kept: ResourceId | None) -> list[Way]:
    """None if there is no mechanic who could be exchanged."""
    staying = {key for key in placement.resources if key == kept or plan.resource[key].kind is not Kind.MECHANIC}
    if placement.pinned_resources or staying == placement.resources:
        return []
    ways = [way for way in Ways(plan).of(plan.task[placement.task]) if way.mode == placement.mode and way.duration]
    for resource in sorted(staying):
        ways = [variant for way in ways for variant in taking(way, resource)]
    return ways
