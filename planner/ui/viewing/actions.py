"""The commands for searching, grouping and colouring."""

from planner.ui.actions import Action

ACTIONS: list[Action | None] = []
