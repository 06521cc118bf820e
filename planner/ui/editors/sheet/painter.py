"""How a cell looks."""

from collections.abc import Callable

from PySide6.QtCore import QObject, QPoint, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem

from planner.ui.editors.sheet import cells
from planner.ui.editors.sheet.model import NEW, Index, SheetModel
from planner.ui.theme import Theme

ARROW_WIDTH = 22
BOX = 14
_PADDING = 7


class CellPainter(QStyledItemDelegate):
    def __init__(self, model: SheetModel, theme: Theme, is_current: Callable[[Index], bool], parent: QObject) -> None:
        super().__init__(parent)
        self._model, self._theme, self._is_current = model, theme, is_current

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        model, theme, rect = self._model, self._theme, option.rect
        cell, current = model.columns[index.column()].cell, self._is_current(index)
        wrong, editable, said = model.place(index) in model.mistakes, model.can_edit(index), model.text(index)
        wrong = wrong or bool(model.caution(index))
        selected = option.state & QStyle.StateFlag.State_Selected
        wash = theme.accent_wash if selected else theme.paper if editable else theme.chrome
        painter.save()
        painter.fillRect(rect, QColor(theme.conflict_wash if wrong else wash))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        inner = rect.adjusted(_PADDING, 0, -_PADDING, 0)
        if wrong:
            self._triangle(painter, theme.conflict, rect.topRight() + QPoint(1, 0), (-9, 0), (0, 9))
        if current and editable and cell.offers(model.plan):
            self._triangle(painter, theme.muted, QPoint(rect.right() - 15, rect.center().y() - 1), (8, 0), (4, 5))
            inner.setRight(rect.right() - ARROW_WIDTH)
        if isinstance(cell, cells.Flag) and said in ("yes", "no"):
            self._box(painter, rect, ticked=said == "yes")
        else:
            painter.setPen(QColor(theme.text if said and editable else theme.muted))
            font = painter.font()
            font.setItalic(not said)
            painter.setFont(font)
            said = painter.fontMetrics().elidedText(
                said or self._hint(index), Qt.TextElideMode.ElideRight, inner.width()
            )
            side = Qt.AlignmentFlag.AlignRight if cell.numeric else Qt.AlignmentFlag.AlignLeft
            painter.drawText(inner, side | Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextSingleLine, said)
        if current:
            painter.setPen(QPen(QColor(theme.conflict if wrong else theme.accent), 2))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(rect.adjusted(1, 1, -1, -1))
        painter.restore()

    def _hint(self, index: Index) -> str:
        model, column = self._model, self._model.columns[index.column()]
        if (row := model.rows[index.row()]) is not None:
            empty = column.if_empty(row) if column.if_empty else column.cell.empty
            return empty if model.can_edit(index) else ""
        if NEW in model.typed:
            return column.hint or "needed" * column.required
        return column.hint or f"New {model.table.noun}" * (index.column() == 0)

    def _triangle(self, painter: QPainter, colour: str, corner: QPoint, *others: tuple[int, int]) -> None:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(colour))
        painter.drawPolygon([corner, *(corner + QPoint(*other) for other in others)])

    def _box(self, painter: QPainter, rect: QRect, *, ticked: bool) -> None:
        theme, middle = self._theme, rect.center()
        painter.setPen(QColor(theme.accent if ticked else theme.muted))
        painter.setBrush(QColor(theme.accent if ticked else theme.paper))
        painter.drawRoundedRect(QRectF(middle.x() - BOX / 2 + 0.5, middle.y() - BOX / 2 + 0.5, BOX, BOX), 3, 3)
        if ticked:
            painter.setPen(QPen(QColor(theme.paper), 2))
            painter.drawPolyline([middle + QPoint(*step) for step in ((-3, 1), (-1, 4), (5, -3))])
