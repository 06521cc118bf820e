"""The questions, for the one action table."""

from __future__ import annotations

from typing import TYPE_CHECKING

from planner.ui.actions import Action

if TYPE_CHECKING:
    from planner.ui.window import Window


def _has_selection(w: Window) -> bool:
    return bool(w.document.selection)


# fmt: off
ACTIONS: list[Action | None] = [
    Action("details", "&Details", lambda w: w.inspector.show_details(), ("I", "Alt+Return"),
           tip="See and change the facts of the selection"),
    Action("why-late", "Why is this &late?", lambda w: w.inspector.ask_why_late(), ("Y",),
           tip="See where the time goes between the job's arrival and its finish", enabled=_has_selection),
    Action("why-not-earlier", "Why not &earlier?", lambda w: w.inspector.ask_why_not_earlier(), ("Shift+Y",),
           tip="See what holds the task back, or keeps it from being placed", enabled=_has_selection),
]
# fmt: on
