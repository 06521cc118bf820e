"""A table's rows for Qt, with what was typed and is not in the plan yet."""

from collections.abc import Hashable, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt

from planner.domain.plan import Plan
from planner.ui import text
from planner.ui.editors.sheet.table import Column, Table

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole

NEW = object()  # the key of the blank last row
_ROOT = QModelIndex()


class SheetModel(QAbstractTableModel):
    """Cells are worked out as they are painted, so the number of rows hardly matters."""

    def __init__(self, table: Table[Any], plan: Plan, parent: QObject) -> None:
        super().__init__(parent)
        self.table, self.plan = table, plan
        self.columns: Sequence[Column] = ()
        self.rows: Sequence[Any] = ()
        self.keys: list[Hashable] = []
        self.typed: dict[Hashable, dict[str, str]] = {}  # by the key of the row, then of the column
        self.mistakes: dict[tuple[Hashable, str], str] = {}
        self.guessed: set[str] = set()  # the columns that the table filled in for the row just added

    def load(self, plan: Plan) -> None:
        """Qt is told of no more than it must know, as a reset would close the editor and scroll to the top."""
        columns, rows = self.table.columns(plan), list(self.table.rows(plan))
        keys = [self.table.key(row) for row in rows]
        if self.table.can_add:
            rows, keys = [*rows, None], [*keys, NEW]
        old, new = len(self.rows), len(rows)
        end = None
        if [column.key for column in columns] != [column.key for column in self.columns]:
            self.beginResetModel()
            end = self.endResetModel
        elif new > old:
            self.beginInsertRows(_ROOT, old, new - 1)
            end = self.endInsertRows
        elif new < old:
            self.beginRemoveRows(_ROOT, new, old - 1)
            end = self.endRemoveRows
        self.plan, self.columns, self.rows, self.keys = plan, columns, rows, keys
        for key in self.typed.keys() - keys if self.typed else ():
            self.forget(key)
        if end:
            end()
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(columns) - 1)

    def forget(self, row: Hashable, column: str | None = None) -> None:
        """Drop what was typed in a cell, or in a whole row."""
        texts = self.typed.get(row, {})
        for key in [column] if column else list(texts):
            texts.pop(key, None)
            self.mistakes.pop((row, key), None)
        if not texts:
            self.typed.pop(row, None)

    def place(self, index: Index) -> tuple[Hashable, str]:
        return self.keys[index.row()], self.columns[index.column()].key

    def find(self, row: Hashable, column: str) -> QModelIndex:
        keys = [column.key for column in self.columns]
        return self.index(self.keys.index(row), keys.index(column)) if row in self.keys and column in keys else _ROOT

    def pending(self, index: Index) -> str | None:
        row, column = self.place(index)
        return self.typed.get(row, {}).get(column)

    def text(self, index: Index, *, plain: bool = False) -> str:
        row, column, pending = self.rows[index.row()], self.columns[index.column()], self.pending(index)
        if pending is not None or row is None:
            return pending or ""
        return (column.cell.plain if plain else column.cell.show)(self.plan, column.value(self.plan, row))

    def caution(self, index: Index) -> str:
        row, caution = self.rows[index.row()], self.columns[index.column()].caution
        return caution(self.plan, row) if caution and row is not None else ""

    def can_edit(self, index: Index) -> bool:
        return index.isValid() and self.columns[index.column()].can_edit(self.plan, self.rows[index.row()])

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role in (Role.DisplayRole, Role.AccessibleTextRole):
            return self.text(index)
        if role == Role.AccessibleDescriptionRole:
            return self.mistakes.get(self.place(index)) or self.caution(index) or None
        if role == Role.ToolTipRole:
            said = self.mistakes.get(self.place(index)) or self.caution(index) or self.text(index)
            return text.tooltip([self.columns[index.column()].title, said]) if len(said) > 15 else None
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical:
            if role == Role.DisplayRole and section < len(self.rows):
                if self.table.named_rows:
                    return f"  {self.text(self.index(section, 0))[:40]}  "
                return "+" if self.rows[section] is None else str(section + 1)
        elif section < len(self.columns):
            column = self.columns[section]
            if role == Role.DisplayRole:
                return column.title
            if role == Role.TextAlignmentRole and column.cell.numeric:
                return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
            if role == Role.ToolTipRole:
                return text.tooltip([column.title, column.tip] if column.tip else [column.title])
        return None
