"""The load chart over the timeline, column above column, with the controls of both."""

from __future__ import annotations

from collections.abc import Collection
from datetime import date
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, QSignalBlocker
from PySide6.QtGui import QHelpEvent
from PySide6.QtWidgets import QComboBox, QFormLayout, QHBoxLayout, QSizePolicy, QToolTip, QVBoxLayout, QWidget

from planner.domain.model import JobId
from planner.domain.outlook.loading.result import Loading
from planner.domain.outlook.orders import order_lines
from planner.domain.wording import capitalised, skill_name
from planner.ui import text
from planner.ui.outlook.forecast import Forecast
from planner.ui.outlook.load_chart import AXIS, LoadChart, LoadSeries
from planner.ui.outlook.orders import words
from planner.ui.outlook.orders.deciding import Deciding
from planner.ui.outlook.orders.dragging import Dragging
from planner.ui.outlook.orders.picture import key
from planner.ui.outlook.orders.question import Question
from planner.ui.outlook.orders.ruler import DAYS, WEEKS, Ruler
from planner.ui.outlook.orders.series import backdrop_of, load_series
from planner.ui.outlook.orders.timeline import Timeline

if TYPE_CHECKING:
    from planner.ui.window import Window

_MOST_DAYS = 56  # a longer order book opens by the week


class Views(QWidget):
    def __init__(self, window: Window, forecast: Forecast[Loading], question: Question) -> None:
        super().__init__()
        self._document, self._forecast = window.document, forecast
        self._marked: Collection[date] = ()
        self._scaled = False  # whether days or weeks have been picked for this document
        self._focused = False  # likewise a skill
        self.chart, self.timeline = LoadChart(window.theme), Timeline(window.theme)
        self.deciding, self.dragging = Deciding(window, self.timeline), Dragging(self.timeline, window.document)
        self.skill, self.scale = text.named(QComboBox(), "Skill"), text.named(QComboBox(), "Scale")
        self.scale.addItem("By day", DAYS)
        self.scale.addItem("By week", WEEKS)
        self.hint = text.label(role="muted")
        self._lay_out(question)
        self.setFocusProxy(self.timeline)
        self.timeline.moved.connect(self._draw)
        self.timeline.viewport().installEventFilter(self)
        self.dragging.dropped.connect(self.deciding.move_windows)
        self.dragging.changed.connect(self._give_hint)
        self.chart.chosen.connect(self._choose_column)
        self.skill.currentIndexChanged.connect(self._draw)
        self.skill.activated.connect(lambda: setattr(self, "_focused", True))
        self.scale.currentIndexChanged.connect(self.refresh)
        window.document.opened.connect(self._forget)

    @property
    def marked_day(self) -> date | None:
        return min(self._marked, default=None)

    def refresh(self) -> None:
        plan, loading = self._document.plan, self._forecast.answer
        lines, today = order_lines(plan, loading), plan.clock.local(plan.now).date()
        if not self._scaled:
            with QSignalBlocker(self.scale):
                self.scale.setCurrentIndex(int(Ruler.over(lines, today, DAYS).columns > _MOST_DAYS))
            self._scaled, self.timeline.ruler = True, Ruler(today)
            self.timeline.orders.take([])
        if self._forecast.outdated:
            self._marked = ()
        self._list_skills()
        self.timeline.outdated = self._forecast.outdated
        self.timeline.present(lines, Ruler.over(lines, today, self.scale.currentData()))
        self.deciding.enable()
        self._give_hint()

    def point_out(self, jobs: Collection[JobId], days: Collection[date], skill: str | None = None) -> None:
        self._marked = days
        if skill is not None:
            self.skill.setCurrentIndex(max(0, self.skill.findData(skill)))
        self.timeline.reveal(jobs, self.marked_day)
        self._draw()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and (row := (view := self.timeline).rowAt(event.y())) >= 0:
            day = view.ruler.day_at(x) if (x := event.x() - view.left) >= 0 else None
            tip = words.order_tip(self._document.plan, self._forecast.current, view.orders.lines[row], day)
            QToolTip.showText(event.globalPos(), text.tooltip(tip), view)
            return True
        return False

    def _lay_out(self, question: Question) -> None:
        self.chart.labelled = False  # the timeline's heading has the dates
        self.hint.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._corner, form, shown = QWidget(), QFormLayout(), QHBoxLayout()
        self.skill.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        shown.addWidget(self.skill, 1)
        shown.addWidget(self.scale)
        form.setVerticalSpacing(4)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        for box in (question.goal, question.crews):
            form.addRow(text.label(box.accessibleName(), role="muted"), box)
        form.addRow(text.label("Show", role="muted"), shown)
        corner = QVBoxLayout(self._corner)
        corner.setContentsMargins(0, 0, 10, 4)
        corner.addLayout(form)
        corner.addStretch()
        corner.addWidget(self.deciding)
        top, self._foot, column = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        top.addWidget(self._corner)
        top.addWidget(self.chart, 1)
        self._foot.addWidget(self.timeline.days_bar)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addLayout(top, 1)
        column.addWidget(self.timeline, 3)
        column.addLayout(self._foot)
        column.addWidget(self.hint)

    def _list_skills(self) -> None:
        plan, loading, chosen = self._forecast.plan, self._forecast.answer, self.skill.currentData()
        skills = (
            {skill: capitalised(skill_name(plan, skill)) for skill in loading.book.skills} if plan and loading else {}
        )
        if loading and loading.causes and not self._focused:  # the sum of all skills would hide what is short
            chosen, self._focused = next(iter(loading.causes[0].skills), None), True
        with QSignalBlocker(self.skill):
            self.skill.clear()
            if len(skills) != 1:
                self.skill.addItem("All mechanics")
            for skill, name in skills.items():
                self.skill.addItem(name, skill)
            self.skill.setCurrentIndex(max(0, self.skill.findData(chosen)))
        self.skill.setEnabled(len(skills) > 1)

    def _draw(self) -> None:
        view, plan, loading = self.timeline, self._forecast.plan, self._forecast.answer
        left = view.left + view.frameWidth()
        self._corner.setFixedWidth(left - AXIS)
        self._foot.setContentsMargins(left, 0, 0, 2)
        self.chart.right = view.width() - view.frameWidth() - view.viewport().width()
        series = load_series(plan, loading, view.ruler, self.skill.currentData()) if plan and loading else LoadSeries()
        self.chart.present(series)
        view.backdrop = backdrop_of(loading, view.ruler, self._marked)
        view.viewport().update()

    def _choose_column(self, column: int) -> None:
        """The orders that are worked on then."""
        days, loading, skill = self.timeline.ruler.days_of(column), self._forecast.answer, self.skill.currentData()
        if loading:
            busy = (loading.book.part[task] for task, crew in loading.crews.items() if any(map(crew.get, days)))
            self.point_out({part.job for part in busy if skill is None or skill in part.least_load}, days)

    def _give_hint(self) -> None:
        if lifted := next(iter(self.timeline.lifted.values()), None):
            self.hint.setText(f"{lifted.job.label}: {words.window_text(lifted)}. Esc cancels.")
        else:
            self.hint.setText(
                key(self.scale.currentData()) + " Drag a box or either end." * (not self._document.refusal)
            )

    def _forget(self) -> None:
        self._scaled, self._focused, self._marked = False, False, ()
