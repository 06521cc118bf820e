"""From a view's figures to the cells of a heat map, and those to paper."""

from collections.abc import Sequence

from PySide6.QtGui import QPageLayout

from planner.domain.booking.grids import Figure, Grid, Sense
from planner.domain.plan import Plan
from planner.domain.spans import HOUR
from planner.persistence.tables.exported import hours_text
from planner.ui.heat_map import Cell, HeatTable, Key
from planner.ui.printing.booklet import Booklet, Head
from planner.ui.printing.heat_pages import heat_pages
from planner.ui.printing.order import Order
from planner.ui.printing.paper import layout_of, room_on
from planner.ui.threads.errand import Progress

KEYS = (
    Key((0.1, 0.5, 1), "To spare, from little to much"),
    Key((-0.1, -0.5, -1), "Short"),
    Key((), "Figures are hours:minutes of work"),
)
_LEAST_SCALE = 2 * HOUR  # or a few minutes would be as dark as can be


def heat_table(grid: Grid, marked: int | None = None) -> HeatTable:
    """The largest figure of each sense is the darkest."""
    figures = [cell for row in grid.cells for cell in row if isinstance(cell, Figure)]
    scale = {sense: max([_LEAST_SCALE, *(f.minutes for f in figures if f.sense is sense)]) for sense in Sense}

    def shown(row: str, column: str, cell: Figure | str) -> Cell:
        if isinstance(cell, str):
            return Cell(cell)
        figure = "–" if cell.sense is Sense.LACKING and not cell.minutes else hours_text(cell.minutes)
        heading = f"{row}: {' '.join(column.splitlines())}"
        return Cell(figure, cell.sense * cell.minutes / scale[cell.sense], (heading, cell.sentence))

    cells = [
        [shown(row, column, cell) for column, cell in zip(grid.columns, line, strict=True)]
        for row, line in zip(grid.rows, grid.cells, strict=True)
    ]
    return HeatTable(grid.rows, grid.columns, cells, marked)


def compose_capacity(
    plan: Plan, head: Head, grids: Sequence[Grid], order: Order, progress: Progress, layout: QPageLayout | None
) -> Booklet:
    size = room_on(layout := layout or layout_of(order.paper, upright=True))
    pages = heat_pages(head, {grid.title: heat_table(grid) for grid in grids}, KEYS, size)
    return Booklet(plan.name, order, layout, size, list(pages))
