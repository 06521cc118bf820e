"""The commands for closures, in the menu bar and under a right-click."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMenu

from planner.domain import wording
from planner.domain.line.runs import block_numbers
from planner.domain.model import Resource
from planner.domain.spans import Minute, merge
from planner.ui.actions import Action
from planner.ui.charts.layout import View
from planner.ui.recording.closure_form import USUAL_CLOSURE, fitted_closure
from planner.ui.spacetime.closing import Closing, reopening
from planner.ui.spacetime.frame import Closure
from planner.ui.spacetime.gestures import CarryClosure
from planner.ui.spacetime.plot import GraphPlot
from planner.ui.text import menu_text
from planner.ui.tools.snapping import snap, step_of

if TYPE_CHECKING:
    from planner.ui.window import Window


def fill_menu(window: Window, menu: QMenu, resource: Resource, minute: Minute) -> None:
    """For a block of the line, on any chart."""
    plan, attempt = window.document.plan, window.tools.orders.attempt
    if (level := block_numbers(plan).get(resource.id)) is None:
        return
    if span := next((span for span in merge(resource.down) if span[0] <= minute < span[1]), None):
        menu.addAction("Reopen this block", partial(attempt, partial(reopening, plan, Closure(level, span))))
    else:
        closing = Closing(plan, None, _usual(window, level, minute))
        label = f"Close this block for two hours from {wording.clock_time(plan, closing.new.span[0])}"
        menu.addAction(menu_text(label), partial(attempt, closing.outcome))
    menu.addSeparator()


def _usual(window: Window, level: int, minute: float) -> Closure:
    plan, axis = window.document.plan, window.board.axis
    start = max(snap(plan, minute, (), step_of(axis), axis.scale.zoom), plan.now)
    return Closure(level, (start, start + USUAL_CLOSURE))


def _closures(window: Window) -> list[Closure]:
    """In order of time."""
    plan = window.document.plan
    spans = ((span, level) for block, level in block_numbers(plan).items() for span in merge(plan.resource[block].down))
    return [Closure(level, span) for span, level in sorted(spans)]


def _shown_plot(window: Window) -> GraphPlot:
    if View.SPACE_TIME not in window.board.arrangement.shown:
        window.board.arrangement.toggle(View.SPACE_TIME)
    plot = window.board.panes[View.SPACE_TIME].plot
    assert isinstance(plot, GraphPlot)
    return plot


def _close_a_block(window: Window) -> None:
    """It begins at the run that has the focus, or else in the middle of the view."""
    plot = _shown_plot(window)
    frame, spot = plot.frame, window.tools.focus.spot(plot.chart)
    middle = frame.chart.index_at(frame.scroll + frame.height / 2), frame.scale.minute(frame.width / 3)
    plot.carry(None, _usual(window, *((spot.row, spot.bar.start) if spot else middle)))


def _take_next_closure(window: Window) -> None:
    """The one after that in hand, or else the first from the left of the view."""
    plot, closures = _shown_plot(window), _closures(window)
    if isinstance(plot.gesture, CarryClosure) and plot.gesture.old:
        closure = closures[(closures.index(plot.gesture.old) + 1) % len(closures)]
    else:
        closure = next((closure for closure in closures if closure.span[1] > plot.frame.span[0]), closures[0])
    plot.carry(closure, closure)


def _has_line(window: Window) -> bool:
    return window.document.plan.has_line


def _shows_own_line(window: Window) -> bool:
    return window.board.previewed is None and _has_line(window)


# fmt: off
ACTIONS: list[Action | None] = [
    Action("fit-closure", "Fit a closure bet&ween trains…", lambda w: w.recorder.open(fitted_closure),
           tip="Find the time at which closing a block hits the fewest trains",
           enabled=_shows_own_line, offered=_has_line),
    Action("close-block", "&Close a block", _close_a_block, ("Z",),
           tip="Draw a closure on the train graph, or steer one with the arrows",
           enabled=_shows_own_line, offered=_has_line),
    Action("take-closure", "Cha&nge a closure", _take_next_closure, ("Shift+Z",),
           tip="Pick up the next closure with the keys", offered=_has_line,
           enabled=lambda w: _shows_own_line(w) and bool(_closures(w))),
]
# fmt: on
