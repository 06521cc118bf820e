"""The Protection page: find options, choose one on the plot, preview it and apply it."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from planner.domain import wording
from planner.domain.plan import Plan
from planner.solvers.risk import Option, percent
from planner.ui import text
from planner.ui.charts.board import Board
from planner.ui.document import Document
from planner.ui.phrases import hours, terms
from planner.ui.risk.analyst import PROTECTING, Analyst
from planner.ui.risk.tradeoff import TradeOff
from planner.ui.theme import Theme

_INVITATION = (
    "Protection plans later starts for tasks that would often start late anyway. The floor can then rely on the "
    "plan more, and jobs stay longer. Started and pinned work stays, and no job is planned late for it."
)
_NOTHING_HELPS = (
    "No later starts make this plan clearly steadier. Either it is steady already, "
    "or due times, shifts and pins leave no room."
)


class ProtectionPage(QWidget):
    def __init__(self, document: Document, board: Board, analyst: Analyst, theme: Theme) -> None:
        super().__init__()
        self._document, self._board, self._analyst = document, board, analyst
        self._option: Option | None = None
        self._previewed: Plan | None = None
        self._note, self.plot, self._figures = text.label(wrap=True), TradeOff(theme), QWidget()
        self._cells = [[text.label() for _ in range(3)] for _ in range(6)]
        self.search, self.apply = QPushButton(), QPushButton("Apply")
        self.apply.setProperty("role", "primary")
        self._lay_out()
        self.search.clicked.connect(self.start)
        self.apply.clicked.connect(self._apply)
        self.plot.chosen.connect(self._choose)
        analyst.changed.connect(self._refresh)
        board.preview_changed.connect(self._follow_preview)
        self._refresh()

    def start(self) -> None:
        """The page holds the keys for the plot, until there are points to choose from."""
        self.setFocus()
        self._analyst.protect()

    def _lay_out(self) -> None:
        grid = QGridLayout(self._figures)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(2)
        grid.setHorizontalSpacing(12)
        grid.setColumnStretch(0, 1)
        for row, cells in enumerate(self._cells):
            for place, cell in enumerate(cells):
                cell.setProperty("role", "muted" if row == 0 or place == 0 else "strong" if place == 2 else "")
                grid.addWidget(cell, row, place, Qt.AlignmentFlag.AlignRight if place else Qt.AlignmentFlag.AlignLeft)
        # The plot keeps its size, so that no point moves from under the pointer.
        self._note.setMinimumHeight(3 * self._note.fontMetrics().height() + 2)
        self._note.setAlignment(Qt.AlignmentFlag.AlignTop)
        policy = self.apply.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.apply.setSizePolicy(policy)
        buttons = QHBoxLayout()
        buttons.addWidget(self.search)
        buttons.addStretch()
        buttons.addWidget(self.apply)
        column = QVBoxLayout(self)
        column.setContentsMargins(10, 8, 10, 8)
        column.addWidget(self.plot, 100)
        column.addWidget(self._figures)
        column.addWidget(self._note)
        column.addLayout(buttons)
        column.addStretch(1)

    def _choose(self, index: int) -> None:
        if index == 0:
            return self._board.end_preview()
        plan, self._option = self._analyst.plan, self._analyst.options[index]
        self._previewed = plan.with_placements(self._option.moves)
        self._board.preview(self._previewed, plan, title="the plan with protection", button=("Apply", self._apply))

    def _follow_preview(self) -> None:
        if self._board.previewed is not self._previewed:
            self._option = self._previewed = None
        self._refresh()

    def _apply(self) -> None:
        if self._previewed is not None:
            self._document.apply("Add protection", self._previewed)

    def _refresh(self) -> None:
        analyst, option = self._analyst, self._option
        options, searching = analyst.options, analyst.doing == PROTECTING
        offers = len(options) > 1
        self.plot.setVisible(offers)
        self._figures.setVisible(offers)
        self.search.setVisible(not searching and not (options and analyst.searched))
        self.search.setText("Search again" if options else "Add protection…")
        self.search.setEnabled(analyst.can_protect)
        self.apply.setVisible(option is not None)
        if not offers:
            return self._note.setText(_NOTHING_HELPS if options and analyst.searched else _INVITATION)
        if self.hasFocus():
            self.plot.setFocus()
        chosen = next((index for index, other in enumerate(options) if other is (option or options[0])), -1)
        self.plot.draw(options, chosen, terms(analyst.plan).objective(analyst.plan.objective))
        self._compare(options[0], option)
        self._note.setText(_describe(options[0], option) if option else "Click a point to preview it on the charts.")

    def _compare(self, given: Option, option: Option | None) -> None:
        words = terms(self._analyst.plan)
        objective = words.objective(self._analyst.plan.objective)
        names = ["", "Tasks starting on plan", "Mean start delay", f"Expected late {words.job}s"]
        names += [f"Expected {objective}", f"Planned {objective}"]
        protected = ["Protected", *(_figures(option) if option else "–" * (len(names) - 1))]
        for cells, *row in zip(self._cells, names, ["Your plan", *_figures(given)], protected, strict=True):
            for cell, figure in zip(cells, row, strict=True):
                cell.setText(figure)


def _figures(option: Option) -> list[str]:
    forecast = option.forecast
    return [
        percent(forecast.punctual),
        wording.duration(forecast.start_delay),
        f"{forecast.late_jobs:,.1f}",
        hours(forecast.value),
        hours(option.planned_value),
    ]


def _describe(given: Option, option: Option) -> str:
    reassigned = f", {option.reassigned:,} of them to other resources" if option.reassigned else ""
    riskier = round(option.forecast.late_jobs, 1) > round(given.forecast.late_jobs, 1)
    return (
        f"Moves {wording.counted(len(option.moves), 'task')}{reassigned}. "
        + "It leaves less room, so more jobs may be late. " * riskier
        + f"Measured on {option.forecast.runs:,} fresh runs."
    )
