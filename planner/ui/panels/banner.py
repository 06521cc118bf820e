"""A message over the charts, which waits without getting in the way."""

from collections.abc import Callable

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton, QToolButton

from planner.ui import text
from planner.ui.style import icon
from planner.ui.theme import Theme


class Banner(QFrame):
    dismissed = Signal()
    toggled = Signal()  # it was shown or hidden

    def __init__(self, theme: Theme, *, role: str = "", button: tuple[str, Callable[[], object]] | None = None) -> None:
        super().__init__()
        self.setProperty("role", role)
        self.message = text.label(wrap=True)
        self.message.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.button = QPushButton(self)
        self.button.setProperty("role", "primary")
        self.button.clicked.connect(self._act)
        self.offer(button)
        self.dismiss = QToolButton(self)
        self.dismiss.setIcon(icon("close", theme.muted))
        self.dismiss.setToolTip("Dismiss")
        self.dismiss.setAccessibleName("Dismiss")
        self.dismiss.clicked.connect(self.hide)
        self.dismiss.clicked.connect(self.dismissed)
        self._row = row = QHBoxLayout(self)
        row.setContentsMargins(10, 4, 4, 4)
        row.addWidget(self.message, 1)
        row.addWidget(self.button)
        row.addWidget(self.dismiss)
        self.hide()

    def add_button(self, button: QPushButton) -> None:
        self._row.insertWidget(self._row.indexOf(self.dismiss), button)

    def offer(self, button: tuple[str, Callable[[], object]] | None) -> None:
        self._offered = button
        self.button.setText(text.menu_text(button[0]) if button else "")
        self.button.setVisible(button is not None)

    def say(self, message: str) -> None:
        """With nothing to say, it goes away."""
        self.message.setText(message)
        self.setVisible(bool(message))

    def setVisible(self, visible: bool) -> None:
        super().setVisible(visible)
        self.toggled.emit()

    def _act(self) -> None:
        if self._offered is not None:
            self._offered[1]()
