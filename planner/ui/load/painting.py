"""The Load pane's headline and rows."""

from PySide6.QtCore import QPointF, QRectF

from planner.domain import wording
from planner.domain.load.bottleneck import Load, Strain
from planner.domain.spans import Span
from planner.ui.charts import symbols
from planner.ui.charts.ink import Ink, wash
from planner.ui.charts.scale import Scale
from planner.ui.load.graph import Graph, colours

HEADLINE = 20
_GAP = 8


def paint_headline(ink: Ink, width: float, lead: str, rest: str, *, lending: bool) -> None:
    """The legend gives way to the words."""
    theme, middle = ink.theme, HEADLINE / 2
    ink.fill(QRectF(0, 0, width, HEADLINE), theme.chrome)
    ink.fill(QRectF(0, HEADLINE - 1, width, 1), theme.border)
    ink.text(_GAP, middle, lead, theme.text, ink.bold)
    left = _GAP + ink.bold.width(lead) + 4
    ink.text(left, middle, ink.plain.elided(rest, int(width - left - _GAP)), theme.text)
    legend = colours(theme, lending=lending)
    x = width - sum(ink.plain.width(name) + 14 + _GAP for name in legend)
    if x > left + ink.plain.width(rest) + _GAP:
        for name, colour in legend.items():
            swatch = QRectF(x, middle - 5, 10, 10)
            (ink.hatch if colour == theme.overload else ink.fill)(swatch, colour)
            ink.box(swatch, None, colour if colour == theme.overload else theme.border)
            ink.text(x + 14, middle, name, theme.muted)
            x += ink.plain.width(name) + 14 + _GAP


def paint_name(ink: Ink, area: QRectF, load: Load, strain: Strain, *, current: bool) -> None:
    theme, middle, right = ink.theme, area.center().y(), area.right() - 4
    ink.fill(area, theme.accent_wash if current else theme.paper)
    if strain.overloaded:
        right -= 14
        symbols.conflict(ink, QRectF(right, area.top(), 14, area.height()))
    lettering = ink.bold if strain is load.bottleneck else ink.plain
    name = wording.skill_name(load.plan, strain.pool.skill)
    share = f"{strain.booked / strain.capacity:.0%}" if strain.capacity else "–"
    room = right - ink.plain.width(share)
    if area.left() + _GAP + lettering.width(name) + 3 <= room:
        ink.text(room, middle, share, theme.muted)
    ink.text(area.left() + _GAP, middle, lettering.elided(name, int(right - area.left() - _GAP)), theme.text, lettering)
    ink.fill(QRectF(area.right() - 1, area.top(), 1, area.height()), theme.border)


def paint_graph(ink: Ink, area: QRectF, graph: Graph, scale: Scale, chosen: Span | None) -> None:
    ink.painter.drawImage(QPointF(0, area.top()), graph.image(scale, int(area.width()), int(area.height()), ink.theme))
    if chosen:
        left, right = max(scale.x(chosen[0]), -3), min(scale.x(chosen[1]), area.width() + 3)
        stretch = QRectF(left, area.top() + 1, max(right - left, 1), area.height() - 2)
        if left <= right:
            ink.fill(stretch, wash(ink.theme.highlight, 0.2))
            ink.outline(stretch, ink.theme.highlight)
