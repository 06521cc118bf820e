"""Questions for the warm desk about the real board."""

from dataclasses import replace
from threading import Event

from planner.domain.booking.orders import Order, with_fresh_ids, with_order
from planner.domain.booking.placing import Placing
from planner.domain.model import Booking, JobId
from planner.domain.plan import Plan
from planner.solvers.booking.desk import Desk
from planner.solvers.booking.placing import place


def try_order(plan: Plan, order: Order, stop: Event) -> Placing:
    """As if it were booked."""
    job = replace(order.job, booking=Booking(forced=order.force, waiting=order.waiting))
    order = with_fresh_ids(replace(order, job=job), [plan])
    return place(with_order(plan, order), order.job.id, stop=stop)


def try_job(desk: Desk, job: JobId) -> Placing | None:
    """None if it has been cancelled meanwhile."""
    return place(desk.plan, job) if job in desk.plan.job else None
