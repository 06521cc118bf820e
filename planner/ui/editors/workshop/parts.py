"""A sheet of the parts of whichever row is current in another sheet, such as the shifts of a calendar."""

from collections.abc import Sequence
from typing import Any, Generic, TypeVar

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QWidget

from planner.domain.plan import Plan
from planner.ui.editors.sheet import Sheet, Table
from planner.ui.theme import Theme

Owner = TypeVar("Owner")
Row = TypeVar("Row")


class PartsTable(Table[Row], Generic[Owner, Row]):
    chosen = ""  # the key of the owner

    def owners(self, plan: Plan) -> dict[str, Owner]:
        raise NotImplementedError

    def parts(self, owner: Owner) -> Sequence[Row]:
        raise NotImplementedError

    def rows(self, plan: Plan) -> Sequence[Row]:
        owner = self.owners(plan).get(self.chosen)
        return () if owner is None else self.parts(owner)


class PartsSheet(Sheet):
    """While the cursor of `owners` is in its blank row, this stays with the owner that it had."""

    reloaded = Signal()

    def __init__(self, owners: Sheet, theme: Theme, table: PartsTable[Any, Any], title: str, about: str = "") -> None:
        super().__init__(owners.document, theme, table, title)
        self._owners, self._table, self._title, self._about = owners, table, title, about
        owners.current_changed.connect(self.reload)

    def reload(self) -> None:
        owners, table, current = self._owners, self._table, self._owners.current
        chosen = table.chosen if current is None else str(owners.table.key(current))
        if chosen != table.chosen:
            table.chosen = chosen
            self.start_afresh()
        index = owners.model.find(chosen, owners.model.columns[0].key)
        self.title.setText(f"{self._title} of {owners.model.text(index)[:30]}" if index.isValid() else self._title)
        self.about.setText(self._about if index.isValid() else f"Add or choose a {owners.table.noun} first.")
        self.setEnabled(index.isValid())
        super().reload()
        self.reloaded.emit()


def section_grid(section: QWidget, owners: Sheet) -> QGridLayout:
    section.setFocusProxy(owners)
    grid = QGridLayout(section)
    grid.setContentsMargins(0, 0, 0, 0)
    grid.setSpacing(14)
    return grid
