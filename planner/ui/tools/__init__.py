"""Changing the schedule by hand, with the pointer or the keys."""

from planner.ui.tools.actions import ACTIONS
from planner.ui.tools.toolbox import Toolbox

__all__ = ["ACTIONS", "Toolbox"]
