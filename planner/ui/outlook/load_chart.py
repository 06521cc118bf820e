"""Load against capacity over days or weeks. Screen and paper paint it alike."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, floor, log10
from typing import NamedTuple

from PySide6.QtCore import QEvent, QLineF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QHelpEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QToolTip, QWidget

from planner.ui import text
from planner.ui.charts.ink import Ink
from planner.ui.theme import Theme

_TITLE, _LABELS, _SWATCH = 24, 18, 10
AXIS = 44  # the width of the figures on the left


class Period(NamedTuple):
    label: str  # under its column; left out where there is no room
    load: float
    capacity: float | None  # None where it is not known
    lacking: float = 0  # the top of the load that nobody is there for; with shared skills, also below the capacity
    tip: Sequence[str] = ()  # its first line is a heading


@dataclass(frozen=True)
class LoadSeries:
    title: str = ""  # with the unit, as in `Welding, hours a week`
    periods: Sequence[Period] = ()
    marked: int | None = None  # a period that stands out
    lacking: str = "Lacking"  # what the key calls it


def paint_load(ink: Ink, area: QRectF, series: LoadSeries, left: float = AXIS, *, labelled: bool = True) -> None:
    """The columns share what is right of `left`."""
    theme, periods = ink.theme, series.periods
    plot = area.adjusted(left, _TITLE + 6, 0, -_LABELS if labelled else -6)
    if not periods or plot.height() <= 0 or plot.width() <= 0:
        return
    _paint_heading(ink, area, series)
    most = max(max(period.load, period.capacity or 0) for period in periods) or 1
    step = _round_step(most / max(1, plot.height() // 26))
    top, width = ceil(most / step) * step, plot.width() / len(periods)

    def y(value: float) -> float:
        return round(plot.bottom() - plot.height() * value / top)

    if series.marked is not None:
        ink.fill(QRectF(plot.left() + series.marked * width, plot.top(), width, plot.height()), theme.accent_wash)
    for value in (step * number for number in range(round(top / step) + 1)):
        ink.fill(QRectF(plot.left(), y(value), plot.width(), 1), theme.grid if value else theme.border)
        ink.text(plot.left() - 6 - ink.plain.width(f"{value:,}"), y(value), f"{value:,}", theme.muted)
    gap, before = min(width / 8, 6), None
    every = ceil((max(ink.plain.width(period.label) for period in periods) + 8) / width)
    for number, (label, load, capacity, lacking, _) in enumerate(periods):
        x, met = plot.left() + number * width, load - lacking
        ink.fill(QRectF(x + gap, y(met), width - 2 * gap, y(0) - y(met)), theme.load)
        if lacking > 0:
            ink.fill(QRectF(x + gap, y(load), width - 2 * gap, max(1, y(met) - y(load))), theme.overload)
        if capacity is not None:
            ink.line(QLineF(x, y(capacity), x + width, y(capacity)), theme.capacity, 2)
            ink.line(QLineF(x, y(capacity if before is None else before), x, y(capacity)), theme.capacity, 1)
        before, begin = capacity, x + (width - ink.plain.width(label)) / 2
        if labelled and number % every == 0 and begin + ink.plain.width(label) <= area.right():
            ink.text(begin, plot.bottom() + _LABELS / 2 + 1, label, theme.muted)


def _paint_heading(ink: Ink, area: QRectF, series: LoadSeries) -> None:
    theme, middle, x = ink.theme, area.top() + _TITLE / 2, area.right()
    keys = ((series.lacking, theme.overload, _SWATCH), ("Work", theme.load, _SWATCH), ("Capacity", theme.capacity, 2))
    for meaning, colour, height in keys:
        x -= ink.plain.width(meaning) + _SWATCH + 14
        ink.fill(QRectF(x, middle - height / 2, _SWATCH, height), colour)
        ink.text(x + _SWATCH + 4, middle, meaning, theme.muted)
    ink.text(area.left() + 6, middle, ink.bold.elided(series.title, int(x - area.left() - 14)), theme.text, ink.bold)


def _round_step(least: float) -> int:
    power = 10 ** max(0, floor(log10(least)))
    return int(next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least))


class LoadChart(QWidget):
    chosen = Signal(int)  # the period that was clicked

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self._ink = Ink(theme)
        self.series = LoadSeries()
        self.left, self.right = AXIS, 8  # beside the columns; set them to line up with another view
        self.labelled = True
        self.setAccessibleName("Load against capacity")
        self.setMinimumHeight(96)

    def present(self, series: LoadSeries) -> None:
        self.series = series
        self.setAccessibleDescription(series.title)
        self.update()

    def period_at(self, x: float) -> int | None:
        count = len(self.series.periods)
        number = floor((x - self.left) * count / max(1, self.width() - self.left - self.right))
        return number if 0 <= number < count else None

    def sizeHint(self) -> QSize:
        return QSize(400, 150)

    def paintEvent(self, event: QPaintEvent) -> None:
        ink, area = self._ink, QRectF(self.rect())
        with QPainter(self) as painter, ink.on(painter, area):
            ink.fill(area, ink.theme.paper)
            paint_load(ink, area.adjusted(0, 0, -self.right, 0), self.series, self.left, labelled=self.labelled)
            if not self.isEnabled():  # the figures are outdated
                ink.fill(area, ink.theme.faded)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (number := self.period_at(event.position().x())) is not None:
            self.chosen.emit(number)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            number = self.period_at(event.x())
            tip = () if number is None else self.series.periods[number].tip
            QToolTip.showText(event.globalPos(), text.tooltip(tip) if tip else "", self)
            return True
        return super().event(event)
