"""What a space-time chart adds to a legend."""

from PySide6.QtCore import QLineF, QRectF

from planner.domain.plan import Plan
from planner.ui.charts.ink import Ink, Symbol
from planner.ui.spacetime.layers.marks import departure
from planner.ui.spacetime.names import capacity


def path_entries(plan: Plan) -> dict[str, Symbol]:
    if plan.has_line:
        return {"Runs": _run, "Waits": _wait, "Trains that a station holds": _capacity}
    return {"Waits": _wait, "Changes track": _shunt, "Leaves": departure}


def _run(ink: Ink, area: QRectF) -> None:
    ink.line(QLineF(area.topLeft(), area.bottomRight()), ink.theme.muted, 2)


def _wait(ink: Ink, area: QRectF) -> None:
    ink.fill(QRectF(area.left(), area.center().y() - 1, area.width(), 2), ink.theme.muted)


def _shunt(ink: Ink, area: QRectF) -> None:
    ink.fill(QRectF(area.center().x() - 1, area.top(), 2, area.height()), ink.theme.muted)


def _capacity(ink: Ink, area: QRectF) -> None:
    capacity(ink, area.center().x(), area.center().y(), 2)
