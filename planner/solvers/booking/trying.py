"""Try a job on the board for real: with named mechanics, lifts and tracks, and tasks in one piece."""

from dataclasses import replace
from threading import Event

from planner.domain.booking.orders import Order, with_fresh_ids, with_order
from planner.domain.booking.placing import Placing
from planner.domain.collector import seldom_collecting
from planner.domain.model import Booking, JobId
from planner.domain.plan import Plan
from planner.solvers.budget import Budget


def place(plan: Plan, job: JobId, seconds: float = 3, stop: Event | None = None) -> Placing:
    """Place a job of the plan by its due time: in free time if it can be, else by the fewest moves found in `seconds`.

    With no seconds nothing moves. No other job becomes late or later, and started, pinned and frozen work stays,
    as does that of other customers who wait.
    Other jobs that are not on the board get their room first. `domain.booking.placing` has the words for the result.
    """
    from planner.solvers.booking.placing import placed  # the schedule solvers are slow to import

    with seldom_collecting():
        return placed(plan, job, Budget(seconds, stop or Event()))


def try_order(plan: Plan, order: Order, stop: Event) -> Placing:
    """As if it were booked."""
    job = replace(order.job, booking=Booking(forced=order.force, waiting=order.waiting))
    order = with_fresh_ids(replace(order, job=job), [plan])
    return place(with_order(plan, order), order.job.id, stop=stop)
