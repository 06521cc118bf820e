"""The strip of unplaced work under the charts."""

from planner.ui.backlog.strip import Backlog

__all__ = ["Backlog"]
