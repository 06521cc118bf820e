"""The figures by which plans are compared. For each, less is better."""

from collections.abc import Callable
from typing import NamedTuple

from planner.domain.plan import Plan
from planner.ui.phrases import hours, terms
from planner.ui.scenarios.comparing import Standing


class Measure(NamedTuple):
    of: Callable[[Standing], float]
    written: Callable[[float], str] = "{:,}".format
    relative: bool = False  # it is itself a difference from the live plan, and neither good nor bad


MEASURES = {
    "Conflicts": Measure(lambda s: len(s.review.conflicts)),
    "Unplaced tasks": Measure(lambda s: s.review.figures.unplaced),
    "Late jobs": Measure(lambda s: s.review.figures.late_jobs),
    "Lateness": Measure(lambda s: s.review.figures.lateness, hours),
    "Turnaround": Measure(lambda s: s.review.figures.turnaround, hours),
    "Makespan": Measure(lambda s: s.review.figures.makespan, hours),
    "Track changes": Measure(lambda s: s.review.figures.track_changes),
    "Handovers": Measure(lambda s: s.review.figures.handovers),
    "Tasks moved": Measure(lambda s: s.changes.moved, relative=True),
    "Tasks reassigned": Measure(lambda s: s.changes.reassigned, relative=True),
}


def title(measure: str, plan: Plan) -> str:
    """In the words for this kind of plan."""
    words = terms(plan)
    return {"Late jobs": f"Late {words.job}s", "Turnaround": words.turnaround.capitalize()}.get(measure, measure)


def needs_solving(standing: Standing) -> bool:
    """Then its figures flatter it: they are of a schedule that cannot be worked, or that leaves work out."""
    return bool(standing.review.conflicts or standing.review.figures.unplaced)
