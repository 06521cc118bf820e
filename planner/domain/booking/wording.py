"""The desk's answers in plain words, shared by the window and the command line."""

from collections.abc import Mapping
from datetime import date
from typing import NamedTuple

from planner.domain import dates, wording
from planner.domain.booking.answers import Answer
from planner.domain.booking.repairs import whole
from planner.domain.booking.request import Question, on_day
from planner.domain.booking.substitutes import free_substitute, vehicle_of
from planner.domain.model import Booking, Job
from planner.domain.plan import Plan
from planner.domain.spans import Span

QUESTIONS: Mapping[Question, str] = {
    Question.FITS: "Can it be done between these times?",
    Question.DAYS: "Which days can it be done, at these times?",
    Question.EARLIEST: "How soon can it be ready?",
    Question.WAITER: "When can it be done while they wait?",
    Question.LARGE: "A large repair: which day is best to bring it?",
}


class Slot(NamedTuple):
    """A line of an answer."""

    span: Span | None  # the drop-off and the pick-up; None for a day that has no times to offer
    fits: bool
    times: str
    remark: str


def verdict(plan: Plan, job: Job, answer: Answer) -> str:
    """The answer in one sentence."""
    question, offer, open_days = answer.question, answer.offer, sum(bool(day.offer) for day in answer.days)
    if offer is None:
        if question is Question.WAITER:
            return f"No, it cannot be done while they wait on {wording.day(plan, max(job.release, plan.now))}."
        if question is Question.DAYS:
            return "No, it fits on none of the seven days."
        if question is Question.FITS and job.due is not None:
            return f"No, it does not fit {wording.period(plan, (job.release, job.due))}."
        return "No, it cannot be ready within a year."
    match question:
        case Question.DAYS:
            return f"Yes, it fits on {open_days} of the {len(answer.days)} days."
        case Question.WAITER:
            return f"They can wait for it {wording.period(plan, offer)}."
        case Question.FITS if job.due is not None:
            return f"Yes, it fits {wording.period(plan, offer)}."
    return f"It can be ready {wording.when(plan, offer.due)} at the earliest."


def reasons(plan: Plan, job: Job, answer: Answer) -> list[str]:
    """Why `fits` says no, and the shortage that forcing would cause."""
    if answer.fits or answer.question is not Question.FITS or job.due is None:
        return []
    hurried = job.due - max(job.release, plan.now) < answer.least_time
    skills = [f"{amount(short.minutes)} of {wording.skill_name(plan, short.skill)}" for short in answer.short]
    return [
        *[f"It takes at least {wording.duration(answer.least_time)}, whoever is free."] * hurried,
        *[f"Short: {wording.listed(skills)}."] * bool(skills),
        *[f"Booking it anyway adds {amount(answer.shortage)} to the shortage."] * bool(answer.shortage),
    ]


def slots(plan: Plan, job: Job, answer: Answer) -> list[Slot]:
    """The seven days; or the offer; or the times that were asked for, and then the nearest that fit."""

    def slot(span: Span, fits: bool, remark: str) -> Slot:
        return Slot((span[0], span[1]), fits, wording.period(plan, span), remark)

    def offered(span: Span) -> Slot:
        return slot(span, True, f"fits, a stay of {wording.duration(span[1] - span[0])}")

    def refused(day: date) -> Slot:
        span = on_day(plan, (job.release, job.due or 0), day) if answer.question is Question.DAYS else None
        if span and span[1] > plan.now:
            return slot(span, False, "does not fit")
        return Slot(None, False, dates.date_text(day), "is over" if span else "does not fit")

    if answer.days:
        return [offered(day.offer) if day.offer else refused(day.day) for day in answer.days]
    if answer.offer:
        return [offered(answer.offer)]
    start = max(job.release, plan.now)
    if answer.question is Question.WAITER:
        return [slot((start, start + answer.least_time), False, "does not fit"), *map(offered, answer.nearest)]
    if answer.question is not Question.FITS or job.due is None:
        return []
    nearest = (
        slot(offer, True, "fits, with an earlier drop-off" if offer.release < start else "fits, with a later pick-up")
        for offer in answer.nearest
    )
    return [slot((start, job.due), False, "does not fit"), *nearest]


def substitute_sentence(plan: Plan, category: str, span: Span) -> str:
    vehicle = free_substitute(plan, category, *span)
    return f"Substitute {vehicle.label} is free." if vehicle else f"No substitute of the class “{category}” is free."


def booking_line(plan: Plan, job: Job) -> str:
    """`Mon 1 Feb 09:00–11:00, customer waits, forced (45 min short)`."""
    stay = (
        f"from {wording.when(plan, job.release)}" if job.due is None else wording.period(plan, (job.release, job.due))
    )
    return ", ".join([stay, *booking_marks(plan, job)])


def booking_note(plan: Plan, job: Job) -> str:
    """`Booked: customer waits`, to go with a job wherever it is shown; nothing for one that the desk did not take."""
    marks = ", ".join(booking_marks(plan, job))
    return f"Booked: {marks}" if marks else "Booked" * (job.booking is not None)


def booking_marks(plan: Plan, job: Job) -> list[str]:
    booking, vehicle = job.booking or Booking(), vehicle_of(job)
    forced = f"forced ({amount(booking.shortage)} short)" if booking.shortage else "forced"
    lent = [f"substitute {plan.substitute[vehicle].label}"] if vehicle else []
    return [*["customer waits"] * booking.waiting, *[forced] * booking.forced, *lent]


def booked_sentence(plan: Plan, job: Job) -> str:
    return f"Booked {job.label}: {booking_line(plan, job)}."


def booked_meanwhile(known: Plan, stored: Plan) -> str:
    """What other desks have booked that this one had not seen; nothing if there is none."""
    jobs = [job for job in stored.jobs if job.booking and job.id not in known.job]
    if len(jobs) == 1:
        return f"Another desk has just booked {jobs[0].label}: {booking_line(stored, jobs[0])}."
    return f"Other desks have just booked {wording.listed((job.label for job in jobs), 3)}." * bool(jobs)


def amount(minutes: float) -> str:
    """Rounded up, so that a shortage is never shown as nothing."""
    return wording.duration(max(1, whole(minutes)))
