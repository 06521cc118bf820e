"""Print and Export for a table beside the board, where the toolbar's own are for the schedule."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtGui import QPageLayout
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from planner.domain.plan import Plan
from planner.persistence.tables.views import marked
from planner.persistence.tables.writing.text import write_rows
from planner.ui.exporting import Exporter
from planner.ui.printing.booklet import Booklet, Composer, Head
from planner.ui.printing.order import Order
from planner.ui.printing.paper import layout_of, room_on
from planner.ui.printing.paper_ink import PaperInk
from planner.ui.printing.tables import table_pages
from planner.ui.printing.typesetting import Bold, Group, Row, Table
from planner.ui.threads.errand import Progress

if TYPE_CHECKING:
    from planner.ui.window import Window


class Listing(NamedTuple):
    """`rows` is called on another thread. With `note`, each row has a last cell by that name, of any length."""

    headings: Sequence[str]
    rows: Callable[[], Iterable[Sequence[str]]]
    lines: Sequence[str] = ()  # under the title, on paper
    note: str = ""


class TableButtons(QWidget):
    def __init__(
        self, window: Window, subject: str, listing: Callable[[], Listing], *, upright: bool, of_one_plan: bool = True
    ) -> None:
        super().__init__()
        self._window, self._subject, self._listing = window, subject, listing
        self._upright, self._of_one_plan = upright, of_one_plan
        self.exports = Exporter(window, self, subject, self._composer, {"CSV file…": self._export_csv}, upright=upright)
        printing, exporting = QPushButton("Print…", autoDefault=False), QPushButton("Export", autoDefault=False)
        printing.clicked.connect(self.exports.print_out)
        exporting.setMenu(self.exports)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(printing)
        row.addWidget(exporting)

    def _composer(self, plan: Plan) -> Composer:
        name = (plan if self._of_one_plan else self._window.document.plans.live).name or "Plan"
        listing = self._listing()
        return partial(_compose, Head(name, self._subject.capitalize(), listing.lines), listing, upright=self._upright)

    def _export_csv(self) -> None:
        listing, scenario = self._listing(), self._window.document.scenario
        headings = [*listing.headings, *filter(None, [listing.note])]
        mark = scenario.name if scenario and self._of_one_plan else ""

        def write(path: Path) -> None:
            write_rows(marked(([*row] for row in (headings, *listing.rows())), mark), path)

        self._window.filing.export(self._subject, ".csv", {"Table": write})


def _compose(
    head: Head, listing: Listing, order: Order, progress: Progress, layout: QPageLayout | None, *, upright: bool
) -> Booklet:
    size, count = room_on(layout := layout or layout_of(order.paper, upright=upright)), len(listing.headings)
    shares = {heading: (1 if place else 1.5) / (count + 0.5) for place, heading in enumerate(listing.headings)}
    rows = [Row([[Bold(row[0])], *([cell] for cell in row[1:count])], " ".join(row[count:])) for row in listing.rows()]
    pages = table_pages(PaperInk(), head, [Table("", shares, [Group("", "", rows)])], size)
    return Booklet(head.title, order, layout, size, list(pages))
