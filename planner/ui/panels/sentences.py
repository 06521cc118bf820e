"""A list of whole sentences under headings."""

from collections.abc import Iterable
from math import ceil

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QFont, QPainter, QTextCharFormat, QTextLayout, QTextOption
from PySide6.QtWidgets import QListView, QListWidget, QListWidgetItem, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from planner.ui.charts import symbols
from planner.ui.charts.ink import Ink
from planner.ui.fonts import font
from planner.ui.panels.findings import Finding, Section
from planner.ui.theme import Theme

CONCERN = Qt.ItemDataRole.UserRole  # set on headings
INDENT, PADDING = 10, 5
_SYMBOLS = {
    "conflict": symbols.conflict,
    "upkeep": symbols.conflict,
    "substitute": symbols.conflict,
    "late": symbols.late,
    "unplaced": symbols.unplaced,
    "fine": symbols.tick,
    "pin": symbols.pin,
    "change": symbols.change,
}
_LEAD = CONCERN + 1
NESTED = CONCERN + 2  # set on the rows that belong to the finding above them
_SCROLL_BAR = 18
_Index = QModelIndex | QPersistentModelIndex


class _Sentences(QStyledItemDelegate):
    """Qt's own delegate elides wrapped text when the scroll bar comes and goes."""

    def __init__(self, view: QListWidget, theme: Theme) -> None:
        super().__init__(view)
        self._view, self._ink = view, Ink(theme)
        self._plain, self._bold = font(12), font(13, bold=True)

    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        words = self._typeset(index)
        return QSize(self._view.width() - _SCROLL_BAR, ceil(words.boundingRect().height() + 2 * words.position().y()))

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        ink, theme = self._ink, self._ink.theme
        whole = QRectF(0, 0, option.rect.width(), option.rect.height())
        with ink.on(painter, QRectF(option.rect)):
            if concern := index.data(CONCERN):
                ink.fill(whole, theme.chrome)
                _SYMBOLS[concern](ink, QRectF(INDENT, 0, 14, whole.height()))
            elif option.state & QStyle.StateFlag.State_Selected:
                ink.fill(whole, theme.accent_wash)
            if index.data(NESTED):
                ink.fill(QRectF(INDENT, 0, 2, whole.height()), theme.accent)
            ink.fill(QRectF(0, whole.height() - 1, whole.width(), 1), theme.grid)
            painter.setPen(theme.text if index.flags() & Qt.ItemFlag.ItemIsEnabled else theme.muted)
            self._typeset(index).draw(painter, QPointF())

    def _typeset(self, index: _Index) -> QTextLayout:
        heading = bool(index.data(CONCERN))
        left, top = (INDENT + 21, PADDING + 2) if heading else (INDENT * (2 if index.data(NESTED) else 1), PADDING)
        words = QTextLayout(index.data().replace("\n", "\N{LINE SEPARATOR}"), self._bold if heading else self._plain)
        lead, strong, wrapping = QTextLayout.FormatRange(), QTextCharFormat(), QTextOption()
        strong.setFontWeight(QFont.Weight.Bold)
        lead.start, lead.length, lead.format = 0, index.data(_LEAD) or 0, strong
        wrapping.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        words.setFormats([lead])
        words.setTextOption(wrapping)
        words.setPosition(QPointF(left, top))
        words.beginLayout()
        y = 0
        while (line := words.createLine()).isValid():
            line.setLineWidth(self._view.width() - left - _SCROLL_BAR)
            line.setPosition(QPointF(0, y))
            y += ceil(line.height())
        words.endLayout()
        return words


def sentence_row(words: str, lead: int = 0) -> QListWidgetItem:
    """The first `lead` letters are bold."""
    item = QListWidgetItem(words)
    item.setData(_LEAD, lead)
    return item


class WrappingList(QListWidget):
    def __init__(self, name: str, theme: Theme) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setItemDelegate(_Sentences(self, theme))
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setWordWrap(True)  # which makes Qt measure the items again when the width changes
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def keyboardSearch(self, search: str) -> None:
        """Letters are the window's shortcuts, not a way to jump through the list."""


class SentenceList(WrappingList):
    """Findings under headings that fold. Choosing a finding asks for it to be shown."""

    chosen = Signal(object)  # a `Finding`

    def __init__(self, name: str, theme: Theme) -> None:
        super().__init__(name, theme)
        self._sections: list[Section] = []
        self._rows: list[Finding | None] = []  # None for a heading or a remark
        self._folded: set[str] = set()
        self.itemSelectionChanged.connect(self._choose)
        self.itemClicked.connect(self._click)

    def show_sections(self, sections: Iterable[Section]) -> None:
        self._sections, position = list(sections), self.verticalScrollBar().value()
        self._rows = []
        self.clear()
        for section in self._sections:
            folded = section.concern in self._folded
            self._insert(self.count(), section.heading + " …" * folded, section.concern)
            if folded:
                continue
            for finding in section.findings:
                self._insert(self.count(), finding)
            if section.remark:
                self._insert(self.count(), section.remark)
        self.doItemsLayout()
        self.verticalScrollBar().setValue(position)

    def _insert(self, row: int, entry: Finding | str, concern: str | None = None, *, nested: bool = False) -> None:
        """Plain words are a remark, or with a concern a heading."""
        if isinstance(entry, str):
            item = QListWidgetItem(entry)
            item.setFlags(Qt.ItemFlag.ItemIsEnabled if concern else Qt.ItemFlag.NoItemFlags)
            item.setData(CONCERN, concern)
        else:
            item = sentence_row(entry.sentence, entry.lead)
        item.setData(NESTED, nested)
        self._rows.insert(row, None if isinstance(entry, str) else entry)
        self.insertItem(row, item)

    def _selected(self) -> Finding | None:
        return self._rows[self.row(items[0])] if self._rows and (items := self.selectedItems()) else None

    def _click(self, item: QListWidgetItem) -> None:
        """A heading folds its section, so that a long one need not bury the next."""
        if concern := item.data(CONCERN):
            self._folded ^= {concern}
            self.show_sections(self._sections)
        else:
            self._choose()

    def _choose(self) -> None:
        if finding := self._selected():
            self.chosen.emit(finding)
