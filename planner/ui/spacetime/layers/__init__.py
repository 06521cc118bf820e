"""The layers of a space-time chart, from the back to the front. Each takes an `Ink` and a `GraphFrame`."""

from collections.abc import Callable

from planner.ui.charts.ink import Ink
from planner.ui.charts.layers import backdrop
from planner.ui.spacetime.frame import GraphFrame
from planner.ui.spacetime.layers import labels, marks, places, trains

LAYERS: tuple[Callable[[Ink, GraphFrame], None], ...] = (
    *(places.ground, backdrop.frozen, places.grid, places.closures),
    *(trains.old_paths, trains.paths, backdrop.now, trains.singled_out),
    *(marks.visits, labels.names, marks.pins, marks.conflicts),
)
