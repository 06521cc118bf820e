"""The card that follows a drag, saying where it would land and what stands against it."""

from PySide6.QtCore import QRect, Qt
from PySide6.QtWidgets import QFrame, QVBoxLayout, QWidget

from planner.ui import text
from planner.ui.style import restyle

_WIDEST = 460


class Note(QFrame):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.heading, self.body = text.label(role="strong", wrap=True), text.label(wrap=True)
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(8, 5, 8, 5)
        self._column.setSpacing(2)
        self._column.addWidget(self.heading)
        self._column.addWidget(self.body)
        self.hide()

    def say(self, lines: list[str], clear_of: QRect, *, warning: bool) -> None:
        """Below and to the right of an area of the screen, or on its other sides where there is no room."""
        restyle(self, "warning" if warning else "")
        self.heading.setText(lines[0])
        self.body.setText("\n".join(f"• {line}" if len(lines) > 2 else line for line in lines[1:]))
        self.body.setVisible(len(lines) > 1)
        self.show()
        self.raise_()
        width = min(max(self.heading.fontMetrics().horizontalAdvance(line) for line in lines) + 24, _WIDEST)
        self.resize(width, self._column.totalHeightForWidth(width))
        within = self.parentWidget() or self
        area = QRect(within.mapFromGlobal(clear_of.topLeft()), clear_of.size())
        y = area.bottom() if area.bottom() + self.height() <= within.height() else area.top() - self.height()
        x = area.right() if area.right() + width <= within.width() else area.left() - width
        self.move(x if x >= 0 else max(min(area.left(), within.width() - width), 0), max(y, 0))
