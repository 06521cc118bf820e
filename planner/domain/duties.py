"""What one mechanic, track or machine has to do, day by day."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from typing import NamedTuple

from planner.domain.model import Kind, Placement, Resource
from planner.domain.occupancy import stints
from planner.domain.plan import Plan
from planner.domain.spans import DAY, HOUR, Span, clip, merge

_LONGEST_BREAK = 4 * HOUR
_LONGEST_SHIFT = 18 * HOUR  # longer hours are those of something that is simply open


class Duty(NamedTuple):
    """An unbroken stint on a task. It may reach beyond the day that it is listed on."""

    span: Span
    placement: Placement


class WorkDay(NamedTuple):
    day: date
    span: Span
    duties: list[Duty]


def work_days(plan: Plan, resource: Resource, placements: Iterable[Placement], period: Span | None) -> list[WorkDay]:
    """The days with work. A mechanic's night shift belongs wholly to the day on which it begins.

    So a period of whole days takes whole shifts, and one with clock times takes the duties that it touches.
    """
    duties = sorted(_duties(plan, resource, placements), key=lambda duty: (duty.span, duty.placement.task))
    spans: dict[date, Span] = {}

    def span_of(day: date) -> Span:
        if day not in spans:
            spans[day] = _day_begins(plan, resource, day), _day_begins(plan, resource, day + timedelta(days=1))
        return spans[day]

    if period is not None:
        days = ((minute, plan.clock.local(minute).date()) for minute in period)
        since, until = (span_of(day)[0] if minute == plan.clock.at(day) else minute for minute, day in days)
        period = since, until
    listed: dict[date, list[Duty]] = defaultdict(list)
    for duty in duties:
        start, end = duty.span[0], max(duty.span[1], duty.span[0] + 1)
        for since, until in clip([(start, end)], *period or (start, end)):
            day = plan.clock.local(since).date() - timedelta(days=1)
            while span_of(day)[0] < until:
                if span_of(day)[1] > since:
                    listed[day].append(duty)
                day += timedelta(days=1)
    return [WorkDay(day, spans[day], listed[day]) for day in sorted(listed)]


def _duties(plan: Plan, resource: Resource, placements: Iterable[Placement]) -> Iterator[Duty]:
    for placement in placements:
        spans = stints(plan, placement, resource.id) or [(placement.start, placement.end)]
        yield from (Duty(span, placement) for span in spans)


def _day_begins(plan: Plan, resource: Resource, day: date) -> int:
    """At midnight, or when the shift that runs through it is over."""
    midnight = plan.clock.at(day)
    if resource.kind is Kind.MECHANIC:
        hours = plan.on_shift(resource, midnight - DAY, midnight + DAY)
        for start, rested in merge((start, end + _LONGEST_BREAK) for start, end in hours):
            if start < midnight < (end := rested - _LONGEST_BREAK) and end - start <= _LONGEST_SHIFT:
                return end
    return midnight
