"""Spreadsheets and calendars in the window. The dialogs are imported on first use, for a quicker start."""

from planner.ui.spreadsheets.desk import Spreadsheets

__all__ = ["Spreadsheets"]
