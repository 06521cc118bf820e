"""The Details tab: the facts of the selection, edited in place, and why it is where it is."""

from planner.ui.inspector.actions import ACTIONS
from planner.ui.inspector.panel import Inspector

__all__ = ["ACTIONS", "Inspector"]
