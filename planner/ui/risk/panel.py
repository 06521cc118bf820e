"""The Risk tab, which puts the parts together."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QTabWidget, QVBoxLayout, QWidget

from planner.domain import wording
from planner.domain.model import JobId, TaskId
from planner.solvers.risk import Assessment, summary
from planner.ui import text
from planner.ui.phrases import terms
from planner.ui.risk.analyst import ASSESSING, Analyst
from planner.ui.risk.protecting import ProtectionPage
from planner.ui.risk.spread import SpreadEditor
from planner.ui.risk.tables import Table, fill_jobs, fill_tasks
from planner.ui.table_buttons import Listing, TableButtons

if TYPE_CHECKING:
    from planner.ui.window import Window

_METHOD = (
    "How this is worked out",
    "The plan is played many times with other durations. Everyone keeps to the planned order,",
    "and nothing starts early. Mending the plan on the day usually does better.",
    "Robustness is how far two tasks can move against each other, on average. More is better.",
)


class RiskPanel(QWidget):
    analyst: Analyst

    def __init__(self, window: Window) -> None:
        super().__init__()
        self._window = window
        self._listed: Assessment | None = None
        self.analyst = analyst = Analyst(window.document, window.reviewer, window.worker)
        self._heading, self._body = text.label(role="strong", wrap=True), text.label(wrap=True)
        self._body.setToolTip(text.tooltip(_METHOD))
        self.retry, self.mend = QPushButton("Try again"), QPushButton("Mend")
        self.jobs, self.tasks = Table("Jobs at risk"), Table("Slack and causes of lateness")
        self.protection = ProtectionPage(window.document, window.board, analyst, window.theme)
        self.spread = SpreadEditor(window.document, analyst)
        self.pages = QTabWidget(documentMode=True)
        self.paper = TableButtons(window, "risk", self._listing, upright=True)
        self._lay_out()
        self.mend.clicked.connect(lambda: window.mend())
        window.mender.changed.connect(self._refresh)
        self.retry.clicked.connect(analyst.retry)
        self.jobs.chosen.connect(self._show_jobs)
        self.tasks.chosen.connect(self._show_tasks)
        self.pages.currentChanged.connect(self._refresh)
        analyst.changed.connect(self._refresh)
        self._refresh()

    def bring_up(self) -> None:
        self._window.side.bring_up(self)

    def edit_spread(self) -> None:
        self.bring_up()
        self.pages.setCurrentWidget(self.tasks)
        self.spread.percent.setFocus()
        self.spread.percent.selectAll()

    def protect(self) -> None:
        self.bring_up()
        self.pages.setCurrentWidget(self.protection)
        self.protection.start()

    def showEvent(self, event: QShowEvent) -> None:
        self.analyst.want(True)

    def hideEvent(self, event: QHideEvent) -> None:
        self.analyst.want(False)

    def _lay_out(self) -> None:
        for page, title in ((self.jobs, "Jobs"), (self.tasks, "Tasks"), (self.protection, "Protection")):
            self.pages.addTab(page, title)
        # The tables keep their place while each edit is assessed.
        self._heading.setMinimumHeight(self.retry.sizeHint().height())
        self._body.setMinimumHeight(2 * self._body.fontMetrics().height() + 2)
        top = QHBoxLayout()
        top.addWidget(self._heading, 1)
        top.addWidget(self.mend)
        top.addWidget(self.retry)
        head = QVBoxLayout()
        head.setContentsMargins(10, 4, 10, 6)
        head.setSpacing(3)
        head.addLayout(top)
        head.addWidget(self._body)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addLayout(head)
        column.addWidget(self.pages, 100)
        column.addStretch()
        column.addWidget(self.spread)
        column.addWidget(self.paper)
        self.paper.setContentsMargins(10, 0, 8, 6)

    def _refresh(self) -> None:
        analyst, found = self.analyst, self.analyst.assessment
        heading, body = self._statement()
        self._heading.setText(heading)
        self._body.setText(body)
        self.mend.setVisible(analyst.obstacle is not None and self._window.mender.can_mend)
        self.retry.setVisible(analyst.failure is not None and analyst.doing is None)
        self.pages.setVisible(analyst.obstacle is None)
        self.spread.setVisible(self.pages.isHidden() or self.pages.currentWidget() is not self.protection)
        self.paper.setVisible(not self.pages.isHidden() and self.pages.currentWidget() is not self.protection)
        self.paper.setEnabled(found is not None)
        for table in (self.jobs, self.tasks):
            table.setEnabled(found is not None)  # the last answer stays, greyed, until the next is in
        if found is not None and found is not self._listed:
            self._list(found)

    def _list(self, found: Assessment) -> None:
        self._listed = found
        self.pages.setTabText(0, f"{terms(self.analyst.plan).job.capitalize()}s")
        fill_jobs(self.jobs, self.analyst.plan, found.forecast, self._window.theme)
        fill_tasks(self.tasks, self.analyst.plan, found, self._window.theme)

    def _listing(self) -> Listing:
        return (self.tasks if self.pages.currentWidget() is self.tasks else self.jobs).listing(self._statement())

    def _statement(self) -> tuple[str, str]:
        analyst, worker = self.analyst, self._window.worker
        if analyst.obstacle or analyst.failure:
            return "No forecast", analyst.obstacle or analyst.failure or ""
        if (found := analyst.assessment) is None:
            waiting = worker.busy and analyst.doing is None
            return analyst.doing or ASSESSING, "This waits for the solver to be free." if waiting else ""
        late, punctual = summary(analyst.plan, found.forecast)
        basis = f"Robustness: {wording.duration(found.robustness)}. From {found.forecast.runs:,} simulations."
        return analyst.doing or late.removesuffix("."), f"{punctual} {basis}"

    def _show_jobs(self, jobs: list[JobId]) -> None:
        self._show_tasks([task.id for job in jobs for task in self.analyst.plan.job[job].tasks])

    def _show_tasks(self, tasks: list[TaskId]) -> None:
        placements = [self.analyst.plan.schedule[task] for task in tasks]
        self._window.board.reveal(tasks, (min(p.start for p in placements), max(p.end for p in placements)))
