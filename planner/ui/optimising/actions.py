"""Optimise and Stop, for whichever page is in sight."""

from __future__ import annotations

from typing import TYPE_CHECKING

from planner.domain.model import TaskId
from planner.solvers.result import Request
from planner.ui.actions import Action
from planner.ui.optimising.optimiser import Run
from planner.ui.shell.pages import BOARD

if TYPE_CHECKING:
    from planner.ui.window import Window


def show_clashes(w: Window, run: Run) -> None:
    if run.clashes and not w.document.mid_gesture:
        first = run.clashes[0]
        w.board.reveal({task for clash in run.clashes for task in clash.tasks}, first.span, first.resource)


def _optimise_schedule(w: Window, tasks: frozenset[TaskId] | None) -> None:
    w.pages.go_to(BOARD)
    w.messages.trouble.hide()
    w.board.end_preview()
    w.show_problems()  # that tab has the figures so far
    w.optimiser.optimise(Request(w.command_bar.solver.currentData(), w.command_bar.seconds.currentData(), tasks=tasks))


def _optimise(w: Window) -> None:
    if optimise := w.pages.own.optimise:
        optimise()
    else:
        _optimise_schedule(w, None)


def _can_optimise(w: Window) -> bool:
    own = w.pages.own
    return own.can_optimise() if own.optimise else not w.worker.busy and bool(w.document.plan.task)


# fmt: off
ACTIONS: list[Action | None] = [
    Action("optimise", "&Optimise", _optimise, ("F5", "Ctrl+R"), "optimise",
           "Look for the best plan for this page, within the time limit", _can_optimise),
    Action("optimise-selection", "Optimise the &selection", lambda w: _optimise_schedule(w, w.document.selection),
           ("Shift+F5", "Ctrl+Shift+R"), "optimise-selection", "Plan the selected tasks and leave the rest alone",
           lambda w: _can_optimise(w) and bool(w.document.selection)),
    Action("stop", "S&top", lambda w: w.worker.stop(), ("Ctrl+.",), "stop",
           "Stop, and keep the best answer so far", lambda w: w.worker.busy),
]
# fmt: on
