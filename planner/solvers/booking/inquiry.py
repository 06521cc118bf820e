"""One job, tried at different times."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date, timedelta

from planner.domain.booking.answers import Answer, Day, Offer, Short
from planner.domain.booking.repairs import least_time, requested_repairs, whole
from planner.domain.booking.request import Question
from planner.domain.model import Job
from planner.domain.spans import DAY, WEEK, Minute, Span, length
from planner.solvers.booking.ledger import FURTHEST, Ledger
from planner.solvers.booking.program import TOLERANCE

_WAITER_STEP = 15


class Inquiry:
    def __init__(self, ledger: Ledger, job: Job, question: Question) -> None:
        self._ledger, self._plan, self._question = ledger, ledger.plan, question
        self._repairs = requested_repairs(ledger.plan, job)
        self._skills = sorted({part.skill for repair in self._repairs for part in repair.parts})
        self._speed = sum(max(part.crew for part in repair.parts) for repair in self._repairs)
        self._least = least_time(ledger.plan, job)
        self._tried: dict[Span, float] = {}
        self.release = max(job.release, ledger.plan.now)

    def answer(self, offer: Offer | None) -> Answer:
        return Answer(self._question, whole(self._least), offer)

    def week(self, on: Callable[[date], Offer | None]) -> Answer:
        first = self._plan.clock.local(self.release).date()
        days = tuple(Day(day, on(day)) for day in (first + timedelta(days) for days in range(7)))
        return replace(self.answer(next((day.offer for day in days if day.offer), None)), days=days)

    def shortage(self, release: Minute, due: Minute) -> float:
        if (release, due) not in self._tried:
            self._tried[release, due] = self._added(release, due, self._skills)
        return self._tried[release, due]

    def offer(self, release: Minute, due: Minute) -> Offer | None:
        if due - release > WEEK:  # the first days are usually enough, and far quicker to solve
            first = self.earliest(release)
            fits = first is not None and first.due <= due
        else:
            fits = due - release >= whole(self._least) and not self.shortage(release, due)
        return Offer(release, due) if fits else None

    def short(self, release: Minute, due: Minute) -> tuple[Short, ...]:
        total, skills = self.shortage(release, due), self._skills
        caused = [total - self._added(release, due, [other for other in skills if other != one]) for one in skills]
        if max(caused, default=0) <= TOLERANCE:
            caused = [self._added(release, due, [one]) for one in skills]
        short = (Short(skill, minutes) for skill, minutes in zip(skills, caused, strict=True) if minutes > TOLERANCE)
        return tuple(sorted(short, key=lambda one: -one.minutes))

    def earliest(self, release: Minute, after: Minute = 0) -> Offer | None:
        """The first pick-up that fits, which is known to be no earlier than `after`."""
        due, staffed = max(after, release + whole(self._least)), self._ledger.workforce.staffed
        if not all(any(staffed([one], release, release + far) for far in (DAY, FURTHEST)) for one in self._skills):
            return None
        while due < release + FURTHEST:
            reach = self._midnights(due + (due - release) // DAY * DAY // 2)[1]
            found = self._nearest(lambda time: (release, time), due, staffed(self._skills, due, reach))
            if found is not None:
                return found
            due = reach
        return None

    def latest(self, before: Minute, due: Minute) -> Offer | None:
        """The last drop-off that fits, earlier on the day of one that does not."""
        start = max(self._plan.now, self._midnights(before)[0])
        before = min(before, due - whole(self._least))
        hours = self._ledger.workforce.staffed(self._skills, start, before)
        backwards = [(-last, -first) for first, last in reversed(hours)]
        return self._nearest(lambda time: (-time, due), -before, backwards) if before >= start else None

    def block(self) -> Offer | None:
        share = self._ledger.workforce.share
        if share <= 0:
            return None
        start, minutes, midnight = self.release, whole(self._least / share), self._midnights(self.release)[1]
        while (end := start + minutes) <= midnight:
            if not (shortage := self._at_least(start, end) or self.shortage(start, end)):
                return Offer(start, end)
            start += _WAITER_STEP * whole(self._minutes_for(shortage) / _WAITER_STEP)
        return None

    def _nearest(self, times: Callable[[Minute], Span], start: Minute, hours: list[Span]) -> Offer | None:
        """The first times that fit as one of them moves from `start` through some working hours.

        The quick bound rules out what it can before the program is solved at all.
        """

        def after(minutes: int) -> Span:
            return times(_into(hours, minutes, start))

        minutes, most = 0, length(hours)
        for shortage in (self._at_least, self.shortage):
            minutes = self._first_zero(shortage, after, minutes, most)
        return Offer(*after(minutes)) if minutes <= most else None

    def _first_zero(
        self, shortage_of: Callable[[Minute, Minute], float], times: Callable[[int], Span], low: int, most: int
    ) -> int:
        """The fewest minutes, from `low` on, that leave no shortage. More than `most` if those are not enough.

        A shortage falls in straight lines, so the last two misses point at the answer. If they mislead, halve.
        """
        high, minutes, pointed = most + 1, low, False
        missed: tuple[int, float] | None = None
        while low < high:
            if not (shortage := shortage_of(*times(minutes))):
                high, minutes, pointed = minutes, minutes - 1 if pointed else (low + minutes) // 2, False
                continue
            guess = low = minutes + self._minutes_for(shortage)
            if missed:
                slope = (missed[1] - shortage) / (minutes - missed[0])
                guess = max(low, minutes + whole(shortage / slope)) if slope > TOLERANCE else high
            missed, pointed = (minutes, shortage), guess < high
            minutes = guess if pointed else most if high > most else (low + high) // 2
        return high

    def _minutes_for(self, shortage: float) -> int:
        """A minute more can take no more off a shortage than the job does at its top speed."""
        return max(1, whole((shortage - TOLERANCE) / self._speed))

    def _midnights(self, minute: Minute) -> Span:
        return self._ledger.days(minute, minute + 1)

    def _at_least(self, release: Minute, due: Minute) -> float:
        repairs = [repair.between(release, due) for repair in self._repairs]
        return self._ledger.added_at_least(repairs) if repairs else 0.0

    def _added(self, release: Minute, due: Minute, skills: list[str]) -> float:
        repairs = [
            repair.between(release, min(due, release + FURTHEST))._replace(parts=parts)
            for repair in self._repairs
            if (parts := tuple(part for part in repair.parts if part.skill in skills))
        ]
        return self._ledger.added(repairs) if repairs else 0.0


def _into(hours: list[Span], minutes: int, start: Minute) -> Minute:
    """The time at which so many minutes of some hours, which lie after `start`, have passed."""
    for first, last in hours:
        if minutes <= 0:
            break
        start, minutes = min(last, first + minutes), minutes - (last - first)
    return start
