"""How wide the columns of a sheet are."""

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QApplication, QTableView

from planner.ui.editors.sheet.model import SheetModel

_WIDEST_TITLE = 200


class Widths(QObject):
    """Those that stretch share the room that is left. A width that the planner has dragged is kept."""

    def __init__(self, view: QTableView, model: SheetModel) -> None:
        super().__init__(view)
        self._view, self._model = view, model
        self._dragged: dict[str, int] = {}
        view.horizontalHeader().sectionResized.connect(self._resized)

    def fit(self) -> None:
        view, columns = self._view, self._model.columns
        measure = view.horizontalHeader().fontMetrics().horizontalAdvance
        widths = [max(c.width or c.cell.width, min(_WIDEST_TITLE, measure(c.title) + 20)) for c in columns]
        widths = [self._dragged.get(column.key, width) for column, width in zip(columns, widths, strict=True)]
        growing = [column.stretch and column.key not in self._dragged for column in columns]
        extra = max(0, view.viewport().width() - sum(widths)) // max(1, sum(growing))
        view.setColumnHidden(0, self._model.table.named_rows)
        for number, width in enumerate(widths):
            view.setColumnWidth(number, width + extra * growing[number])

    def _resized(self, number: int, old: int, new: int) -> None:
        if QApplication.mouseButtons() and self._view.horizontalHeader().underMouse():
            self._dragged[self._model.columns[number].key] = new
