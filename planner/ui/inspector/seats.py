"""Who does a task and where, and who else could."""

from collections.abc import Iterator
from typing import NamedTuple

from planner.domain import wording
from planner.domain.model import Kind, Placement, ResourceId, Use
from planner.domain.occupancy import Occupancy, held
from planner.domain.plan import Plan
from planner.domain.slots import eligible
from planner.domain.spans import Span, clip, subtract


class Seat(NamedTuple):
    need: int
    resource: ResourceId | None  # None where the task is short of one


def seats(plan: Plan, placement: Placement) -> Iterator[Seat]:
    for index, need in enumerate(plan.mode_of(placement).needs):
        taken = dict.fromkeys(use.resource for use in placement.uses if use.need == index)
        yield from (Seat(index, resource) for resource in taken)
        if len(taken) < need.count and placement.start < placement.end:
            yield Seat(index, None)


def options(plan: Plan, placement: Placement, seat: Seat) -> list[tuple[str, ResourceId | None]]:
    """The one who has the seat, then those who are free to take it, then the rest with what keeps them."""
    stints = [use for use in placement.uses if (use.need, use.resource) == seat]
    span = (
        min((use.start for use in stints), default=placement.start),
        max((use.end for use in stints), default=placement.end),
    )
    if seat.resource is None:
        able = [resource.id for resource in plan.with_skill(plan.mode_of(placement).needs[seat.need].skill)]
        own = "None chosen"
    else:
        able, own = eligible(plan, placement.task, seat.resource), plan.resource[seat.resource].label
        if span != (placement.start, placement.end):
            own += f" ({wording.clock_time(plan, span[0])}–{wording.clock_time(plan, span[1])})"
    others = [(_hindrance(plan, placement, key, span), key) for key in able if key not in placement.resources]
    others.sort(key=lambda other: bool(other[0]))
    return [(own, seat.resource), *((f"{plan.resource[key].label} – {state or 'free'}", key) for state, key in others)]


def _hindrance(plan: Plan, placement: Placement, key: ResourceId, span: Span) -> str:
    resource, working = plan.resource[key], clip(plan.working(placement), *span)
    person = resource.kind is Kind.MECHANIC
    if subtract(working, plan.on_shift(resource, *span)):
        return "off shift" if person else "closed"
    if subtract(working, plan.available(resource, *span)):
        return "absent" if person else "down"
    for part in held(plan, placement, Use(key, 0, *span), working):
        for _, _, task in Occupancy.of(plan).holding(key, *part):
            return f"busy with {plan.job_of[task].label}"
    return ""
