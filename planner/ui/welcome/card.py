"""A large button with a heading and a line under it, and the sheet that holds such buttons."""

from collections.abc import Callable

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton, QScrollArea, QVBoxLayout, QWidget

from planner.ui.fonts import font
from planner.ui.style import icon
from planner.ui.theme import Theme

_TEXT_LEFT, _ICON = 50, 24


class Card(QPushButton):
    def __init__(self, picture: str, title: str, line: str, run: Callable[[], object], theme: Theme) -> None:
        super().__init__()
        self.setAccessibleName(title)
        self.setAccessibleDescription(line)
        self._icon, self._theme = icon(picture, theme.accent), theme
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.clicked.connect(lambda: run())

    def sizeHint(self) -> QSize:
        return QSize(200, 54)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.click()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        middle, theme = self.height() // 2, self._theme
        with QPainter(self) as painter:
            self._icon.paint(painter, (_TEXT_LEFT - _ICON) // 2, middle - _ICON // 2, _ICON, _ICON)
            for words, lettering, colour, baseline in (
                (self.accessibleName(), font(14, bold=True), theme.text, middle - 4),
                (self.accessibleDescription(), font(12), theme.muted, middle + 14),
            ):
                painter.setFont(lettering)
                painter.setPen(colour)
                room = self.width() - _TEXT_LEFT - 10
                painter.drawText(
                    _TEXT_LEFT, baseline, painter.fontMetrics().elidedText(words, Qt.TextElideMode.ElideMiddle, room)
                )


class Centred(QScrollArea):
    """Whatever is put in `column` stands in the middle of the window."""

    def __init__(self, name: str, width: int) -> None:
        super().__init__(widgetResizable=True)
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setFrameShape(QFrame.Shape.NoFrame)
        sheet, block = QWidget(), QWidget(maximumWidth=width)
        self.column = QVBoxLayout(block)
        self.column.setSpacing(6)
        row = QHBoxLayout()
        row.addStretch()
        row.addWidget(block, 100)
        row.addStretch()
        around = QVBoxLayout(sheet)
        around.addStretch(2)
        around.addLayout(row)
        around.addStretch(3)
        self.setWidget(sheet)
        self.widen_to = block.setMaximumWidth
