"""The commands of the What if menu."""

from planner.domain.scenarios import LIVE
from planner.ui.actions import Action

ACTIONS: list[Action | None] = [
    Action("live-plan", "Back to the &live plan", lambda w: w.document.switch(LIVE), ("Alt+Home",),
           enabled=lambda w: w.document.key is not LIVE),
]  # fmt: skip
