"""Taking a booking. An answer may be minutes old, so this asks again; run it under the plan's lock."""

from dataclasses import replace

from planner.domain.booking.orders import Order, TakenError, with_fresh_ids, with_order
from planner.domain.booking.substitutes import free_substitutes
from planner.domain.booking.wording import reasons
from planner.domain.model import Booking, Job
from planner.domain.plan import Plan
from planner.domain.refusal import require, require_valid, require_visit
from planner.domain.validation import check_job
from planner.solvers.booking.desk import Desk


def take(plan: Plan, order: Order, beside: Plan | None = None) -> Plan:
    """The plan with the job added last, or a `RefusedError`: a `TakenError` if its hours or vehicle are not free.

    `beside` is the caller's own copy of a stored plan. It gets the job too, so the ids and the vehicle suit both.
    """
    plans = [plan] if beside is None else [plan, beside]
    same_clock = len({(each.start, each.timezone) for each in plans}) == 1
    require(same_clock, "Not booked, because the stored plan has another start or time zone. Save, and ask again.")
    job = replace(order.job, booking=None)
    require_valid(lambda job: check_job(plan, job), job)
    answer = Desk(plan).fits(job, nearest=False)
    if answer.offer and job.due is None:
        job = replace(job, due=answer.offer.due)
    require_visit(job.release, job.due)
    if not (answer.fits or order.force):
        raise TakenError(" ".join(["Not booked, because it does not fit now.", *reasons(plan, job, answer)]), "job")
    vehicle = _vehicle(plans, order.substitute, job) if order.substitute is not None else None
    booking = Booking(not answer.fits, round(answer.shortage, 2), order.waiting, vehicle)
    return with_order(plan, with_fresh_ids(replace(order, job=replace(job, booking=booking)), plans))


def _vehicle(plans: list[Plan], category: str, job: Job) -> str:
    """No forcing lends one twice."""
    require(job.due is not None, "A substitute vehicle needs a pick-up time.", "due")
    first, *others = (
        [each.id for each in free_substitutes(plan, category, job.release, job.due or 0)] for plan in plans
    )
    for vehicle in first:
        if all(vehicle in free for free in others):
            return vehicle
    raise TakenError(f"Not booked, because no substitute of the class “{category}” is free that long.", "substitute")
