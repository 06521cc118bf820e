"""A painter with the few strokes that charts are made of."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from math import ceil
from typing import Any

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QImage,
    QPaintEngine,
    QPainter,
    QPainterPath,
    QPen,
    QPolygonF,
)
from shiboken6 import Shiboken

from planner.ui.charts.lettering import Lettering
from planner.ui.charts.rows import Array
from planner.ui.theme import Theme

_HATCH_GAP = 6
_SMOOTH, _NO_PEN = QPainter.RenderHint.Antialiasing, QPen(Qt.PenStyle.NoPen)
_BATCH = 4096
_STAMP = 18  # the side of the square that a symbol stays within

Symbol = Callable[["Ink", QRectF], None]


class Ink:
    painter: QPainter

    def __init__(self, theme: Theme) -> None:
        self.theme = theme
        self.plain, self.bold = Lettering(), Lettering(bold=True)
        # A QRectF is four doubles, so Qt can read a batch straight from an array: five times quicker than a list.
        self._batch = np.empty((_BATCH, 4))
        self._batch_in_qt: Any = Shiboken.wrapInstance(self._batch.ctypes.data, QRectF)
        self._lines = np.empty((_BATCH, 4))
        self._lines_in_qt: Any = Shiboken.wrapInstance(self._lines.ctypes.data, QLineF)
        self._stamp = lru_cache(64)(self._make_stamp)

    @contextmanager
    def on(self, painter: QPainter, area: QRectF) -> Iterator[None]:
        """Paint within an area, measuring from its corner."""
        self.painter = painter
        painter.save()
        try:
            painter.setClipRect(area, Qt.ClipOperation.IntersectClip)
            painter.translate(area.topLeft())
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            yield
        finally:
            painter.restore()

    def fill(self, area: QRectF, colour: str) -> None:
        self.painter.fillRect(area, _colour(colour))

    def fills(self, boxes: Array, colour: str) -> None:
        """Many areas in one call, each as left, top, width and height."""
        self._fill_all(boxes, _colour(colour))

    def tiles(self, boxes: Array, fill: str) -> None:
        """Boxes with soft corners. Plain fills are several times quicker than strokes."""
        self._fill_all(np.concatenate([grown(boxes, -1, 0), grown(boxes, 0, -1)]), _edge(fill))
        self.fills(grown(boxes, -1, -1), fill)

    def outlines(self, boxes: Array, colour: str, *, sides: bool = True) -> None:
        """Two pixels wide, astride the edges."""
        over, under, before, after = edges = np.repeat([grown(boxes, 1 if sides else 0, 1)], 4, axis=0)
        under[:, 1] += boxes[:, 3]
        after[:, 0] += boxes[:, 2]
        over[:, 3] = under[:, 3] = before[:, 2] = after[:, 2] = 2
        self.fills(edges[: 4 if sides else 2].reshape(-1, 4), colour)

    def stamps(self, symbol: Symbol, xs: Array, ys: Array) -> None:
        """A symbol around each of many points: copies of one picture on screen, and curves on paper."""
        painter = self.painter
        corners = zip((xs - _STAMP / 2).round().tolist(), (ys - _STAMP / 2).round().tolist(), strict=True)
        if painter.paintEngine().type() != QPaintEngine.Type.Raster:
            for x, y in corners:
                symbol(self, QRectF(x, y, _STAMP, _STAMP))
        elif len(xs):
            picture = self._stamp(symbol, painter.device().devicePixelRatioF(), hash(self.theme))
            for x, y in corners:
                painter.drawImage(QPointF(x, y), picture)

    def texts(self, entries: Iterable[tuple[float, float, str]], colour: str, lettering: Lettering) -> None:
        """Many short texts, each with its left and its middle."""
        self.painter.setFont(lettering.font)
        self.painter.setPen(_colour(colour))
        draw, laid_out, drop, ascent = self.painter.drawStaticText, lettering.laid_out, lettering.drop, lettering.ascent
        for x, middle, text in entries:
            draw(QPointF(x, round(middle + drop) - ascent), laid_out(text))

    def curve(self, points: list[tuple[float, float]], colour: str, width: float, *, dashed: bool = False) -> None:
        """From the first of four points to the last, drawn towards the two between."""
        path = QPainterPath(QPointF(*points[0]))
        path.cubicTo(*points[1], *points[2], *points[3])
        self.painter.strokePath(path, _pen(colour, width, dashed))

    def box(self, area: QRectF, fill: str | None, edge: str | None, width: float = 1, *, dashed: bool = False) -> None:
        self._take(fill, edge, width, dashed)
        self.painter.drawRoundedRect(area, 2, 2)

    def tile(self, area: QRectF, fill: str) -> None:
        self.painter.fillRect(area.adjusted(1, 0, -1, 0), _edge(fill))
        self.painter.fillRect(area.adjusted(0, 1, 0, -1), _edge(fill))
        self.fill(area.adjusted(1, 1, -1, -1), fill)

    def outline(self, area: QRectF, colour: str) -> None:
        self.outlines(np.array([area.getRect()]), colour)

    def disc(self, x: float, y: float, radius: float, fill: str | None, edge: str | None, width: float = 1) -> None:
        self._take(fill, edge, width, False)
        self.painter.drawEllipse(QPointF(x, y), radius, radius)

    def polygon(self, points: Iterable[tuple[float, float]], fill: str, edge: str | None = None) -> None:
        self._take(fill, edge, 1, False)
        self.painter.drawPolygon(QPolygonF([QPointF(x, y) for x, y in points]))

    def line(self, line: QLineF, colour: str, width: float = 1, *, dashed: bool = False) -> None:
        self.painter.setPen(_pen(colour, width, dashed))
        self.painter.drawLine(line)

    def lines(self, ends: Array, colour: str, width: float = 1, *, dashed: bool = False) -> None:
        """Many in one call, each as the x and y of its two ends."""
        painter, pen = self.painter, _pen(colour, width, dashed)
        if not dashed and painter.paintEngine().type() == QPaintEngine.Type.Raster:
            ends, pen = _hairlines(ends, width, painter.device().devicePixelRatioF()), _pen(colour, 0, False)
        for first in range(0, len(ends), _BATCH):
            batch = ends[first : first + _BATCH]
            self._lines[: len(batch)] = batch
            painter.setPen(pen)
            painter.drawLines(self._lines_in_qt, len(batch))

    def trails(self, ends: Array, fill: str, width: float, opacity: float = 1, *, dashed: bool = False) -> None:
        """Lines that stand for what has bars of this colour."""
        self.lines(ends, wash(_line_colour(fill), opacity), width, dashed=dashed)

    def slabs(self, boxes: Array, edged: Array, fill: str, opacity: float) -> None:
        """Boxes along such lines. Those that are not `edged` have only a top and a bottom."""
        self.fills(boxes, wash(_line_colour(fill), opacity))
        self.fills(np.concatenate([grown(boxes[edged], -1, -1), grown(boxes[~edged], 0, -1)]), wash(fill, opacity))

    def hatch(self, area: QRectF, colour: str) -> None:
        """Lines and not a pattern brush, which a PDF would hold as a picture."""
        self.painter.save()
        self.painter.setClipRect(area, Qt.ClipOperation.IntersectClip)
        self.painter.setPen(_pen(colour, 1, False))
        rise = area.height()
        feet = range(int(area.left() - rise), int(area.right()) + 1, _HATCH_GAP)
        self.painter.drawLines([QLineF(x, area.bottom(), x + rise, area.top()) for x in feet])
        self.painter.restore()

    def text(self, x: float, middle: float, text: str, colour: str, lettering: Lettering | None = None) -> None:
        if text:
            lettering = lettering or self.plain
            self.painter.setFont(lettering.font)
            self.painter.setPen(_colour(colour))
            self.painter.drawText(QPointF(x, round(middle + lettering.drop)), text)

    def _fill_all(self, boxes: Array, colour: QColor) -> None:
        painter = self.painter
        for first in range(0, len(boxes), _BATCH):
            batch = boxes[first : first + _BATCH]
            self._batch[: len(batch)] = batch
            painter.setPen(_NO_PEN)
            painter.setBrush(colour)
            painter.setRenderHint(_SMOOTH, False)
            painter.drawRects(self._batch_in_qt, len(batch))
            painter.setRenderHint(_SMOOTH)

    def _make_stamp(self, symbol: Symbol, ratio: float, _theme: int) -> QImage:
        picture = QImage(ceil(_STAMP * ratio), ceil(_STAMP * ratio), QImage.Format.Format_ARGB32_Premultiplied)
        picture.setDevicePixelRatio(ratio)
        picture.fill(Qt.GlobalColor.transparent)
        square, resumed = QRectF(0, 0, _STAMP, _STAMP), self.painter
        with QPainter(picture) as painter, self.on(painter, square):
            symbol(self, square)
        self.painter = resumed
        return picture

    def _take(self, fill: str | None, edge: str | None, width: float, dashed: bool) -> None:
        self.painter.setPen(_pen(edge, width, dashed))
        self.painter.setBrush(_colour(fill) if fill else Qt.BrushStyle.NoBrush)


def grown(boxes: Array, sideways: float, upright: float) -> Array:
    """By so much on each side."""
    return np.add(boxes, (-sideways, -upright, 2 * sideways, 2 * upright))


def _hairlines(ends: Array, width: float, ratio: float) -> Array:
    """Broad lines as lines of one pixel side by side, which Qt paints in half the time."""
    if (count := round(width * ratio)) <= 1:
        return ends
    steep = np.abs(ends[:, 3] - ends[:, 1]) > np.abs(ends[:, 2] - ends[:, 0])
    aside = np.where(steep[:, None], (1, 0, 1, 0), (0, 1, 0, 1)) / ratio
    return np.concatenate([ends + aside * (number - count // 2) for number in range(count)])


def wash(colour: str, opacity: float) -> str:
    return f"#{round(opacity * 255):02x}{colour[-6:]}"


@cache
def _line_colour(fill: str) -> str:
    """The colours of bars are made to be written on. A thin line needs more contrast with the paper."""
    colour = QColor(fill)
    return (colour.darker(145) if colour.lightness() > 127 else colour.lighter(175)).name()


@cache
def _colour(name: str) -> QColor:
    return QColor(name)


@cache
def _edge(fill: str) -> QColor:
    colour = QColor(fill)
    return colour.darker(122) if colour.lightness() > 127 else colour.lighter(140)


@cache
def _pen(colour: str | None, width: float, dashed: bool) -> QPen:
    if colour is None:
        return QPen(Qt.PenStyle.NoPen)
    style = Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
    return QPen(_colour(colour), width, style, Qt.PenCapStyle.FlatCap)
