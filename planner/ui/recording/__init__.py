"""Recording what happens: right-click menus, the commands, and their dialogs."""

from planner.ui.recording.actions import ACTIONS
from planner.ui.recording.recorder import Recorder

__all__ = ["ACTIONS", "Recorder"]
