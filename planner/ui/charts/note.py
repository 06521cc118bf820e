"""The card that follows a drag, saying where it would land and what stands against it."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QFrame, QVBoxLayout, QWidget

from planner.ui import text
from planner.ui.style import restyle

_WIDEST = 380
_CLEARANCE = 18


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

    def say(self, lines: list[str], pointer: QPoint, *, warning: bool) -> None:
        """Below the pointer, so as not to hide the ghost; above it where there is no room."""
        restyle(self, "warning" if warning else "")
        self.heading.setText(lines[0])
        self.body.setText("\n".join(lines[1:]))
        self.body.setVisible(len(lines) > 1)
        self.show()
        self.raise_()
        width = min(max(self.heading.fontMetrics().horizontalAdvance(line) for line in lines) + 24, _WIDEST)
        self.resize(width, self._column.totalHeightForWidth(width))
        within = self.parentWidget() or self
        at = within.mapFromGlobal(pointer)
        below = at.y() + _CLEARANCE + self.height() <= within.height()
        y = at.y() + _CLEARANCE if below else min(at.y(), within.height()) - _CLEARANCE - self.height()
        self.move(max(min(at.x() - 24, within.width() - width), 0), max(y, 0))
