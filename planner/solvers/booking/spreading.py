"""The work of each day, with that of repairs of several days put as late as possible."""

from collections.abc import Mapping
from datetime import date, timedelta
from weakref import WeakKeyDictionary

from planner.domain.booking.repairs import Repair
from planner.domain.booking.views import DayPart, week_of
from planner.domain.spans import DAY, Minute, Span, length
from planner.solvers.booking.ledger import Ledger
from planner.solvers.booking.program import TOLERANCE, Program

_MARGINS = (35, 14, 7, 3)  # days on each side of the week
_MOST_PARTS = 600

_latest: WeakKeyDictionary[Program, Mapping[tuple[int, int], Mapping[Minute, float]]] = WeakKeyDictionary()


def work_on(ledger: Ledger, day: date) -> list[tuple[Repair, Repair]]:
    """Each repair that is in on a day, twice: with the work that falls on the day, and with what is left by then.

    Work that fits on none of a repair's days falls on its last, where it shows as a shortage.
    """
    start, end = DayPart.WHOLE.on(ledger.plan, day)
    present = ledger.during(start, end)
    if all(start <= repair.release and repair.due <= end for repair in present):
        return [(repair, repair) for repair in present]
    days = _stretch(ledger, day)
    first, last = ledger.plan.clock.at(days[0]), ledger.plan.clock.at(days[-1], DAY)
    repairs = ledger.during(first, last)
    program = ledger.program((first, last), [_before(ledger, repair, last) for repair in repairs])
    if program not in _latest:
        _latest[program] = program.latest([ledger.plan.clock.at(one) for one in days])
    work = []
    for index, repair in enumerate(repairs):
        if repair.release < end and repair.due > start:
            today, left = [], []
            for number, part in enumerate(repair.parts):
                done = _latest[program].get((index, number), {})
                rest = part.work - sum(minutes for since, minutes in done.items() if since < start)
                if repair.release < first:
                    unfitted = program.repairs[index].parts[number].work - sum(done.values())
                    rest -= min(unfitted, part.crew * _staffed(ledger, part.skill, (repair.release, first)))
                least = rest if repair.due <= end else done.get(start, 0.0)
                today += [part._replace(work=least)] * (least > TOLERANCE)
                left += [part._replace(work=rest)] * (rest > TOLERANCE)
            within = repair.between(max(start, repair.release), min(end, repair.due))
            work.append((within._replace(parts=tuple(today)), repair._replace(parts=tuple(left))))
    return work


def _stretch(ledger: Ledger, day: date) -> list[date]:
    """The days that overlapping repairs tie to this one. Beyond its week, only as many as are quickly solved."""
    clock, week = ledger.plan.clock, week_of(day)

    def during(first: date, last: date) -> list[Repair]:
        return ledger.during(clock.at(first), clock.at(last, DAY))

    reaches = [(week[0] - timedelta(days), week[-1] + timedelta(days)) for days in _MARGINS]
    small = (reach for reach in reaches if sum(len(repair.parts) for repair in during(*reach)) <= _MOST_PARTS)
    earliest, latest = next(small, reaches[-1])
    tied, (first, last) = None, (day, day)
    while tied != (first, last):
        tied, around = (first, last), during(first, last)
        first = max(earliest, min(first, clock.local(min(repair.release for repair in around)).date()))
        last = min(latest, max(last, clock.local(max(repair.due for repair in around) - 1).date()))
    return [first + timedelta(days) for days in range((last - first).days + 1)]


def _before(ledger: Ledger, repair: Repair, end: Minute) -> Repair:
    """Less the work that its own speed allows after a time."""
    if repair.due <= end:
        return repair
    parts, used = [], 0.0
    for part in repair.parts:
        later = min(part.work, part.crew * max(0, _staffed(ledger, part.skill, (end, repair.due)) - used))
        used += later / part.crew
        parts.append(part._replace(work=part.work - later))
    return repair._replace(parts=tuple(parts))


def _staffed(ledger: Ledger, skill: str, span: Span) -> int:
    return length(ledger.workforce.staffed([skill], *span))
