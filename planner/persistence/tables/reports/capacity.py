"""A view of capacity as rows for people."""

from datetime import timedelta
from pathlib import Path

from planner.domain.booking.grids import Grid
from planner.persistence.tables.views import Row, marked
from planner.persistence.tables.writing.text import write_rows


def grid_rows(grid: Grid) -> list[Row]:
    """The title stands over the names of the rows, so that a file says which day it is about."""
    heading: Row = [grid.title, *(column.replace("\n", " ") for column in grid.columns)]
    rows: list[Row] = [
        [name, *(cell if isinstance(cell, str) else timedelta(minutes=cell.minutes) for cell in cells)]
        for name, cells in zip(grid.rows, grid.cells, strict=True)
    ]
    return [heading, *rows]


def write_capacity_csv(grid: Grid, path: Path, *, scenario: str = "") -> None:
    write_rows(marked(grid_rows(grid), scenario), path)
