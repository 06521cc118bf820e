"""The Workshop page."""

from planner.ui.editors.workshop.page import WorkshopPage

__all__ = ["WorkshopPage"]
