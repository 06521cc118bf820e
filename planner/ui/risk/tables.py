"""The tables of jobs and of tasks. Cells are put into words only when they are shown."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHeaderView, QTreeView

from planner.domain import wording
from planner.domain.model import JobId, TaskId
from planner.domain.plan import Plan
from planner.solvers.risk import Assessment, Forecast, percent, riskiest_first, spread_of
from planner.ui import text
from planner.ui.fonts import font
from planner.ui.phrases import terms
from planner.ui.table_buttons import Listing
from planner.ui.theme import Theme

_Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_TOP = QModelIndex()
_SAFE, _DOUBTFUL = 0.9, 0.5


class Column(NamedTuple):
    title: str
    tip: str
    words: Callable[[str], str]
    width: int = 0  # the first column takes the rest
    colour: Callable[[str], str | None] = lambda key: None


class _Rows(QAbstractTableModel):
    keys: Sequence[str] = ()
    columns: Sequence[Column] = ()

    def rowCount(self, parent: _Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.keys)

    def columnCount(self, parent: _Index = _TOP) -> int:
        return len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        column = self.columns[section]
        answers: dict[int, Any] = {
            _Role.DisplayRole: column.title,
            _Role.ToolTipRole: text.tooltip([column.title, column.tip]),
            _Role.TextAlignmentRole: _alignment(section),
        }
        return answers.get(role)

    def data(self, index: _Index, role: int = _Role.DisplayRole) -> Any:
        column, key = self.columns[index.column()], self.keys[index.row()]
        if role == _Role.DisplayRole:
            return column.words(key)
        if role == _Role.ToolTipRole:
            first, *rest = self.columns
            return text.tooltip([first.words(key), *(f"{other.title}: {other.words(key)}" for other in rest)])
        if role == _Role.ForegroundRole and (colour := column.colour(key)):
            return QColor(colour)
        return _alignment(index.column()) if role == _Role.TextAlignmentRole else None


def _alignment(column: int) -> Qt.AlignmentFlag:
    return Qt.AlignmentFlag.AlignVCenter | (Qt.AlignmentFlag.AlignRight if column else Qt.AlignmentFlag.AlignLeft)


class Table(QTreeView):
    chosen = Signal(list)  # the ids of the selected rows

    def __init__(self, name: str) -> None:
        super().__init__(rootIsDecorated=False, uniformRowHeights=True)
        self._rows = _Rows(self)
        self.setModel(self._rows)
        self.setAccessibleName(name)
        self.setFont(font(12))
        self.setFrameShape(QTreeView.Shape.NoFrame)
        self.setSelectionMode(QTreeView.SelectionMode.ExtendedSelection)
        self.header().setFont(font(12))
        self.header().setStretchLastSection(False)
        self.header().setSectionsMovable(False)
        self.selectionModel().selectionChanged.connect(self._choose)
        self.clicked.connect(self._choose)  # the same row again, after selecting something else on the board

    def fill(self, keys: Sequence[str], columns: Sequence[Column]) -> None:
        position = self.verticalScrollBar().value()
        self._rows.beginResetModel()
        self._rows.keys, self._rows.columns = keys, columns
        self._rows.endResetModel()
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        for section, column in enumerate(columns[1:], 1):
            self.header().resizeSection(section, column.width)
        self.doItemsLayout()
        self.verticalScrollBar().setValue(position)

    def listing(self, lines: Sequence[str]) -> Listing:
        keys, columns = self._rows.keys, self._rows.columns

        def rows() -> list[list[str]]:
            return [[column.words(key).replace("\n", " ") for column in columns] for key in keys]

        return Listing([column.title for column in columns], rows, lines)

    def keyboardSearch(self, search: str) -> None:
        """Letters are the window's shortcuts, not a way to jump through the table."""

    def _choose(self) -> None:
        ranges = self.selectionModel().selection()
        spans = (ranges.at(index) for index in range(ranges.count()))
        if keys := [key for span in spans for key in self._rows.keys[span.top() : span.bottom() + 1]]:
            self.chosen.emit(keys)


def fill_jobs(table: Table, plan: Plan, forecast: Forecast, theme: Theme) -> None:
    def chance(job: JobId) -> str:
        return "–" if plan.job[job].due is None else percent(forecast.jobs[job].on_time)

    def colour(job: JobId) -> str:
        on_time = forecast.jobs[job].on_time
        if plan.job[job].due is None:
            return theme.muted
        return theme.good if on_time >= _SAFE else theme.late if on_time >= _DOUBTFUL else theme.conflict

    def likely_by(job: JobId) -> str:
        minute = forecast.jobs[job].likely_by
        return "–" if minute is None else wording.when(plan, minute)

    columns = [
        Column(terms(plan).job.capitalize(), "Those most at risk come first", lambda job: plan.job[job].label),
        Column("On time", "The share of runs in which the job is done by its due time", chance, 64, colour),
        Column("9 in 10 done by", "The job is finished by then in nine runs of ten", likely_by, 126),
    ]
    table.fill([job.id for job in riskiest_first(plan, forecast)], columns)


def fill_tasks(table: Table, plan: Plan, found: Assessment, theme: Theme) -> None:
    culprits, slack = found.forecast.culprits, found.slack

    def name(task: TaskId) -> str:
        return f"{wording.task_label(plan, task)}\non {plan.job_of[task].label}"

    def blame(task: TaskId) -> str:
        return percent(culprits[task]) if task in culprits else "–"

    columns = [
        Column("Task", "Unfinished tasks, the main causes of lateness first", name),
        Column("Cause", "The share of runs in which its overrun is the main cause of a late job", blame, 50),
        Column(
            "Slack",
            "How much longer it alone can take before a job is late, or a pin or a lag breaks",
            lambda task: wording.duration(slack[task]),
            82,
            lambda task: None if slack[task] else theme.late,
        ),
        Column(
            "Spread",
            "How uncertain its duration is. The default is grey",
            lambda task: f"{spread_of(plan.task[task]):g}%",
            56,
            lambda task: theme.muted if plan.task[task].spread is None else theme.accent,
        ),
    ]
    table.fill(sorted(slack, key=lambda task: (-culprits.get(task, 0), slack[task])), columns)
