"""Questions for the warm desk about the real board."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from threading import Event

from planner.domain.booking.orders import Order, with_fresh_ids, with_order
from planner.domain.booking.placing import Placing
from planner.domain.model import Booking, JobId
from planner.solvers.booking.desk import Desk
from planner.solvers.booking.placing import place


def try_order(desk: Desk, order: Order, report: Callable[[None], object], stop: Event) -> Placing:
    """As if it were booked. It reports when the long search begins, which can be stopped."""
    job = replace(order.job, booking=Booking(forced=order.force, waiting=order.waiting))
    order = with_fresh_ids(replace(order, job=job), [desk.plan])
    return place(with_order(desk.plan, order), order.job.id, stop=stop, searching=partial(report, None))


def try_job(desk: Desk, job: JobId) -> Placing | None:
    """None if it has been cancelled meanwhile."""
    return place(desk.plan, job) if job in desk.plan.job else None
