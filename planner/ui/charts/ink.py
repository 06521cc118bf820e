"""A painter with the few strokes that charts are made of."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache, lru_cache

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPen, QPolygonF

from planner.ui.fonts import font
from planner.ui.theme import Theme

TEXT_SIZE = 11  # pixels at 96 to the inch, so 8.25 pt on paper
_HATCH_GAP = 6
_WRAP = Qt.TextFlag.TextWordWrap


class Lettering:
    """A font and its measures. Each thread that paints needs its own."""

    def __init__(self, pixels: int = TEXT_SIZE, *, bold: bool = False) -> None:
        self.font = font(pixels, bold=bold)
        self._metrics = QFontMetricsF(self.font)
        self.drop = self._metrics.capHeight() / 2  # from the middle of a line to its baseline
        self.width = lru_cache(4096)(self._width)
        self.elided = lru_cache(4096)(self._elided)
        self.whole_words = lru_cache(4096)(self._whole_words)

    def height(self, text: str, width: float) -> float:
        """Of a paragraph."""
        return self._metrics.boundingRect(QRectF(0, 0, width, 1e6), _WRAP, text).height()

    def _width(self, text: str) -> float:
        return self._metrics.horizontalAdvance(text)

    def _whole_words(self, text: str, room: int) -> str:
        while text and self.width(text) > room:
            text = text.rpartition(" ")[0]
        return text

    def _elided(self, text: str, room: int) -> str:
        """Nothing, rather than a stump too short to read."""
        short = self._metrics.elidedText(text, Qt.TextElideMode.ElideRight, room)
        return short if short == text or len(short) > 3 else ""


class Ink:
    painter: QPainter

    def __init__(self, theme: Theme) -> None:
        self.theme = theme
        self.plain, self.bold = Lettering(), Lettering(bold=True)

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

    def box(self, area: QRectF, fill: str | None, edge: str | None, width: float = 1, *, dashed: bool = False) -> None:
        self._take(fill, edge, width, dashed)
        self.painter.drawRoundedRect(area, 2, 2)

    def tile(self, area: QRectF, fill: str) -> None:
        """A box with soft corners. Plain fills are several times quicker than a stroke, and bars come in thousands."""
        self.painter.fillRect(area.adjusted(1, 0, -1, 0), _edge(fill))
        self.painter.fillRect(area.adjusted(0, 1, 0, -1), _edge(fill))
        self.fill(area.adjusted(1, 1, -1, -1), fill)

    def outline(self, area: QRectF, colour: str) -> None:
        """Two pixels wide, astride the edge."""
        x, y, width, height = area.left() - 1, area.top() - 1, area.width(), area.height()
        for side in ((x, y, width, 2), (x + width, y, 2, height), (x + 2, y + height, width, 2), (x, y + 2, 2, height)):
            self.fill(QRectF(*side), colour)

    def disc(self, x: float, y: float, radius: float, fill: str | None, edge: str | None, width: float = 1) -> None:
        self._take(fill, edge, width, False)
        self.painter.drawEllipse(QPointF(x, y), radius, radius)

    def polygon(self, points: Iterable[tuple[float, float]], fill: str, edge: str | None = None) -> None:
        self._take(fill, edge, 1, False)
        self.painter.drawPolygon(QPolygonF([QPointF(x, y) for x, y in points]))

    def line(self, line: QLineF, colour: str, width: float = 1, *, dashed: bool = False) -> None:
        self.painter.setPen(_pen(colour, width, dashed))
        self.painter.drawLine(line)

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

    def paragraph(self, area: QRectF, text: str, colour: str, lettering: Lettering) -> None:
        self.painter.setFont(lettering.font)
        self.painter.setPen(_colour(colour))
        self.painter.drawText(area.adjusted(0, 0, 1, 0), _WRAP, text)

    def _take(self, fill: str | None, edge: str | None, width: float, dashed: bool) -> None:
        self.painter.setPen(_pen(edge, width, dashed))
        self.painter.setBrush(_colour(fill) if fill else Qt.BrushStyle.NoBrush)


def wash(colour: str, opacity: float) -> str:
    return f"#{round(opacity * 255):02x}{colour[-6:]}"


@cache
def _colour(name: str) -> QColor:
    return QColor(name)


@cache
def _edge(fill: str) -> QColor:
    return QColor(fill).darker(122)


@cache
def _pen(colour: str | None, width: float, dashed: bool) -> QPen:
    if colour is None:
        return QPen(Qt.PenStyle.NoPen)
    style = Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
    return QPen(_colour(colour), width, style, Qt.PenCapStyle.FlatCap)
