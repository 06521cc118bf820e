"""Fixes for the problems in the Plan tab."""

from planner.ui.actions import Action
from planner.ui.fixing.fixer import Fixer

__all__ = ["ACTIONS", "Fixer"]

ACTIONS: list[Action | None] = [
    Action(
        "next-problem",
        "&Next problem",
        lambda w: w.fixer.step(1),
        ("F4",),
        tip="Go to the next conflict, late job or unplaced task, and list its fixes",
        enabled=lambda w: w.fixer.has_problems,
    ),
    Action(
        "previous-problem",
        "&Previous problem",
        lambda w: w.fixer.step(-1),
        ("Shift+F4",),
        enabled=lambda w: w.fixer.has_problems,
    ),
    Action(
        "fix",
        "Show the fi&xes",
        lambda w: w.fixer.open_selected(),
        ("Shift+X",),
        tip="List the ways to put right what is wrong with the selection",
        enabled=lambda w: w.fixer.selected_problem() is not None,
    ),
]
