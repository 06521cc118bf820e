"""The choices that make an order."""

from __future__ import annotations

from dataclasses import replace
from enum import StrEnum
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QFormLayout, QGridLayout, QVBoxLayout, QWidget

from planner.domain.search import Matches
from planner.domain.spans import DAY, HOUR, WEEK
from planner.ui.charts.layout import View
from planner.ui.printing.composing import CHARTS
from planner.ui.printing.desk import PAPER_KEY
from planner.ui.printing.dialog.choice import Choice
from planner.ui.printing.dialog.period import PeriodFields, Stretch
from planner.ui.printing.dialog.row_ticks import RowTicks
from planner.ui.printing.order import PAPERS, VIEW_OF_SHEET, Order, Sheet, row_kinds
from planner.ui.settings import recall, remember

if TYPE_CHECKING:
    from planner.ui.window import Window


class Rows(StrEnum):
    ALL = "All"
    FILTERED = "Those the board’s filter finds"
    SELECTED = "Those of the selection"
    TICKED = "Those ticked below"


_SHEETS = {
    "Charts": Sheet.CHARTS,
    "Day sheets for mechanics": Sheet.MECHANIC_DAYS,
    "Day sheets for tracks": Sheet.TRACK_DAYS,
    "Job cards": Sheet.JOB_CARDS,
}
_PER_PAGE = {
    "Automatic": None,
    **{f"{hours} hours": hours * HOUR for hours in (2, 4, 8, 12)},
    "A day": DAY,
    "2 days": 2 * DAY,
    "A week": WEEK,
    "The whole period": 10_000 * WEEK,
}
_GREY_KEY = "print/black-and-white"


class OrderForm(QWidget):
    changed = Signal()

    def __init__(self, window: Window) -> None:
        super().__init__()
        self._window = window
        self.sheet = Choice("What to print", _SHEETS)
        self.charts = {view: QCheckBox(view.capitalize()) for view in CHARTS}
        self.period = PeriodFields(window.board.axis, self)
        self.per_page = Choice("Time on a page", _PER_PAGE)
        self.paper = Choice("Paper", {paper: paper for paper in PAPERS})
        self.black_and_white = QCheckBox("&Black and white")
        self.rows = Choice("Rows", {rows.value: rows for rows in Rows})
        self.ticks = RowTicks()
        self._remembered: dict[str, Choice[Any]] = {
            "print/sheet": self.sheet,
            "print/period": self.period.stretch,
            "print/per-page": self.per_page,
        }
        self._lay_out()
        self.restore()
        for choice in (self.sheet, self.per_page, self.paper, self.rows):
            choice.currentIndexChanged.connect(self.changed)
        for box in (*self.charts.values(), self.black_and_white):
            box.toggled.connect(self.changed)
        self.period.changed.connect(self.changed)
        self.ticks.itemChanged.connect(self.changed)
        for key, choice in (self._remembered | {PAPER_KEY: self.paper}).items():
            choice.currentTextChanged.connect(lambda chosen, key=key: remember(window.settings, key, chosen))
        self.black_and_white.toggled.connect(lambda on: remember(window.settings, _GREY_KEY, on))

    def restore(self) -> None:
        """Chosen days belong to one plan, so they are not brought back."""
        settings = self._window.settings
        for key, choice in self._remembered.items():
            choice.setCurrentIndex(max(choice.findText(recall(settings, key, "")), 0))
        if self.period.stretch.value is Stretch.DAYS:
            self.period.stretch.choose(Stretch.WHOLE)
        self.rows.choose(Rows.ALL)
        self.paper.choose(self._window.printing.paper)
        self.black_and_white.setChecked(recall(settings, _GREY_KEY, False))

    def copy_board(self) -> None:
        """Begin with the charts and the rows that the board shows."""
        board = self._window.board
        for view, box in self.charts.items():
            box.setChecked(view in board.arrangement.shown)
            box.setEnabled(box.isChecked() or board.arrangement.can_toggle(View(view)))
        if board.lens.outline.only is not None and self.rows.value is Rows.ALL:
            self.rows.choose(Rows.FILTERED)

    def follow(self) -> None:
        """Offer what makes sense for the plan and for the other choices."""
        plan = self._window.document.plan
        for rows in (Rows.FILTERED, Rows.SELECTED):
            self.rows.offer(rows, available := self._matches(rows) is not None)
            if self.rows.value is rows and not available:
                self.rows.choose(Rows.ALL)
        for field in (self._chart_boxes, self.per_page):
            self._form.setRowVisible(field, self.sheet.value is Sheet.CHARTS)
        self.period.follow(plan)
        self.ticks.setVisible(self.rows.value is Rows.TICKED)
        if self.rows.value is Rows.TICKED:
            self.ticks.follow(plan, [kind for view in self._views for kind in row_kinds(view)])

    def order(self) -> Order:
        window, lens = self._window, self._window.board.lens
        return Order(
            self.sheet.value,
            views=self._views,
            period=self.period.period(window.document.plan),
            per_page=self.per_page.value,
            rows=self.ticks.ticked if self.rows.value is Rows.TICKED else None,
            outline=replace(lens.outline, only=self._matches(self.rows.value)),
            colour_by=lens.colour_by,
            black_and_white=self.black_and_white.isChecked(),
            paper=self.paper.value,
            version=window.printing.version,
        )

    @property
    def _views(self) -> tuple[str, ...]:
        if self.sheet.value in VIEW_OF_SHEET:
            return (VIEW_OF_SHEET[self.sheet.value],)
        return tuple(view for view, box in self.charts.items() if box.isChecked())

    def _matches(self, rows: Rows) -> Matches | None:
        if rows is Rows.SELECTED and (selection := self._window.document.selection):
            return Matches(selection, frozenset())
        return self._window.board.lens.matches if rows is Rows.FILTERED else None

    def _lay_out(self) -> None:
        self._chart_boxes = QWidget()
        grid = QGridLayout(self._chart_boxes)
        grid.setContentsMargins(0, 0, 0, 0)
        for number, box in enumerate(self.charts.values()):
            grid.addWidget(box, *divmod(number, 2))
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(form := QFormLayout())
        form.addRow("&What", self.sheet)
        form.addRow("", self._chart_boxes)
        form.addRow("P&eriod", self.period.stretch)
        form.addRow("&From", self.period.first)
        form.addRow("&To", self.period.last)
        form.addRow("&On a page", self.per_page)
        form.addRow("P&aper", self.paper)
        form.addRow("", self.black_and_white)
        form.addRow("&Rows", self.rows)
        column.addWidget(self.ticks, 1)
        column.addStretch()
        self._form = form
