"""What the colours and marks on the charts mean."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from planner.ui.charts import symbols
from planner.ui.charts.ink import Ink, Symbol
from planner.ui.charts.key import colour_entries, mark_entries
from planner.ui.charts.layout import View
from planner.ui.phrases import terms
from planner.ui.spacetime.key import path_entries

if TYPE_CHECKING:
    from planner.ui.window import Window

_PADDING = 6
_INDENT = 10
_AROUND_LABEL = 31  # the symbol before it and the gap after


class Legend(QWidget):
    """The colours come first. Entries run on like words, as height is scarce."""

    def __init__(self, window: Window) -> None:
        super().__init__(accessibleName="Legend")
        self._board, self._stage, self._ink = window.board, window.stage, Ink(window.theme)
        self._placed: list[tuple[float, float, str, Symbol]] = []
        for signal in (
            window.stage.changed,
            window.board.lens.recoloured,
            window.board.arrangement.changed,
            window.rethemed,
        ):
            signal.connect(self._arrange)
        self._arrange()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter, self._ink.on(painter, QRectF(self.rect())):
            for entry in self._placed:
                symbols.legend_entry(self._ink, *entry)

    def _arrange(self) -> None:
        lettering, right = self._ink.plain, self.width() - _PADDING
        by_job = f"A colour for each {terms(self._stage.plan).job}"
        colours = colour_entries(self._board.marks.colours, self._ink.theme) or {by_job: symbols.jobs}
        marks = mark_entries(self._stage.plan)
        if View.SPACE_TIME in self._board.arrangement.shown:
            marks |= path_entries(self._stage.plan)
        self._placed, y = [], _PADDING
        for entries in (colours, marks):
            x = float(_INDENT)
            for label, symbol in entries.items():
                label = lettering.elided(label, right - _INDENT - _AROUND_LABEL)
                if x + lettering.width(label) + _AROUND_LABEL - _INDENT > right:
                    x, y = _INDENT, y + symbols.LEGEND_LINE
                self._placed.append((x, y, label, symbol))
                x += lettering.width(label) + _AROUND_LABEL
            y += symbols.LEGEND_LINE + 3
        self.setFixedHeight(y + _PADDING - 3)
        self.setAccessibleDescription(", ".join([*colours, *marks]))
        self.update()
