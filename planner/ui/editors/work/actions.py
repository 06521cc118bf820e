"""The commands for jobs and tasks, for the one action table."""

from __future__ import annotations

from typing import TYPE_CHECKING

from planner.domain.checklists import can_expand
from planner.ui.actions import Action
from planner.ui.editors.work.adding import choose_template
from planner.ui.editors.work.expanding import expand
from planner.ui.editors.work.rolling import ask_to_roll, can_roll

if TYPE_CHECKING:
    from planner.ui.window import Window


def _can_expand(w: Window) -> bool:
    return w.board.previewed is None and any(can_expand(w.document.plan, task) for task in w.document.selection)


# fmt: off
ACTIONS: list[Action | None] = [
    Action("from-template", "Add a &job from a template…", choose_template, ("Ctrl+T",), "add-job",
           "Add a standard job, such as an overhaul"),
    Action("expand", "E&xpand into its checklist", lambda w: expand(w, w.document.selection), ("X",),
           tip="Replace the selected tasks by their detailed steps", enabled=_can_expand),
    None,
    Action("roll", "Roll &forward…", ask_to_roll, tip="Start next week’s plan from this one",
           enabled=can_roll),
]
# fmt: on
