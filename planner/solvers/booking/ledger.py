"""A plan's booked work, and warm programs for the stretches of it that have been asked about."""

from collections.abc import Callable, Collection, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

from planner.domain.booking.repairs import Repair, booked_repairs
from planner.domain.booking.workforce import Workforce
from planner.domain.plan import Plan
from planner.domain.spans import DAY, WEEK, Minute, Span, length
from planner.solvers.booking.program import TOLERANCE, Joined, Program

FURTHEST = 53 * WEEK  # that the desk looks ahead
_KEPT = 48  # programs
_MOST_TIED = 300  # the `_size` up to which tied days are solved whole: about a week of a small garage
_MOST_REPAIRS = 1000  # beyond this, looking further around a request takes too long


class Ledger:
    def __init__(self, plan: Plan, asked_for: Collection[str] = ()) -> None:
        self.plan = plan
        self.repairs = booked_repairs(plan)
        self.workforce = Workforce(plan, {*asked_for, *(part.skill for one in self.repairs for part in one.parts)})
        self.during = lru_cache(_KEPT)(self._during)
        self._bounds = lru_cache(_KEPT)(self._bounding)
        self._around = lru_cache(_KEPT)(self._tied)
        self._programs: dict[tuple[Span, tuple[Repair, ...]], Program] = {}

    def inherit(self, earlier: "Ledger") -> None:
        """Keep the programs of another version of the plan, for the days on which the work is the same."""
        facts = ("start", "timezone", "now", "calendars", "resources", "buffer_percent")
        same = all(getattr(self.plan, fact) == getattr(earlier.plan, fact) for fact in facts)
        if same and self.workforce.skills == earlier.workforce.skills:
            self._programs = earlier._programs

    def program(self, span: Span, repairs: Sequence[Repair]) -> Program:
        """The solved program of any repairs, with the hours between two times."""
        return self._kept(span, repairs, lambda: Program(self.workforce.intervals(*span, repairs), repairs))

    def prepare(self, start: Minute, end: Minute) -> None:
        """Solve what a request between two times starts from."""
        days = self._around(*self.days(start, end))
        for repairs in self._bounds(*days):
            self._joined(days, repairs)

    def added_at_least(self, request: Sequence[Repair]) -> float:
        """A quick bound on `added`: by what the other work is worth, or else as if there were none."""
        days = self.days(request[0].release, request[0].due)
        around = self._around(*days)
        priced = self._joined(around, self._bounds(*around)[1]).added_at_least(request)
        return priced or self.program(days, ()).added(request)

    def added(self, request: Sequence[Repair]) -> float:
        """By how much repairs with the same times would increase the shortage.

        It is exact if all the days that longer repairs tie to theirs can be solved quickly. Otherwise, work that
        reaches beyond their days is taken to fall in them as much as it can, and as little. While the two answers
        differ, the days around are taken in.
        """
        start, end = self._around(*self.days(request[0].release, request[0].due))
        margin = DAY
        while True:
            crowded, roomy = self._bounds(start, end)
            most = self._joined((start, end), crowded).added(request)
            if not most or crowded == roomy or len(crowded) > _MOST_REPAIRS:
                return most
            if most <= self._joined((start, end), roomy).added(request) + TOLERANCE:
                return most
            around = self.during(start, end)
            first, last = min(one.release for one in around), max(one.due for one in around)
            start, end = self.days(min(start, max(first, start - margin)), max(end, min(last, end + margin)))
            margin *= 2

    def days(self, start: Minute, end: Minute) -> Span:
        """From the midnight before two times to the one after."""
        clock = self.plan.clock
        return clock.at(clock.local(start).date()), clock.at(clock.local(end - 1).date(), DAY)

    def _kept(self, span: Span, repairs: Sequence[Repair], solve: Callable[[], Program]) -> Program:
        key = (span, tuple(repairs))
        program = self._programs.pop(key, None) or solve()
        self._programs[key] = program
        if len(self._programs) > _KEPT:
            del self._programs[next(iter(self._programs))]
        return program

    def _joined(self, span: Span, repairs: Sequence[Repair]) -> Program:
        """Like `program`, with the repairs in any order. Days that share no repair are each solved only once."""

        def solve() -> Program:
            midnights = {
                time for one in repairs for time in self.days(one.release, one.due) if span[0] < time < span[1]
            }
            cuts = sorted(time for time in midnights if not any(one.release < time < one.due for one in repairs))
            pieces = [self.program(days, _overlapping(repairs, *days)) for days in pairwise((span[0], *cuts, span[1]))]
            return Joined(pieces) if cuts else pieces[0]

        return self._kept(span, repairs, solve)

    def _tied(self, start: Minute, end: Minute) -> Span:
        """Some days with all those that repairs tie to them, unless their program would be too large."""
        days = start, end
        while repairs := self.during(*days):
            wider = self.days(min(start, *(one.release for one in repairs)), max(end, *(one.due for one in repairs)))
            if wider == days:
                break
            if _size(_overlapping(self.repairs, *wider), *wider) > _MOST_TIED:
                return start, end
            days = wider
        return days

    def _during(self, start: Minute, end: Minute) -> list[Repair]:
        return _overlapping(self.repairs, start, end)

    def _bounding(self, start: Minute, end: Minute) -> tuple[list[Repair], list[Repair]]:
        """The most and the least work that can fall between two times."""
        crowded, roomy = [], []
        for repair in self.during(start, end):
            if start <= repair.release and repair.due <= end:
                crowded.append(repair)
                roomy.append(repair)
            else:
                crowded += [repair._replace(parts=(part,)) for part in repair.parts]
                roomy += self._left_for(repair, start, end)
        return crowded, roomy

    def _left_for(self, repair: Repair, start: Minute, end: Minute) -> Iterator[Repair]:
        for part in repair.parts:
            outside = ((repair.release, start), (end, min(repair.due, end + FURTHEST)))
            minutes = sum(length(self.workforce.staffed([part.skill], *span)) for span in outside)
            if (work := part.work - part.crew * minutes) > 0:
                yield repair._replace(parts=(part._replace(work=work),))


def _overlapping(repairs: Sequence[Repair], start: Minute, end: Minute) -> list[Repair]:
    return [repair for repair in repairs if repair.release < end and repair.due > start]


def _size(repairs: Sequence[Repair], start: Minute, end: Minute) -> int:
    """Of their program between two times, as a count of each repair and part on each of its days."""
    days = ((min(end, one.due) - max(start, one.release)) // DAY + 1 for one in repairs)
    return sum(count * (len(one.parts) + 1) for one, count in zip(repairs, days, strict=True))
