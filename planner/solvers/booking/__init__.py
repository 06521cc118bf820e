"""The booking desk: whether more work can be taken, and when. `docs/booking-methods.md` describes the methods."""

from importlib import import_module

from planner.solvers.booking.capacity import views
from planner.solvers.booking.desk import Desk
from planner.solvers.booking.taking import take
from planner.solvers.booking.trying import place, try_order
from planner.solvers.booking.warm import consult

__all__ = ["Desk", "consult", "place", "prepare_moves", "take", "try_order", "views"]


def prepare_moves(desk: Desk) -> None:
    """A question for an idle desk, so that the first try that has to move work does not spend its time importing."""
    import_module("planner.solvers.booking.making_room")
