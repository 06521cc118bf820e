"""The Load pane: load against capacity, under the charts and on their axis."""

from planner.ui.load.lane import ACTIONS, LoadLane

__all__ = ["ACTIONS", "LoadLane"]
