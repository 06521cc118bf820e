"""The receptionist's questions. A job fits if it does not increase the shortage."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date, timedelta

from planner.domain.booking.answers import Answer, Day, Offer, Short
from planner.domain.booking.repairs import least_time, requested_repairs, whole
from planner.domain.booking.request import Question, check_request
from planner.domain.model import Job
from planner.domain.plan import Plan
from planner.domain.spans import DAY, WEEK, Minute, Span, length
from planner.solvers.booking.ledger import Ledger
from planner.solvers.booking.program import TOLERANCE

_WAITER_STEP = 15
_FURTHEST = 53 * WEEK


class Desk:
    """Keep one between questions: it solves a day when first asked about it. A question may raise `RequestError`.

    A drop-off that is already past counts as now.
    """

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.ledger = Ledger(plan)

    def follow(self, plan: Plan) -> None:
        """Answer for a changed plan from now on. The days that it leaves as they were stay solved."""
        if plan is not self.plan:
            earlier, self.plan, self.ledger = self.ledger, plan, Ledger(plan)
            self.ledger.inherit(earlier)

    def ask(self, question: Question, job: Job) -> Answer:
        method: Callable[[Job], Answer] = getattr(self, question)
        return method(job)

    def fits(self, job: Job, nearest: bool = True) -> Answer:
        """Between the job's own times? Without a due time it is offered its earliest finish."""
        inquiry = self._inquiry(job, Question.FITS)
        release, due = inquiry.release, job.due
        if due is None:
            return inquiry.answer(inquiry.earliest(release))
        if offer := inquiry.offer(release, due):
            return inquiry.answer(offer)
        others = (inquiry.earliest(release, due), inquiry.latest(release, due)) if nearest else ()
        shortage, short = inquiry.shortage(release, due), inquiry.short(release, due)
        return replace(inquiry.answer(None), shortage=shortage, short=short, nearest=tuple(filter(None, others)))

    def days(self, job: Job) -> Answer:
        """At the job's clock times, on each of seven days from that of its drop-off?"""
        inquiry, clock = self._inquiry(job, Question.DAYS), self.plan.clock
        assert job.due is not None
        times = [clock.local(time).replace(tzinfo=None) for time in (job.release, job.due)]

        def on(day: date) -> Offer | None:
            release, due = (clock.minute(time + (day - times[0].date())) for time in times)
            return inquiry.offer(max(release, self.plan.now), due)

        return inquiry.week(on)

    def earliest(self, job: Job) -> Answer:
        """The earliest finish, within a year."""
        inquiry = self._inquiry(job, Question.EARLIEST)
        return inquiry.answer(inquiry.earliest(inquiry.release))

    def waiter(self, job: Job) -> Answer:
        """The first block, on the day of the drop-off, in which the job is done while the customer waits."""
        inquiry = self._inquiry(job, Question.WAITER)
        return inquiry.answer(inquiry.block())

    def large(self, job: Job) -> Answer:
        """The earliest finish if the job arrives as the first mechanic does, on each of seven days."""
        inquiry, clock = self._inquiry(job, Question.LARGE), self.plan.clock

        def on(day: date) -> Offer | None:
            start = max(clock.at(day), self.plan.now)
            hours = self.ledger.workforce.intervals(start, clock.at(day, DAY))
            return inquiry.earliest(hours[0].start if hours else start)

        return inquiry.week(on)

    def _inquiry(self, job: Job, question: Question) -> "_Inquiry":
        check_request(self.plan, job, question)
        skills = {part.skill for repair in requested_repairs(self.plan, job) for part in repair.parts}
        if not skills.issubset(self.ledger.workforce.skills):  # it asks for a mechanic by name
            self.ledger = Ledger(self.plan, skills.union(self.ledger.workforce.skills))
        return _Inquiry(self.ledger, job, question)


class _Inquiry:
    """One job, tried at different times."""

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
        due = max(after, release + whole(self._least))
        while self.shortage(release, due):
            if due > release + _FURTHEST:
                return None
            reach = max(due + 1, self._plan.clock.at(self._plan.clock.local(due).date(), DAY))
            reach = max(reach, due + (due - release) // 2)
            hours = self._ledger.workforce.staffed(self._skills, due, reach)
            more = self._least_more(lambda more: (release, _into(hours, more, due)), length(hours))  # noqa: B023
            due = reach if more is None else _into(hours, more, due)
        return Offer(release, due)

    def latest(self, before: Minute, due: Minute) -> Offer | None:
        """The last drop-off that fits, earlier on the day of one that does not."""
        clock = self._plan.clock
        before = min(before, due - whole(self._least))
        if before < self._plan.now:
            return None
        start = max(self._plan.now, clock.at(clock.local(before).date()))
        hours = [
            (-last, -first) for first, last in reversed(self._ledger.workforce.staffed(self._skills, start, before))
        ]
        more = self._least_more(lambda more: (-_into(hours, more, -before), due), length(hours))
        return None if more is None else Offer(-_into(hours, more, -before), due)

    def block(self) -> Offer | None:
        share, clock = self._ledger.workforce.share, self._plan.clock
        if share <= 0:
            return None
        start, minutes = self.release, whole(self._least / share)
        midnight = clock.at(clock.local(start).date(), DAY)
        while start + minutes <= midnight:
            if not (shortage := self.shortage(start, start + minutes)):
                return Offer(start, start + minutes)
            start += _WAITER_STEP * max(1, whole((shortage - TOLERANCE) / self._speed / _WAITER_STEP))
        return None

    def _least_more(self, times: Callable[[int], Span], most: int) -> int | None:
        """The fewest more working minutes with which the job fits, if `most` are enough.

        A minute more takes at most the job's top speed off the shortage, which rules out many at once. The shortage
        falls in straight lines, so the last two misses point at the answer; halving takes over if they mislead.
        """
        low, high, more = 0, most + 1, 0
        misses: list[tuple[int, float]] = []
        while low < high:
            if not (shortage := self.shortage(*times(more))):
                high, more = more, more - 1 if misses and more == misses[-1][0] else (low + more) // 2
                continue
            low = more + max(1, whole((shortage - TOLERANCE) / self._speed))
            guess = low
            if misses:
                slope = (misses[-1][1] - shortage) / (more - misses[-1][0])
                guess = more + whole(shortage / slope) if slope > TOLERANCE else high
            misses.append((more, shortage))
            more = max(low, guess) if guess < high else most if high > most else (low + high) // 2
        return high if high <= most else None

    def _added(self, release: Minute, due: Minute, skills: list[str]) -> float:
        repairs = [
            repair.between(release, due)._replace(parts=parts)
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
