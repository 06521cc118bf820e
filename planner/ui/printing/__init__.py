"""The charts on paper."""

from planner.ui.printing.pdf import export_pdf

__all__ = ["export_pdf"]
