"""The week, and under it one of its days: by skill, in parts, or as the foreman's list."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QDate, Qt, QTimer, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QSizePolicy, QTabBar, QToolButton, QVBoxLayout, QWidget

from planner.domain import dates
from planner.domain.booking import grids
from planner.domain.booking.grids import Grid
from planner.domain.booking.views import DayPart, DayView, Totals, Views, week_of
from planner.domain.plan import Plan
from planner.domain.wording import capitalised
from planner.persistence.tables.reports.capacity import write_capacity_csv
from planner.solvers.booking import views
from planner.ui import text
from planner.ui.booking.capacity.heat import KEYS, compose_capacity, heat_table
from planner.ui.booking.hotline import Hotline
from planner.ui.date_box import DateBox
from planner.ui.exporting import Exporter
from planner.ui.heat_map import Cell, HeatMap, HeatTable, Legend
from planner.ui.printing.booklet import Composer, Head
from planner.ui.remembered import keep_choice
from planner.ui.style import restyle

if TYPE_CHECKING:
    from planner.ui.window import Window

_PATIENCE = 400  # ms for which outdated figures stay, so that a quick answer does not flicker


class _Tab(NamedTuple):
    label: str
    parts: tuple[DayPart, ...]
    grid: Callable[[Plan, DayView], Grid]


_BY_SKILL, _IN_PARTS, _FOREMAN = _TABS = (
    _Tab("By skill", (DayPart.WHOLE,), grids.day_grid),
    _Tab("Morning, afternoon and evening", tuple(DayPart), grids.parts_grid),
    _Tab("Foreman's list", (), grids.foreman_grid),
)


class CapacityViews(QWidget):
    """It follows the plan while it is visible."""

    day_chosen = Signal(object)  # the date of a cell of the week that was clicked
    cell_chosen = Signal(object, str, object)  # the date, the skill and the `DayPart` of a cell of the day

    def __init__(self, window: Window, hotline: Hotline) -> None:
        super().__init__()
        self._window, self._document, self._hotline = window, window.document, hotline
        self._today: date | None = None
        self.shown: Views | None = None  # None while an answer is awaited
        self.date, self.tabs = text.named(DateBox(), "Day to view"), text.named(QTabBar(), "View of the day")
        self.week, self.day = HeatMap(window.theme, "The week"), HeatMap(window.theme, "The day")
        self.title, self.summary = text.label(role="figure"), text.label(wrap=True)
        self.earlier, self.later = self._step("Previous week", -7), self._step("Next week", 7)
        self.today = QPushButton("Today")
        self.exporter = Exporter(
            window, self, "capacity", self._composer, {"CSV file…": self._export_csv}, upright=True
        )
        self._patience = QTimer(self, singleShot=True, interval=_PATIENCE)
        self._lay_out()
        keep_choice(window, "booking/view", self.tabs)
        self._connect()
        self._blank("", "")

    def show_day(self, day: date) -> None:
        self.date.setDate(QDate(day.year, day.month, day.day))

    def showEvent(self, event: QShowEvent) -> None:
        self._follow_plan()

    def _export_csv(self) -> None:
        scenario = self._document.scenario
        write = partial(write_capacity_csv, scenario=scenario.name if scenario else "")
        self._window.filing.export("capacity", ".csv", {grid.title: partial(write, grid) for grid in self._grids()})

    def _composer(self, plan: Plan) -> Composer:
        head = Head(plan.name or "Plan", dates.date_text(self.date.value(), year=True), [self.summary.text()])
        return partial(compose_capacity, plan, head, self._grids())

    @property
    def _tab(self) -> _Tab:
        return _TABS[self.tabs.currentIndex()]

    def _grids(self) -> list[Grid]:
        shown = self.shown
        return [self._day_grid(shown.day), grids.week_grid(shown.week)] if shown else []

    def _day_grid(self, day: DayView) -> Grid:
        """A skill that heads a row has a capital, as in the outlook."""
        grid = self._tab.grid(self._document.plan, day)
        return grid if self._tab is _FOREMAN else grid._replace(rows=[capitalised(row) for row in grid.rows])

    def _step(self, name: str, days: int) -> QToolButton:
        button = text.named(QToolButton(), name)
        button.setArrowType(Qt.ArrowType.LeftArrow if days < 0 else Qt.ArrowType.RightArrow)
        button.setToolTip(name)
        button.clicked.connect(lambda: self.date.setDate(self.date.date().addDays(days)))
        return button

    def _lay_out(self) -> None:
        for tab in _TABS:
            self.tabs.addTab(tab.label)
        self.tabs.setExpanding(False)
        self.tabs.setDrawBase(False)
        self.date.setKeyboardTracking(False)
        self.title.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        bar, column = QHBoxLayout(), QVBoxLayout(self)
        column.setContentsMargins(10, 6, 10, 2)
        column.setSpacing(4)
        column.addLayout(bar)
        for part in (self.title, self.earlier, self.date, self.later, self.today):
            bar.addWidget(part, part is self.title)
        for widget in (self.week, self.tabs, self.summary, self.day, Legend(self._window.theme, KEYS)):
            column.addWidget(widget, widget is self.day)

    def _connect(self) -> None:
        self.date.dateChanged.connect(self._ask)
        self.tabs.currentChanged.connect(self._ask)
        self.today.clicked.connect(lambda: self.show_day(self._today or self.date.value()))
        self.week.chosen.connect(self._choose_day)
        self.week.horizontalHeader().sectionClicked.connect(partial(self._choose_day, 0))
        self._patience.timeout.connect(partial(self._blank, "Working it out…", "muted"))
        self.day.chosen.connect(self._choose_cell)
        self._document.changed.connect(self._follow_plan)

    def _follow_plan(self) -> None:
        """Another plan, or another day in this one, starts on its today."""
        plan = self._document.plan
        if (today := plan.clock.local(plan.now).date()) != self._today:
            self._today = today
            self.show_day(today)
        self._ask()

    def _ask(self) -> None:
        self._take(None)
        if self.isVisible():
            self.title.setText(dates.week_text(self.date.value(), year=True))
            self._patience.start()
            failed = partial(self._blank, role="mistake")
            self._hotline.ask(
                "views", views, self.date.value(), self._tab.parts, True, done=self._take, failed=failed, urgent=True
            )
        else:
            self._hotline.forget("views")

    def _take(self, found: Views | None) -> None:
        self.shown = found
        self._window.commands.refresh()
        if found:
            self._patience.stop()
            plan, totals = self._document.plan, found.day.totals
            self._show_week(found.week)
            self.day.present(heat_table(self._day_grid(found.day)))
            parts = f" {grids.parts_sentence(plan, totals.day)}" * (self._tab is _IN_PARTS)
            sentence = f"{dates.date_text(totals.day)}. {grids.day_sentence(plan, found.day)}{parts}"
            self._say(sentence, "mistake" if totals.unfitted else "")

    def _blank(self, sentence: str, role: str) -> None:
        self._patience.stop()
        self._show_week([Totals(day, 0, 0, 0) for day in week_of(self.date.value())], blank=True)
        self.day.present(HeatTable())
        self._say(sentence, role)

    def _show_week(self, week: Sequence[Totals], *, blank: bool = False) -> None:
        table = heat_table(grids.week_grid(week), marked=self.date.value().weekday())
        self.week.present(replace(table, cells=[[Cell("")] * len(week)] * len(table.rows)) if blank else table)
        self.week.keep_whole()

    def _say(self, sentence: str, role: str) -> None:
        self.summary.setText(sentence)
        restyle(self.summary, role)

    def _choose_day(self, row: int, column: int) -> None:
        self.show_day(day := week_of(self.date.value())[column])
        self.day_chosen.emit(day)

    def _choose_cell(self, row: int, column: int) -> None:
        if self.shown and self._tab is not _FOREMAN:
            part = _IN_PARTS.parts[1 + column // 2] if self._tab is _IN_PARTS else DayPart.WHOLE
            self.cell_chosen.emit(self.date.value(), list(self.shown.day.parts[part])[row], part)
