"""The list of conflicts, late jobs and unplaced tasks, and the legend under it."""

from math import ceil

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QFont, QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QListView,
    QListWidget,
    QListWidgetItem,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from planner.ui.charts import symbols
from planner.ui.charts.ink import Ink
from planner.ui.fonts import font
from planner.ui.optimiser import Optimiser
from planner.ui.panels.findings import Finding, sections
from planner.ui.review import Reviewer
from planner.ui.theme import Theme

_SYMBOLS = {"conflict": symbols.conflict, "late": symbols.late, "unplaced": symbols.unplaced, "fine": symbols.tick}
_CONCERN = Qt.ItemDataRole.UserRole  # set on headings
_INDENT, _PADDING = 10, 5
_WRAP = Qt.TextFlag.TextWordWrap
_Index = QModelIndex | QPersistentModelIndex


class _Sentences(QStyledItemDelegate):
    """Qt's own delegate elides wrapped text when the scroll bar comes and goes."""

    def __init__(self, view: QListWidget, theme: Theme) -> None:
        super().__init__(view)
        self._view, self._ink = view, Ink(theme)
        self._plain, self._bold = font(12), font(13, bold=True)

    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        letters, area = self._setting(index)
        height = QFontMetrics(letters).boundingRect(area, _WRAP, index.data()).height()
        return QSize(area.width(), height + 2 * area.top())

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        ink, theme, (letters, area) = self._ink, self._ink.theme, self._setting(index)
        whole = QRectF(0, 0, option.rect.width(), option.rect.height())
        with ink.on(painter, QRectF(option.rect)):
            if concern := index.data(_CONCERN):
                ink.fill(whole, theme.chrome)
                _SYMBOLS[concern](ink, QRectF(_INDENT, 0, 14, whole.height()))
            elif option.state & QStyle.StateFlag.State_Selected:
                ink.fill(whole, theme.accent_wash)
            ink.fill(QRectF(0, whole.height() - 1, whole.width(), 1), theme.grid)
            painter.setFont(letters)
            painter.setPen(theme.text if index.flags() & Qt.ItemFlag.ItemIsEnabled else theme.muted)
            painter.drawText(area, _WRAP, index.data())

    def _setting(self, index: _Index) -> tuple[QFont, QRect]:
        heading = bool(index.data(_CONCERN))
        left, top = (_INDENT + 21, _PADDING + 2) if heading else (_INDENT, _PADDING)
        return self._bold if heading else self._plain, QRect(left, top, self._view.width() - left - 18, 10_000)


class ProblemList(QListWidget):
    chosen = Signal(object)  # a `Finding`

    def __init__(self, reviewer: Reviewer, optimiser: Optimiser, theme: Theme) -> None:
        super().__init__()
        self._reviewer, self._optimiser = reviewer, optimiser
        self._findings: dict[int, Finding] = {}
        self._folded: set[str] = set()
        self.setAccessibleName("Problems")
        self.setItemDelegate(_Sentences(self, theme))
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setWordWrap(True)  # which makes Qt measure the items again when the width changes
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.itemSelectionChanged.connect(self._choose)
        self.itemClicked.connect(self._click)
        reviewer.changed.connect(self._refresh)
        optimiser.ended.connect(self._refresh)

    def _refresh(self) -> None:
        review, position = self._reviewer.latest, self.verticalScrollBar().value()
        self._findings = {}
        self.clear()
        if review is None:
            return
        for section in sections(review, self._optimiser.reasons):
            folded = section.concern in self._folded
            self._remark(section.heading + " …" * folded, section.concern)
            if folded:
                continue
            for finding in section.findings:
                self._findings[self.count()] = finding
                self.addItem(finding.sentence)
            if section.cut_short:
                self._remark(f"Only the first {len(section.findings)} are listed.")
        if not self.count():
            self._remark("No problems", "fine")
            self._remark("Every task is placed, no job is late and nothing conflicts.")
        self.doItemsLayout()
        self.verticalScrollBar().setValue(position)

    def _remark(self, words: str, concern: str | None = None) -> None:
        item = QListWidgetItem(words, self)
        item.setFlags(Qt.ItemFlag.ItemIsEnabled if concern else Qt.ItemFlag.NoItemFlags)
        item.setData(_CONCERN, concern)

    def _click(self, item: QListWidgetItem) -> None:
        """A heading folds its section, so that a long one need not bury the next."""
        if concern := item.data(_CONCERN):
            self._folded ^= {concern}
            self._refresh()
        else:
            self._choose()

    def _choose(self) -> None:
        if self.selectedItems() and (finding := self._findings.get(self.currentRow())):
            self.chosen.emit(finding)

    def keyboardSearch(self, search: str) -> None:
        """Letters are the window's shortcuts, not a way to jump through the list."""


class Legend(QWidget):
    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self._ink = Ink(theme)
        self.setFixedHeight(ceil((len(symbols.LEGEND) + 1) / 2) * symbols.LEGEND_LINE + 2 * _PADDING)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter, self._ink.on(painter, QRectF(self.rect())):
            for index, entry in enumerate([("A colour for each job", symbols.jobs), *symbols.LEGEND.items()]):
                line, column = divmod(index, 2)
                x, y = _INDENT + column * self.width() // 2, _PADDING + line * symbols.LEGEND_LINE
                symbols.legend_entry(self._ink, x, y, *entry)
