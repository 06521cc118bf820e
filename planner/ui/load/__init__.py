"""The Load pane: load against capacity, under the charts and on their axis."""

from planner.ui.actions import Action
from planner.ui.load.lane import LoadLane

__all__ = ["ACTIONS", "LoadLane"]

ACTIONS: list[Action | None] = [
    Action(
        "load",
        "Load",
        lambda w: w.load.toggle(),
        ("Ctrl+5",),
        tip="Show or hide the load against capacity, and the bottleneck",
        checked=lambda w: not w.load.isHidden(),
    ),
]
