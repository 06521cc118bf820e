"""The Work page: jobs and templates, their tasks and links, and rolling forward."""

from planner.ui.editors.work.actions import ACTIONS
from planner.ui.editors.work.adding import fill_menu

__all__ = ["ACTIONS", "fill_menu"]
