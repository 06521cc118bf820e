"""The receptionist's questions. A job fits if it does not increase the shortage."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date, timedelta
from itertools import islice

from planner.domain.booking.answers import Answer, Offer
from planner.domain.booking.repairs import requested_repairs
from planner.domain.booking.request import Question, check_request, on_day
from planner.domain.model import Job
from planner.domain.plan import Plan
from planner.domain.spans import DAY, Minute
from planner.solvers.booking.inquiry import Inquiry
from planner.solvers.booking.ledger import Ledger

_OTHER_DAYS = 2  # that a customer who cannot wait today is offered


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

    def prepare(self, release: Minute) -> None:
        """Solve the day of a drop-off and the next ahead of a question, as the nearest times often lie there."""
        start = max(release, self.plan.now)
        for end in (start + 1, start + DAY):
            self.ledger.prepare(start, end)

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
        inquiry = self._inquiry(job, Question.DAYS)
        assert job.due is not None
        times = job.release, job.due

        def on(day: date) -> Offer | None:
            release, due = on_day(self.plan, times, day)
            return inquiry.offer(max(release, self.plan.now), due)

        return inquiry.week(on)

    def earliest(self, job: Job) -> Answer:
        """The earliest finish, within a year."""
        inquiry = self._inquiry(job, Question.EARLIEST)
        return inquiry.answer(inquiry.earliest(inquiry.release))

    def waiter(self, job: Job, nearest: bool = True) -> Answer:
        """The first block, on the day of the drop-off, in which the job is done while the customer waits.

        The `nearest` to a no are the first blocks of the next days that have one, within a week.
        """
        inquiry, clock = self._inquiry(job, Question.WAITER), self.plan.clock
        if (offer := inquiry.block()) or not nearest:
            return inquiry.answer(offer)
        first = clock.local(inquiry.release).date()
        later = (replace(job, release=clock.at(first + timedelta(days)), due=None) for days in range(1, 8))
        blocks = filter(None, (self._inquiry(each, Question.WAITER).block() for each in later))
        return replace(inquiry.answer(None), nearest=tuple(islice(blocks, _OTHER_DAYS)))

    def large(self, job: Job) -> Answer:
        """The earliest finish if the job arrives as the first mechanic does, on each of seven days."""
        inquiry, clock = self._inquiry(job, Question.LARGE), self.plan.clock

        def on(day: date) -> Offer | None:
            start = max(clock.at(day), self.plan.now)
            hours = self.ledger.workforce.intervals(start, clock.at(day, DAY))
            return inquiry.earliest(hours[0].start if hours else start)

        return inquiry.week(on)

    def _inquiry(self, job: Job, question: Question) -> Inquiry:
        check_request(self.plan, job, question)
        skills = {part.skill for repair in requested_repairs(self.plan, job) for part in repair.parts}
        if not skills.issubset(self.ledger.workforce.skills):  # it asks for a mechanic by name
            self.ledger = Ledger(self.plan, skills.union(self.ledger.workforce.skills))
        return Inquiry(self.ledger, job, question)
