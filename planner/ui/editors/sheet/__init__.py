"""The one editable table. Describe the rows with a `Table` of `Column`s, and show it in a `Sheet`."""

from planner.ui.editors.sheet import cells
from planner.ui.editors.sheet.sheet import Sheet
from planner.ui.editors.sheet.table import Column, Edit, Mistake, MistakesError, Table, Values

__all__ = ["Column", "Edit", "Mistake", "MistakesError", "Sheet", "Table", "Values", "cells"]
