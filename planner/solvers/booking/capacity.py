"""The figures of the views. Each is one small change to the day's solved program."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from functools import partial

from planner.domain.booking.repairs import Repair
from planner.domain.booking.views import DayPart, DayView, Room, Share, Totals, Views, week_of
from planner.domain.model import JobId
from planner.domain.spans import Span, clip, length
from planner.solvers.booking.desk import Desk
from planner.solvers.booking.program import TOLERANCE, Program
from planner.solvers.booking.spreading import work_on


def views(desk: Desk, day: date, parts: Sequence[DayPart] = (DayPart.WHOLE,), week: bool = False) -> Views:
    return Views(day_view(desk, day, parts), tuple(day_view(desk, one, ()).totals for one in week_of(day) if week))


def day_view(desk: Desk, day: date, parts: Sequence[DayPart] = (DayPart.WHOLE,)) -> DayView:
    """Repairs of several days keep their share of the day: only the questions shift them to make room."""
    plan, ledger = desk.plan, desk.ledger
    work = work_on(ledger, day)
    program = ledger.program(DayPart.WHOLE.on(plan, day), [today for today, _ in work if today.parts])
    booked = defaultdict[str, float](float)
    for part in (part for repair in program.repairs for part in repair.parts):
        booked[part.skill] += part.work
    skills = sorted({*ledger.workforce.skills, *booked})
    capacity = sum(interval.capacity(group) for interval in program.intervals for group in interval.supply)
    rooms = {part: {skill: room(program, skill, part.on(plan, day)) for skill in skills} for part in parts}
    totals = Totals(day, sum(booked.values()), capacity, program.shortage)
    return DayView(totals, dict(booked), rooms, tuple(_shares(work)))


def room(program: Program, skill: str, span: Span) -> Room:
    start, end = span
    staffed = any(
        skill in group for one in program.intervals if one.start < end and one.end > start for group in one.supply
    )
    available = program.available(skill, *span) if staffed else 0.0
    less = partial(_removable, [(one.start, one.end) for one in program.intervals], skill, span)
    if not program.shortage or not any(map(less, program.repairs)):
        return Room(available, 0.0)
    caused = program.shortage - program.shortage_without(less, *span)
    return Room(available, caused if caused > TOLERANCE else 0.0)


def _removable(hours: list[Span], skill: str, span: Span, repair: Repair) -> dict[int, float]:
    """By part, the most of a repair's work of one skill that can lie in a period: all, or what its speed allows."""
    parts = {index: part for index, part in enumerate(repair.parts) if part.skill == skill}
    if not parts or (span[0] <= repair.release and repair.due <= span[1]):
        return {index: part.work for index, part in parts.items()}
    minutes: float = length(clip(hours, max(span[0], repair.release), min(span[1], repair.due)))
    removed = {}
    for index, part in sorted(parts.items(), key=lambda item: -item[1].crew):
        if minutes > 0:
            removed[index] = min(part.work, part.crew * minutes)
            minutes -= removed[index] / part.crew
    return removed


def _shares(work: Sequence[tuple[Repair, Repair]]) -> Iterator[Share]:
    """By job and skill, in order of due times, but first the jobs that stay beyond the day."""
    least, left = defaultdict[tuple[JobId, str], float](float), defaultdict[tuple[JobId, str], float](float)
    for pair in sorted(work, key=lambda pair: (pair[0].due == pair[1].due, pair[1].due)):
        for repair, sums in zip(pair, (least, left), strict=True):
            for part in repair.parts:
                sums[repair.job, part.skill] += part.work
    return (Share(*key, least[key], max(least[key], minutes)) for key, minutes in left.items())
