"""A list of rows to tick."""

from collections.abc import Collection

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem

from planner.domain.plan import Plan
from planner.ui.printing.order import RowKey, rows_of

_TICKED, _CLEAR = Qt.CheckState.Checked, Qt.CheckState.Unchecked


class RowTicks(QTreeWidget):
    """A chart's own box ticks all of its rows."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Rows to print")
        self.setHeaderHidden(True)
        self.setUniformRowHeights(True)
        self._names: dict[RowKey, str] = {}
        self._charts: dict[str, QTreeWidgetItem] = {}
        self.rows: dict[RowKey, QTreeWidgetItem] = {}

    @property
    def ticked(self) -> frozenset[RowKey]:
        return frozenset(key for key, item in self.rows.items() if item.checkState(0) == _TICKED)

    def follow(self, plan: Plan, views: Collection[str]) -> None:
        if (names := rows_of(plan)) != self._names:
            self._fill(names)
        for view, chart in self._charts.items():
            chart.setHidden(view not in views)
            if list(views) == [view]:
                chart.setExpanded(True)

    def _fill(self, names: dict[RowKey, str]) -> None:
        ticked = self.ticked
        self._names, self._charts, self.rows = names, {}, {}
        self.clear()
        for key, name in names.items():
            if (view := key[0]) not in self._charts:
                chart = self._charts[view] = QTreeWidgetItem([view.title()])
                chart.setFlags(chart.flags() | Qt.ItemFlag.ItemIsAutoTristate)
                chart.setCheckState(0, _CLEAR)
            self.rows[key] = QTreeWidgetItem(self._charts[view], [name])
            self.rows[key].setCheckState(0, _TICKED if key in ticked else _CLEAR)
        self.addTopLevelItems(list(self._charts.values()))
