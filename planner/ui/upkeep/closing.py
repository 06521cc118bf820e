"""Putting a week's closure on the train graph."""

from __future__ import annotations

from typing import TYPE_CHECKING

from planner.domain import dates, disruptions, wording
from planner.domain.model import ResourceId
from planner.domain.occupancy import Occupancy
from planner.domain.spans import HOUR
from planner.domain.upkeep.weeks import closure_in, days_of
from planner.ui.editors.sheet import Column, Values, cells
from planner.ui.editors.workshop.form import Prompt
from planner.ui.shell.pages import BOARD

if TYPE_CHECKING:
    from planner.ui.window import Window

_USUAL_HOURS = 10 * HOUR, 14 * HOUR


def ask_for_closure(window: Window, block: ResourceId, week: int) -> None:
    def close(values: Values) -> None:
        span = closure_in(plan, week, **values)
        window.document.apply(f"Close {name}", disruptions.add_outage(window.document.plan, block, *span))
        window.pages.go_to(BOARD)
        axis, wanted = window.board.axis, (span[0] - HOUR, span[1] + 2 * HOUR)  # delayed trains go after it
        axis.zoom_by(min(1, axis.minutes / (wanted[1] - wanted[0])))
        window.board.reveal((), wanted, block)
        hit = Occupancy.of(window.document.plan).holding(block, *span)
        advice = "Mend (M) replans what is in its way." if hit else "Nothing is planned there then."
        window.status.say(f"{name} is closed {wording.period(plan, span)}. {advice}")

    plan = window.document.plan
    name, days = plan.resource[block].label, days_of(plan, week)
    choice = cells.Choice(lambda plan: [(dates.date_text(day, year=True), day) for day in days])
    ahead = next((day for day in days if plan.clock.at(day, _USUAL_HOURS[0]) >= plan.now), days[0])
    asked = [
        (Column("day", "Day", choice), ahead),
        (Column("start", "From", cells.TimeOfDay()), _USUAL_HOURS[0]),
        (Column("end", "Until", cells.TimeOfDay(), tip="An earlier time is on the next day."), _USUAL_HOURS[1]),
    ]
    Prompt(window, plan, f"Close {name}", asked, close)
