"""The booking desk: whether more work can be taken, and when. `docs/booking-methods.md` describes the methods."""

from planner.solvers.booking.capacity import views
from planner.solvers.booking.desk import Desk
from planner.solvers.booking.taking import take
from planner.solvers.booking.trying import place, try_order
from planner.solvers.booking.warm import consult

__all__ = ["Desk", "consult", "place", "take", "try_order", "views"]
