"""Where a dragged task comes to rest."""

from collections.abc import Iterable

from planner.domain.plan import Plan
from planner.domain.spans import HOUR, Minute
from planner.ui.charts.axis import TimeAxis
from planner.ui.charts.ticks import wall_minutes

STEPS = (1, 5, 15, 30, HOUR)
_LEAST_STEP_WIDTH = 4
_PULL = 5  # pixels within which a neighbour's edge wins over the clock


def step_for(zoom: float) -> int:
    """The finest step that a hand can still aim at."""
    return next((step for step in STEPS if step * zoom >= _LEAST_STEP_WIDTH), STEPS[-1])


def step_of(axis: TimeAxis) -> int:
    return axis.snap_step or step_for(axis.scale.zoom)


def next_round(plan: Plan, minute: Minute, step: int, by: int) -> Minute:
    """The nearest round time on the wall clock that is later (1) or earlier (−1)."""
    past = wall_minutes(plan, minute) % step
    return minute + step - past if by > 0 else minute - (past or step)


def snap(plan: Plan, start: float, touching: Iterable[Minute], step: int, zoom: float) -> Minute:
    """The nearest of the starts that would touch a neighbour, if one is close; else a round time on the wall clock."""
    nearest = min(touching, key=lambda minute: abs(minute - start), default=None)
    if nearest is not None and abs(nearest - start) * zoom <= _PULL:
        return nearest
    past = wall_minutes(plan, round(start)) % step
    return round(start) - past + (step if 2 * past >= step else 0)
