"""The half itself: the question, the verdict, the views, and beside them the causes and the advice."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QSplitter, QVBoxLayout, QWidget

from planner.domain.outlook.loading.result import Loading
from planner.domain.outlook.loading.wording import headline
from planner.domain.outlook.sending import Wishes, from_crews
from planner.domain.plan import Plan
from planner.persistence.tables.reports.loading import write_loading_csv
from planner.solvers.outlook.advice import advise_on_orders
from planner.solvers.outlook.loading import load_orders
from planner.ui.exporting import Exporter
from planner.ui.outlook.advice import AdvicePanel
from planner.ui.outlook.forecast import Forecast
from planner.ui.outlook.heading import Heading
from planner.ui.outlook.orders import words
from planner.ui.outlook.orders.paper import compose_orders
from planner.ui.outlook.orders.question import Question
from planner.ui.outlook.orders.remarks import RemarkPanel
from planner.ui.outlook.orders.views import Views
from planner.ui.outlook.sender import SendButton
from planner.ui.printing.booklet import Composer

if TYPE_CHECKING:
    from planner.ui.window import Window


def _worse(new: Loading, old: Loading) -> bool:
    def merit(loading: Loading) -> tuple[float, ...]:
        return -loading.extra_days, loading.revenue, loading.proved

    return merit(new) < merit(old)


class OrdersHalf(QWidget):
    def __init__(self, window: Window) -> None:
        super().__init__()
        self._window, self._document = window, window.document
        self.question = Question(window, self)
        self.forecast = forecast = Forecast(window, self, load_orders, self.question.ask, _worse)
        self.views, self.remarks = Views(window, forecast, self.question), RemarkPanel(window.theme)
        self.advice = AdvicePanel(window, forecast, advise_on_orders)
        self.send = SendButton(window, self._wishes, lambda: self.views.marked_day)
        self.heading = Heading(forecast, "Do the orders fit?", self.send)
        self.exporter = Exporter(window, self, "orders", self._composer, {"CSV file…": self._export_csv})
        self.own = forecast.commands(self.exporter, lambda: self._loading is not None)
        self._lay_out()
        self.setFocusProxy(self.views)
        self.question.changed.connect(forecast.ask_again)
        self.question.changed.connect(self.advice.forget)
        self.remarks.chosen.connect(lambda remark: self.views.point_out(remark.jobs, remark.days, remark.skill))
        forecast.changed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    @property
    def _loading(self) -> Loading | None:
        loading = self.forecast.current
        return None if loading is None or loading.refusal else loading

    def _composer(self, plan: Plan) -> Composer:
        loading, views = self._loading, self.views
        assert loading is not None
        shown = views.scale.currentData(), views.skill.currentData(), self.advice.advice
        return partial(compose_orders, plan, loading, *shown)

    def _export_csv(self) -> None:
        if loading := self._loading:
            scenario = self._document.scenario
            write = partial(write_loading_csv, self._document.plan, loading, scenario=scenario.name if scenario else "")
            self._window.filing.export("orders", ".csv", {"Crews by day": write})

    def _wishes(self) -> Wishes | None:
        loading = self._loading
        return from_crews(self._document.plan, loading.crews) if loading else None

    def _lay_out(self) -> None:
        side = QWidget()
        beside = QVBoxLayout(side)
        beside.setContentsMargins(10, 0, 10, 6)
        beside.addWidget(self.remarks, 1)
        beside.addWidget(self.advice, 1)
        self.views.setContentsMargins(10, 0, 10, 2)
        panes = QSplitter(childrenCollapsible=False)
        panes.addWidget(self.views)
        panes.addWidget(side)
        panes.setStretchFactor(0, 1)
        panes.setSizes([1000, 330])
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.heading)
        column.addWidget(panes, 1)

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        forecast = self.forecast
        plan, loading = forecast.plan, forecast.answer
        self.heading.say(*(headline(loading), words.detail(loading), words.tone(loading)) if loading else ())
        self.remarks.present(words.topics(plan, loading) if plan and loading else ())
        self.remarks.setVisible(self.remarks.count() > 0)
        for part in (self.remarks, self.views.chart):
            part.setEnabled(not forecast.outdated)
        self.views.refresh()
        self.send.refresh()
