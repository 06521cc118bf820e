"""The list of conflicts, late jobs and unplaced tasks, and the legend under it."""

from math import ceil

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QWidget,
)

from planner.ui.charts import symbols
from planner.ui.charts.ink import Ink
from planner.ui.optimiser import Optimiser
from planner.ui.panels.findings import Section, sections
from planner.ui.panels.sentences import INDENT, PADDING, SentenceList
from planner.ui.review import Reviewer
from planner.ui.theme import Theme

_FINE = Section("fine", "No problems", [], "Every task is placed, no job is late and nothing conflicts.")


class ProblemList(SentenceList):
    def __init__(self, reviewer: Reviewer, optimiser: Optimiser, theme: Theme) -> None:
        super().__init__("Problems", theme)
        self._reviewer, self._optimiser = reviewer, optimiser
        reviewer.changed.connect(self._refresh)
        optimiser.ended.connect(self._refresh)

    def _refresh(self) -> None:
        review = self._reviewer.latest
        self.show_sections((list(sections(review, self._optimiser.reasons)) or [_FINE]) if review else [])


class Legend(QWidget):
    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self._ink = Ink(theme)
        self.setFixedHeight(ceil((len(symbols.LEGEND) + 1) / 2) * symbols.LEGEND_LINE + 2 * PADDING)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter, self._ink.on(painter, QRectF(self.rect())):
            for index, entry in enumerate([("A colour for each job", symbols.jobs), *symbols.LEGEND.items()]):
                line, column = divmod(index, 2)
                x, y = INDENT + column * self.width() // 2, PADDING + line * symbols.LEGEND_LINE
                symbols.legend_entry(self._ink, x, y, *entry)
