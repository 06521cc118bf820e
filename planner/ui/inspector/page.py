"""What the pages of the Details tab have in common."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton, QScrollArea, QSizePolicy, QVBoxLayout, QWidget

from planner.ui import text
from planner.ui.panels.sentences import INDENT, SentenceList

if TYPE_CHECKING:
    from planner.ui.window import Window

_LEAST_LIST = 130


class Page(QScrollArea):
    """A title and a summary, then whatever goes in `head`, over a list of sentences."""

    def __init__(self, window: Window, name: str) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self._window = window
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.title, self.summary = text.label(role="strong", wrap=True), text.label(wrap=True)
        self.sentences = SentenceList(name, window.theme)
        self.sentences.setMinimumHeight(_LEAST_LIST)
        self.sentences.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.head = QVBoxLayout()
        self.head.setContentsMargins(INDENT, 8, INDENT, 8)
        self.head.setSpacing(6)
        for label in (self.title, self.summary):
            label.setSizePolicy(
                QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred
            )  # a long word is no reason to widen
            label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
            self.head.addWidget(label)
        self.setWidget(sheet := QWidget())
        sheet.setBackgroundRole(self.sentences.viewport().backgroundRole())
        column = QVBoxLayout(sheet)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addLayout(self.head)
        column.addWidget(self.sentences, 1)

    def add_row(self, *widgets: QWidget) -> None:
        row = QHBoxLayout()
        for widget in widgets:
            row.addWidget(widget)
        row.addStretch()
        self.head.addLayout(row)


def button(words: str, pressed: Callable[[], object], *, tip: str = "", role: str = "") -> QPushButton:
    made = QPushButton(words)
    made.setProperty("role", role)
    made.setToolTip(tip)
    made.clicked.connect(lambda: pressed())
    return made
