"""Mend: the ways out of a broken plan side by side, what each would change, and why."""

from planner.ui.mending.actions import ACTIONS
from planner.ui.mending.call import CallToMend
from planner.ui.mending.mender import Mender
from planner.ui.mending.panel import MendPanel

__all__ = ["ACTIONS", "CallToMend", "MendPanel", "Mender"]
