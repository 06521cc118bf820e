"""What stands beside a space-time chart: the stations with their kilometres and capacities, or the yard and tracks."""

from PySide6.QtCore import QRectF

from planner.domain.model import Job, Station
from planner.ui.charts import margins
from planner.ui.charts.ink import Ink
from planner.ui.spacetime.frame import GraphFrame
from planner.ui.spacetime.graph import Graph

_BADGE = 18
_PADDING = 30
_WIDEST = 220


def names_width(ink: Ink, graph: Graph) -> int:
    widths = (ink.plain.width(station.label) + ink.plain.width(kilometre(station)) for station in graph.stations)
    return round(min(max(widths) + _BADGE + _PADDING, _WIDEST)) if graph.on_line else margins.names_width(ink, [graph])


def kilometre(station: Station) -> str:
    return f"{round(station.km, 1):g} km"


def paint_names(ink: Ink, frame: GraphFrame, width: float) -> None:
    (_paint_stations if frame.chart.on_line else _paint_tracks)(ink, frame, width)
    ink.fill(QRectF(width - 1, 0, 1, frame.height), ink.theme.border)


def _paint_stations(ink: Ink, frame: GraphFrame, width: float) -> None:
    """Each has a box on the line with the number of trains that it holds."""
    theme, tops, x = ink.theme, frame.chart.tops, width - 6 - _BADGE
    ink.fill(QRectF(x + _BADGE / 2 - 1, tops[0] - frame.scroll, 2, tops[-1] - tops[0]), theme.disabled)
    for station, top in zip(frame.chart.stations, tops, strict=True):
        y, where = top - frame.scroll, kilometre(station)
        if not -_BADGE / 3 <= y <= frame.height + _BADGE / 3:
            continue
        right = x - 6 - ink.plain.width(where)
        ink.text(7, y, ink.plain.elided(station.label, int(right - 11)), theme.text)
        ink.text(right, y, where, theme.muted)
        capacity(ink, x + _BADGE / 2, y, station.capacity)


def capacity(ink: Ink, x: float, y: float, trains: int | None) -> None:
    holds = "∞" if trains is None else str(trains)
    ink.box(QRectF(x - _BADGE / 2 + 0.5, y - 5.5, _BADGE - 1, 12), ink.theme.paper, ink.theme.muted)
    ink.text(x - ink.plain.width(holds) / 2, y + 0.5, holds, ink.theme.text)


def _paint_tracks(ink: Ink, frame: GraphFrame, width: float) -> None:
    theme, marks = ink.theme, frame.marks
    for row, top in frame.rows:
        if top >= frame.height:
            break
        area = QRectF(0, top, width, row.height)
        if row.subject.id in marks.highlighted_resources:
            ink.fill(area, theme.highlight_wash)
        elif isinstance(row.subject, Job):
            ink.fill(area, theme.chrome)
        elif marks.selected and row.among(marks.selected).any():
            ink.fill(area, theme.accent_wash)
        ink.text(8, area.center().y(), ink.plain.elided(row.subject.label, int(width - 12)), theme.text)
        ink.fill(QRectF(0, area.bottom() - 1, width, 1), theme.grid)
