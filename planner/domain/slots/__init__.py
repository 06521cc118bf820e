"""Where a task fits among the rest of the plan. Nothing is offered before now, or in the frozen period.

The solvers build on the same `ways`, `diary` and `staffing`.
"""

from planner.domain.slots.finding import earliest_slot, earliest_slots, with_unplaced_before
from planner.domain.slots.mechanics import starts_with_free_mechanics, with_free_mechanics
from planner.domain.slots.placing import eligible, place_at
from planner.domain.slots.starts import fitting_starts, open_starts

__all__ = [
    "earliest_slot",
    "earliest_slots",
    "eligible",
    "fitting_starts",
    "open_starts",
    "place_at",
    "starts_with_free_mechanics",
    "with_free_mechanics",
    "with_unplaced_before",
]
