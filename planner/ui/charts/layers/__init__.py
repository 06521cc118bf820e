"""The layers of a Gantt chart, from the back to the front. The screen and the PDF paint the same ones.

A new layer is a function of an `Ink` and a `Frame` in this package, and an entry in `LAYERS`. What it shows besides the
plan goes in `Marks`, and its symbol in `symbols.LEGEND`. One that changes during a gesture goes to `Canvas.add_layer`.
"""

from collections.abc import Callable

from planner.ui.charts.frame import Frame
from planner.ui.charts.ink import Ink
from planner.ui.charts.layers import backdrop, bars, comparing, groups, links, marks

Layer = Callable[[Ink, Frame], None]

# The ghosts of a drag are not among them: the screen keeps a picture of these, and paints the ghosts over it.
LAYERS: tuple[Layer, ...] = (
    *(backdrop.shifts, backdrop.frozen, backdrop.grid, backdrop.visits, backdrop.out_of_view, groups.summaries),
    *(comparing.old_places, bars.tasks, comparing.unchanged, marks.matches, backdrop.now, backdrop.deadlines),
    *(comparing.selected_old_places, marks.highlight, marks.selection, links.links, marks.conflicts, marks.pins),
)
