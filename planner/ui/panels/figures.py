"""The strip of figures."""

from PySide6.QtWidgets import QHBoxLayout, QWidget

from planner.ui import text
from planner.ui.phrases import Entry, figure_entries
from planner.ui.review import Reviewer
from planner.ui.style import restyle

_MOST_ENTRIES = 5


class FigureStrip(QWidget):
    def __init__(self, reviewer: Reviewer) -> None:
        super().__init__()
        self._reviewer = reviewer
        self._labels = [(text.label(role="figure"), text.label(role="muted")) for _ in range(_MOST_ENTRIES)]
        row = QHBoxLayout(self)
        row.setContentsMargins(4, 0, 0, 0)
        row.setSpacing(5)
        for value, caption in self._labels:
            caption.setContentsMargins(0, 3, 16, 0)  # onto the figure's baseline
            row.addWidget(value)
            row.addWidget(caption)
        row.addStretch()
        reviewer.changed.connect(self._refresh)

    def _refresh(self) -> None:
        review = self._reviewer.latest
        entries = figure_entries(review.plan, review.figures, len(review.conflicts)) if review else []
        for index, (value, caption) in enumerate(self._labels):
            entry = entries[index] if index < len(entries) else Entry("", "")
            value.setText(entry.value)
            caption.setText(entry.caption)
            restyle(value, entry.concern or "figure")
