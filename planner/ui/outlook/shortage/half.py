"""The headline, the heat map, and under it the chosen row's load, the chosen cell's jobs and the advice."""

from __future__ import annotations

from datetime import date
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton, QSplitter, QVBoxLayout, QWidget

from planner.domain import wording
from planner.domain.outlook.overage.result import Outlook
from planner.domain.outlook.overage.wording import headline
from planner.domain.outlook.sending import Wishes, from_starts
from planner.domain.plan import Plan
from planner.persistence.tables.reports.outlook import export_outlook, table_titles
from planner.solvers.outlook.advice import advise
from planner.ui.exporting import Exporter
from planner.ui.outlook.advice import AdvicePanel
from planner.ui.outlook.heading import Heading
from planner.ui.outlook.load_chart import LoadChart, LoadSeries
from planner.ui.outlook.sender import SendButton
from planner.ui.outlook.shortage import words
from planner.ui.outlook.shortage.figures import cell_sentence, load_series, row_name, week_name
from planner.ui.outlook.shortage.jobs import JobList
from planner.ui.outlook.shortage.lookout import Lookout
from planner.ui.outlook.shortage.map import ShortageMap
from planner.ui.outlook.shortage.paper import compose_shortage
from planner.ui.panels.banner import Banner
from planner.ui.printing.booklet import Composer
from planner.ui.remembered import keep_tick

if TYPE_CHECKING:
    from planner.ui.window import Window

_LEFT_OUT = "These count in none of the figures."
_EMPTY = "Jobs whose tasks need skills, tracks or machines show here week by week. Add them on the Work page."


class ShortageHalf(QWidget):
    def __init__(self, window: Window) -> None:
        super().__init__()
        self._window, self._document = window, window.document
        self.shown: tuple[Plan, Outlook] | None = None
        self.forecast = Lookout(window, self)
        self.left_out, self.send = QPushButton(), SendButton(window, self._wishes, self._day)
        self.heading = Heading(self.forecast, "Where will hours be lacking?", self.left_out, self.send)
        tables = {
            "Excel workbook…": partial(self._export_tables, ".xlsx"),
            "CSV file…": partial(self._export_tables, ".csv"),
        }
        self.exporter = Exporter(window, self, "outlook", self._composer, tables)
        self.unfit = Banner(window.theme, role="warning", button=("Show", lambda: self.left_out.setChecked(True)))
        self.map, self.chart = ShortageMap(window.theme), LoadChart(window.theme)
        self.jobs, self.advice = JobList(window), AdvicePanel(window, self.forecast, advise)
        self.own = self.forecast.commands(self.exporter, lambda: self.forecast.current is not None)
        keep_tick(window, "outlook/spare", self.map.spare)
        self._lay_out()
        self._connect()
        self._present()

    def _lay_out(self) -> None:
        self.left_out.setCheckable(True)
        self.left_out.setToolTip("The jobs that are refused, or cannot fit their dates")
        self.unfit.dismiss.hide()
        below = QSplitter(childrenCollapsible=False)
        for part in (self.chart, self.jobs, self.advice):
            below.addWidget(part)
            part.setMinimumWidth(310)
            if layout := part.layout():
                layout.setContentsMargins(10, 6, 10, 6)
        below.setSizes([5000, 4300, 4300])
        self._body = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        self._body.addWidget(self.map)
        self._body.addWidget(below)
        self._body.setSizes([5400, 4600])
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.heading)
        column.addWidget(self.unfit)
        column.addWidget(self._body, 1000)
        column.addStretch(1)  # for while there is no map
        self.setFocusProxy(self.map)

    def _connect(self) -> None:
        self.forecast.answered.connect(self._present)
        self.forecast.changed.connect(self._describe)
        self._document.opened.connect(self.map.reset)
        self.map.moved.connect(self._show_spot)
        self.map.heat.moved.connect(lambda: self.left_out.setChecked(False))
        self.map.heat.chosen.connect(lambda: self.left_out.setChecked(False))
        self.chart.chosen.connect(self.map.go_to_week)
        self.left_out.toggled.connect(self._show_spot)

    def _composer(self, plan: Plan) -> Composer:
        assert self.forecast.current is not None
        return partial(compose_shortage, plan, self.forecast.current, self.advice.advice)

    def _export_tables(self, suffix: str) -> None:
        """The kinds of CSV file are its tables."""
        if outlook := self.forecast.current:
            plan, advice, scenario = self._document.plan, self.advice.advice, self._document.scenario
            write = partial(export_outlook, plan, outlook, advice=advice, scenario=scenario.name if scenario else "")
            kinds = table_titles(advice) if suffix == ".csv" else ["Excel workbook"]
            self._window.filing.export("outlook", suffix, {kind: partial(write, table=kind) for kind in kinds})

    def _wishes(self) -> Wishes | None:
        return from_starts(outlook.starts) if (outlook := self.forecast.current) else None

    def _day(self) -> date | None:
        plan, monday = self._document.plan, self.map.picked_week
        return monday and max(monday, plan.clock.local(plan.now).date())

    def _present(self) -> None:
        plan, outlook, count = self.forecast.plan, self.forecast.answer, 0
        self.shown = (plan, outlook) if plan and outlook else None
        if plan and outlook:
            count = len(words.left_out(plan, outlook))
            self.map.present(plan, outlook.shortage)
        self.unfit.say(words.unfit_notice(*self.shown) if self.shown else "")
        self.left_out.setText(f"{wording.counted(count, 'job')} left out")
        self.left_out.setVisible(bool(count))
        has_rows = bool(outlook and outlook.shortage.rows)
        self.left_out.setChecked(bool(count) and (self.left_out.isChecked() or not has_rows))
        self.map.setVisible(has_rows)
        self._body.setVisible(has_rows or bool(count))
        self._describe()

    def _describe(self) -> None:
        if self.shown:
            plan, outlook = self.shown
            detail = words.standing(outlook, self.forecast.live) if outlook.shortage.rows or outlook.unfit else _EMPTY
            self.heading.say(headline(plan, outlook), detail, words.tone(outlook))
        else:
            self.heading.say()
        self.send.refresh()

    def _show_spot(self) -> None:
        if self.shown is None:
            return
        (plan, outlook), spot = self.shown, self.map.spot
        self.chart.present(load_series(plan, outlook.shortage.mondays, spot.row, spot.week) if spot else LoadSeries())
        if self.left_out.isChecked():
            self.jobs.present(plan, "Jobs left out", _LEFT_OUT, words.left_out(plan, outlook))
        elif spot:
            cell, name = spot.row.cells[spot.week], row_name(plan, spot.row)
            title = f"{name}: {week_name(spot.monday)}"
            self.jobs.present(plan, title, cell_sentence(cell), words.behind(plan, outlook, cell))
        else:
            self.jobs.present(plan, "No row is chosen", "", [])
