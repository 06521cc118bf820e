"""Pages that are ready to paint, and the head and foot that every one of them has."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QPageLayout, QPainter

from planner.ui.printing.order import Order, stamp
from planner.ui.printing.paper_ink import PaperInk, Type
from planner.ui.threads.errand import Progress

_TITLE, _LINE, _GAP, _FOOT = 24, 17, 4, 20
_LEAST_NAME = 130  # pixels of the foot that the version leaves for the plan's name
_APART = "  ·  "


def joined(*parts: str) -> str:
    return _APART.join(filter(None, parts))


class Head(NamedTuple):
    title: str
    aside: str
    lines: Sequence[str] = ()

    @property
    def height(self) -> int:
        return _TITLE + _LINE * len(self.lines) + _GAP

    def room_below(self, size: QSizeF) -> QSizeF:
        return QSizeF(size.width(), size.height() - self.height - _FOOT)


class Page(NamedTuple):
    """`paint` draws what is between head and foot. It keeps no ink or font, as any thread may call it with its own."""

    head: Head
    paint: Callable[[PaperInk], None]
    height: float  # that `paint` fills

    @property
    def full_height(self) -> float:
        return self.head.height + self.height + _FOOT


@dataclass(frozen=True)
class Booklet:
    name: str  # of the plan
    order: Order
    layout: QPageLayout
    size: QSizeF  # within the margins
    pages: Sequence[Page]
    warnings: Sequence[str] = ()
    empty: bool = False  # its one page says that there is nothing to print
    made: datetime = field(default_factory=datetime.now)

    def ink(self) -> PaperInk:
        return PaperInk(black_and_white=self.order.black_and_white)

    def paint(self, ink: PaperInk, painter: QPainter, index: int, *, numbered: bool = True) -> None:
        (head, paint, _), width, height = self.pages[index], self.size.width(), self.size.height()
        with ink.on(painter, QRectF(0, 0, width, height)):
            ink.spread(QRectF(0, 0, width, _TITLE), head.title, Type.LARGE, head.aside, Type.MEDIUM)
            for number, line in enumerate(head.lines):
                ink.spread(QRectF(0, _TITLE + number * _LINE, width, _LINE), line, Type.PLAIN, "", Type.PLAIN)
            with ink.on(painter, QRectF(0, head.height, width, height - head.height - _FOOT)):
                paint(ink)
            count = f"Page {index + 1} of {len(self.pages)}" * numbered
            made = joined(f"{'Printed' if numbered else 'Made'} {stamp(self.made)}", count)
            version = ink.plain.elided(self.order.version, int(width - ink.plain.width(made) - _LEAST_NAME))
            name = ink.plain.elided(self.name, int(width - ink.plain.width(joined(version, made)) - 36))
            foot = QRectF(0, height - _FOOT + 5, width, _FOOT - 5)
            ink.fill(QRectF(0, foot.top() - 1, width, 0.5), ink.theme.border)
            ink.spread(foot, joined(name, version), Type.SMALL, made, Type.SMALL, ink.theme.muted)


Composer = Callable[[Order, Progress, QPageLayout | None], Booklet]  # on any thread; None is the order's own paper
