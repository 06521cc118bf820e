"""The strokes of the screen, made to survive a laser printer and a photocopier."""

from enum import IntEnum, auto

import numpy as np
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QPen

from planner.ui.charts.ink import Ink, grown, wash
from planner.ui.charts.lettering import Lettering
from planner.ui.charts.rows import Array
from planner.ui.theme import BLACK_AND_WHITE, PAPER

_BAND = 2
_DASHES = {1: [3.5, 1.0], 2: [1.0, 1.0]}  # of a sloping line, for each band


class Type(IntEnum):
    SMALL = auto()
    PLAIN = auto()
    BOLD = auto()
    MEDIUM = auto()
    LARGE = auto()


class PaperInk(Ink):
    """Without colour, the nine colours of bars become three greys, each plain, with a band or with a dotted band."""

    def __init__(self, *, black_and_white: bool = False) -> None:
        super().__init__(BLACK_AND_WHITE if black_and_white else PAPER)
        self.type = {
            Type.SMALL: self.plain,
            Type.PLAIN: Lettering(12),
            Type.BOLD: Lettering(12, bold=True),
            Type.MEDIUM: Lettering(15, bold=True),
            Type.LARGE: Lettering(19, bold=True),
        }
        self._bands = {grey: number // 3 for number, grey in enumerate(self.theme.jobs)} if black_and_white else {}
        self._slivers = {
            colour: self.theme.disabled if black_and_white else QColor(colour).darker(125).name()
            for colour in (*self.theme.jobs, *self.theme.punctuality, self.theme.neutral)
        }

    def fills(self, boxes: Array, colour: str) -> None:
        """A bar too thin for an edge would not show in its own light colour."""
        super().fills(boxes, self._slivers.get(colour, colour))

    def tiles(self, boxes: Array, fill: str) -> None:
        """With stroked edges, which unlike thin fills survive any resolution."""
        areas = [QRectF(*box) for box in grown(boxes, -0.4, -0.4).tolist()]
        self._take(fill, self.theme.muted, 0.8, False)
        self.painter.drawRects(areas)
        if band := self._bands.get(fill):
            pen = QPen(QColor(self.theme.text), _BAND, Qt.PenStyle.SolidLine, Qt.PenCapStyle.FlatCap)
            if band > 1:
                pen.setDashPattern([1, 1])
            self.painter.setPen(pen)
            self.painter.drawLines([QLineF(a.topLeft(), a.topRight()).translated(0, _BAND / 2) for a in areas])

    def trails(self, ends: Array, fill: str, width: float, opacity: float = 1, *, dashed: bool = False) -> None:
        """Without colour, the greys are darker, and a sloping line is dashed or dotted where a bar has a band."""
        if self.theme is not BLACK_AND_WHITE:
            return super().trails(ends, fill, width, opacity, dashed=dashed)
        level = min(max((QColor(fill).lightness() - 168) * 7 // 4, 0), 128)
        grey, dashes = wash(QColor(level, level, level).name(), opacity), _DASHES.get(self._bands.get(fill, 0))
        patterned = (ends[:, 0] != ends[:, 2]) & (ends[:, 1] != ends[:, 3]) & bool(dashes)
        self.lines(ends[~patterned], grey, width, dashed=dashed)
        if dashes and patterned.any():
            pen = QPen(QColor(grey), width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.FlatCap)
            pen.setDashPattern(dashes)
            self.painter.setPen(pen)
            self.painter.drawLines([QLineF(*line) for line in ends[patterned].tolist()])

    def slabs(self, boxes: Array, edged: Array, fill: str, opacity: float) -> None:
        if self.theme is not BLACK_AND_WHITE:
            return super().slabs(boxes, edged, fill, opacity)
        self.fills(boxes[~edged], fill)
        if edged.any():
            self.tiles(boxes[edged], fill)

    def tile(self, area: QRectF, fill: str) -> None:
        self.tiles(np.array([area.getRect()]), fill)

    def spread(self, area: QRectF, left: str, first: Type, right: str, second: Type, colour: str = "") -> None:
        """A line with a text at each end. The left one gives way."""
        near, far, middle = self.type[first], self.type[second], area.center().y()
        right = far.elided(right, int(area.width() * 0.7))
        x, colour = area.right() - far.width(right) - 1, colour or self.theme.text
        self.text(area.left(), middle, near.elided(left, int(x - area.left() - 12)), colour, near)
        self.text(x, middle, right, colour, far)
