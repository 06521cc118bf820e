"""Ways to look at the plan: search, filters, groups and colours. None of them changes it."""

from planner.ui.viewing.actions import ACTIONS
from planner.ui.viewing.bar import ViewBar
from planner.ui.viewing.legend import Legend

__all__ = ["ACTIONS", "Legend", "ViewBar"]
