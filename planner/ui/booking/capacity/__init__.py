"""The views of capacity, as heat maps."""

from planner.ui.booking.capacity.panel import CapacityViews

__all__ = ["CapacityViews"]
