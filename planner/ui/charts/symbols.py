"""The marks on a chart. Each has a shape of its own, so that none rests on colour alone."""

from math import copysign

from PySide6.QtCore import QLineF, QRectF

from planner.ui.charts.ink import Ink
from planner.ui.charts.ink import Symbol as Symbol


def off_shift(ink: Ink, area: QRectF) -> None:
    ink.fill(area, ink.theme.off_shift)


def down(ink: Ink, area: QRectF) -> None:
    off_shift(ink, area)
    ink.hatch(area, ink.theme.disabled)


def now(ink: Ink, area: QRectF) -> None:
    ink.fill(QRectF(round(area.center().x()) - 1, area.top(), 2, area.height()), ink.theme.accent)


def arrival(ink: Ink, area: QRectF) -> None:
    """An arrow that points at the middle of the area."""
    x, y = area.center().x(), area.center().y()
    ink.polygon([(x - 6, y - 5), (x, y), (x - 6, y + 5)], ink.theme.muted)


def due(ink: Ink, area: QRectF) -> None:
    """A flag planted in the middle of the area."""
    x, top = round(area.center().x()), area.top() + 2
    ink.fill(QRectF(x, top, 1.5, area.height() - 3), ink.theme.text)
    ink.polygon([(x + 1, top), (x + 8, top + 3.5), (x + 1, top + 7)], ink.theme.text)


def late(ink: Ink, area: QRectF) -> None:
    """A clock."""
    x, y, theme = area.center().x(), area.center().y(), ink.theme
    ink.disc(x, y, 5.5, theme.late, None)
    ink.line(QLineF(x, y + 0.6, x, y - 3.5), theme.paper, 1.3)
    ink.line(QLineF(x, y, x + 3, y + 1.5), theme.paper, 1.3)


def conflict(ink: Ink, area: QRectF) -> None:
    """A warning triangle."""
    x, y, theme = area.center().x(), area.center().y(), ink.theme
    ink.polygon([(x, y - 7), (x + 7, y + 5.5), (x - 7, y + 5.5)], theme.conflict, theme.paper)
    ink.fill(QRectF(x - 0.75, y - 2.5, 1.5, 4), theme.paper)
    ink.fill(QRectF(x - 0.75, y + 2.5, 1.5, 1.5), theme.paper)


def unplaced(ink: Ink, area: QRectF) -> None:
    ink.box(QRectF(area.center().x() - 5.5, area.center().y() - 4.5, 11, 9), None, ink.theme.muted, dashed=True)


def ghost(ink: Ink, area: QRectF) -> None:
    ink.box(area.adjusted(0.5, 0.5, -0.5, -0.5), None, ink.theme.muted, dashed=True)


def arrow(ink: Ink, start: float, end: float, y: float) -> None:
    head = copysign(6, end - start)
    if abs(end - start) > abs(head):
        ink.line(QLineF(start, y, end - head, y), ink.theme.accent, 1.6)
        ink.polygon([(end - head, y - 4), (end, y), (end - head, y + 4)], ink.theme.accent)


def change(ink: Ink, area: QRectF) -> None:
    arrow(ink, area.left() + 1, area.right(), area.center().y())


def tick(ink: Ink, area: QRectF) -> None:
    x, y = area.center().x(), area.center().y()
    ink.line(QLineF(x - 5.5, y, x - 1.3, y + 4.2), ink.theme.good, 2)
    ink.line(QLineF(x - 2, y + 3.5, x + 6, y - 4.5), ink.theme.good, 2)


def jobs(ink: Ink, area: QRectF) -> None:
    for number in range(3):
        ink.fill(QRectF(area.left() + 5 * number, area.top() + 1, 5, area.height() - 2), ink.theme.job(number))


def pin(ink: Ink, area: QRectF, *, hollow: bool = False) -> None:
    x, y, theme = area.center().x(), area.center().y(), ink.theme
    ink.line(QLineF(x, y, x, y + 6), theme.text, 1.4)
    ink.disc(x, y - 2.5, 2.8, theme.paper if hollow else theme.text, theme.text, 1.2)


def resource_pin(ink: Ink, area: QRectF) -> None:
    pin(ink, area, hollow=True)


def pause(ink: Ink, area: QRectF) -> None:
    y = int(area.center().y()) + 0.5
    ink.line(QLineF(area.left(), y, area.right(), y), ink.theme.muted, dashed=True)


def milestone(ink: Ink, area: QRectF, colour: str | None = None) -> None:
    x, y = area.center().x(), area.center().y()
    ink.polygon([(x - 5, y), (x, y - 6), (x + 5, y), (x, y + 6)], colour or ink.theme.job(0), ink.theme.text)


def frozen(ink: Ink, area: QRectF) -> None:
    ink.fill(area, ink.theme.frozen)
    ink.line(QLineF(area.right() - 0.5, area.top(), area.right() - 0.5, area.bottom()), ink.theme.accent, dashed=True)


def fold(ink: Ink, area: QRectF, *, folded: bool = True) -> None:
    """A triangle that points right while there is more to see, and down once it is shown."""
    x, y = area.center().x(), area.center().y()
    corners = [(-2, -4), (3, 0), (-2, 4)]
    ink.polygon([(x + a, y + b) if folded else (x + b, y + a) for a, b in corners], ink.theme.text)


def swatch(ink: Ink, area: QRectF, colour: str, *, underlined: bool = False) -> None:
    ink.tile(area.adjusted(1, 1, -1, -1), colour)
    if underlined:
        ink.fill(QRectF(area.left() + 1, area.bottom() - 3, area.width() - 2, 2), ink.theme.text)


LEGEND: dict[str, Symbol] = {
    "Now": now,
    "Arrives": arrival,
    "Due": due,
    "Late": late,
    "Conflict": conflict,
    "Time pinned": pin,
    "Resources pinned": resource_pin,
    "Off shift": off_shift,
    "Down or absent": down,
    "Paused": pause,
    "Milestone": milestone,
}
LEGEND_LINE = 18


def legend_entry(ink: Ink, x: float, y: float, label: str, symbol: Symbol) -> None:
    symbol(ink, QRectF(x, y + 2, 16, LEGEND_LINE - 4))
    ink.text(x + 21, y + LEGEND_LINE / 2, label, ink.theme.muted)
