"""From bar to bar with the keys."""

from collections.abc import Iterable

from PySide6.QtCore import Qt

from planner.ui.charts.frame import Frame
from planner.ui.charts.layout import Chart
from planner.ui.charts.rows import ROW_HEIGHT
from planner.ui.tools.picking import Spot

_Key = Qt.Key


def walk(frame: Frame, spot: Spot, key: Qt.Key, keys: Qt.KeyboardModifier) -> Spot | None:
    """Where a key leads, which is the same spot at the edge; None for a key that does not walk."""
    chart, page = frame.chart, max(int(frame.height // ROW_HEIGHT) - 1, 1)
    if key in (_Key.Key_Home, _Key.Key_End) and keys & Qt.KeyboardModifier.ControlModifier:
        return _rows_on(chart, spot, len(chart.rows) * (1 if key == _Key.Key_End else -1))
    if rows := {_Key.Key_Up: -1, _Key.Key_Down: 1, _Key.Key_PageUp: -page, _Key.Key_PageDown: page}.get(key):
        return _rows_on(chart, spot, rows)
    if key not in (_Key.Key_Left, _Key.Key_Right, _Key.Key_Home, _Key.Key_End):
        return None
    spots = sorted(_spots(chart, spot.row), key=lambda other: other.bar)
    at = spots.index(spot)
    wanted = {_Key.Key_Left: at - 1, _Key.Key_Right: at + 1, _Key.Key_Home: 0}.get(key, len(spots))
    return spots[min(max(wanted, 0), len(spots) - 1)]


def first_spot(frame: Frame) -> Spot | None:
    """The first bar in view, or else the nearest in the first row that has any."""
    chart = frame.chart
    for row, _ in frame.rows:
        spots = _spots(chart, chart.row_index[row.subject.id])
        if shown := [spot for spot in spots if frame.span[0] <= spot.bar.start < frame.span[1]]:
            return min(shown, key=lambda spot: spot.bar)
    return _nearest(chart, range(len(chart.rows)), frame.span[0])


def _rows_on(chart: Chart, spot: Spot, rows: int) -> Spot:
    """Rows without bars are passed over."""
    by, last = (1, len(chart.rows) - 1) if rows > 0 else (-1, 0)
    wanted = min(max(spot.row + rows, 0), len(chart.rows) - 1)
    order = [*range(wanted, last + by, by), *range(wanted - by, spot.row, -by)] if wanted != spot.row else []
    return _nearest(chart, order, (spot.bar.start + spot.bar.end) / 2) or spot


def _nearest(chart: Chart, rows: Iterable[int], minute: float) -> Spot | None:
    for row in rows:
        if spots := _spots(chart, row):
            return min(spots, key=lambda spot: max(spot.bar.start - minute, minute - spot.bar.end))
    return None


def _spots(chart: Chart, row: int) -> list[Spot]:
    return [Spot(row, number, bar) for number, lane in enumerate(chart.rows[row].lanes) for bar in lane]
