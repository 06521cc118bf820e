"""A table of the plans' figures, coloured by how they stand against the live plan's."""

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSignalBlocker, Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import (
    QAbstractItemView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableWidget,
    QTableWidgetItem,
)

from planner.ui.scenarios.comparing import Standing
from planner.ui.scenarios.measures import Measure, needs_solving
from planner.ui.theme import Theme


def cell(measure: Measure, standing: Standing | None, live: Standing | None, theme: Theme) -> QTableWidgetItem:
    """`12 h (−3 h)`, coloured if it differs from the live plan's."""
    if standing is None or live is None:
        return QTableWidgetItem("…")
    if measure.relative and standing is live:
        return QTableWidgetItem("–")
    value = measure.of(standing)
    item = QTableWidgetItem(measure.written(value))
    if not measure.relative and (more := round(value - measure.of(live))):
        item.setText(f"{item.text()} ({'+' if more > 0 else '−'}{measure.written(abs(more))})")
        item.setForeground(
            QColor(theme.conflict if more > 0 else theme.muted if needs_solving(standing) else theme.good)
        )
    return item


class _KeepColour(QStyledItemDelegate):
    """Better and worse stay green and red in the chosen plan too."""

    def initStyleOption(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> None:
        super().initStyleOption(option, index)
        palette = option.palette
        palette.setColor(QPalette.ColorRole.HighlightedText, palette.text().color())
        option.palette = palette


class FigureTable(QTableWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setItemDelegate(_KeepColour(self))
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self.setCornerButtonEnabled(False)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setHighlightSections(False)

    @contextmanager
    def following(self, row: int, column: int) -> Iterator[None]:
        """Fill the table and then mark a cell, without that counting as the planner's choice."""
        with QSignalBlocker(self):
            yield
            self.setCurrentCell(row, column)

    def keyboardSearch(self, search: str) -> None:
        """Letters are the window's shortcuts."""
