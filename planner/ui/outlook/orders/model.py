"""The orders as the rows of a table."""

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, Qt
from PySide6.QtGui import QColor

from planner.domain.model import JobId
from planner.domain.outlook.orders import OrderLine, Standing
from planner.ui.heat_map import Index, Role
from planner.ui.outlook.orders import words
from planner.ui.outlook.orders.picture import standing_colour
from planner.ui.theme import Theme

NAME, REVENUE, STANDING, WINDOW = range(4)
TITLES = ("Order", "Revenue", "Standing", "Window")
_KEYS: Sequence[Callable[[OrderLine], Any]] = (
    lambda line: (len(line.job.label) if not line.job.name else 0, line.job.label.casefold()),  # O2 before O10
    lambda line: -(line.job.revenue or 0),
    lambda line: list(Standing).index(line.standing),
    lambda line: (line.first, line.last or line.first),
)
_ROOT = QModelIndex()


class OrderModel(QAbstractTableModel):
    """A row stays where it is through edits and answers, until the planner sorts again."""

    def __init__(self, theme: Theme, parent: QObject) -> None:
        super().__init__(parent)
        self._theme = theme
        self.lines: list[OrderLine] = []

    def row_of(self) -> dict[JobId, int]:
        return {line.job.id: row for row, line in enumerate(self.lines)}

    def take(self, lines: Sequence[OrderLine]) -> None:
        rows = self.row_of()
        if lines and rows.keys() == {line.job.id for line in lines}:
            self.lines = sorted(lines, key=lambda line: rows[line.job.id])
            self.dataChanged.emit(self.index(0, 0), self.index(len(lines) - 1, WINDOW))
        else:
            self._reset(sorted(lines, key=_KEYS[WINDOW]))

    def sort_by(self, column: int) -> None:
        """Sorting again turns the order round."""
        lines = sorted(self.lines, key=_KEYS[column])
        self._reset(sorted(lines, key=_KEYS[column], reverse=True) if lines == self.lines else lines)

    def rowCount(self, parent: Index = _ROOT) -> int:
        return len(self.lines)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(TITLES)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        line, column = self.lines[index.row()], index.column()
        if role == Role.DisplayRole:
            return words.cells(line)[column]
        if role == Role.ForegroundRole and (column == STANDING or line.standing is Standing.REFUSED):
            return QColor(standing_colour(self._theme, line.standing))
        return _alignment(column) if role == Role.TextAlignmentRole else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return None
        said = {Role.DisplayRole: TITLES[section], Role.ToolTipRole: "Click to sort"}
        return _alignment(section) if role == Role.TextAlignmentRole else said.get(Role(role))

    def _reset(self, lines: list[OrderLine]) -> None:
        self.beginResetModel()
        self.lines = lines
        self.endResetModel()


def _alignment(column: int) -> Qt.AlignmentFlag:
    side = Qt.AlignmentFlag.AlignRight if column == REVENUE else Qt.AlignmentFlag.AlignLeft
    return side | Qt.AlignmentFlag.AlignVCenter
