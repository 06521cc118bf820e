"""The commands that move work."""

from __future__ import annotations

from typing import TYPE_CHECKING

from planner.ui.actions import Action

if TYPE_CHECKING:
    from planner.ui.window import Window


def _any_selected(w: Window) -> bool:
    return w.board.previewed is None and bool(w.document.selection)


def _any_placed(w: Window) -> bool:
    return _any_selected(w) and any(task in w.document.plan.schedule for task in w.document.selection)


def _one_placed(w: Window) -> bool:
    return len(w.document.selection) == 1 and _any_placed(w)


def _can_pick_up(w: Window) -> bool:
    return _any_placed(w) or (_any_selected(w) and len(w.document.selection) == 1)


def _has_links(w: Window) -> bool:
    plan, selection = w.document.plan, w.document.selection
    if len(selection) == 1:
        return _any_selected(w) and bool(w.tools.orders.links_selected())
    return _any_selected(w) and any(link.before in selection for task in selection for link in plan.links_into[task])


# Space is named but not bound: outside the charts it belongs to buttons and boxes.
# fmt: off
ACTIONS: list[Action | None] = [
    Action("pick-up", "&Move with the keys\tSpace", lambda w: w.tools.pick_up(), enabled=_can_pick_up),
    Action("resize-end", "Change the &end", lambda w: w.tools.resize(at_start=False), ("E",), enabled=_one_placed),
    Action("resize-start", "Change the &start", lambda w: w.tools.resize(at_start=True), ("Shift+E",),
           enabled=_one_placed),
    Action("earliest", "Find the e&arliest slot", lambda w: w.tools.orders.find_earliest(), ("A",),
           tip="Put the selection at the first time at which it fits, with any free resources", enabled=_any_selected),
    None,
    Action("link", "Lin&k", lambda w: w.tools.link(), ("K",),
           tip="Choose what must wait for this task, or link several in order of time", enabled=_any_placed),
    Action("unlink", "Remove a &link", lambda w: w.tools.unlink(), ("Shift+K",), enabled=_has_links),
    None,
    Action("unplace", "Send to the &backlog", lambda w: w.tools.orders.unplace(w.document.selection),
           ("Del", "Backspace"), enabled=_any_placed),
    Action("backlog", "&Go to the backlog and back", lambda w: w.backlog.toggle_focus(), ("Q",)),
    None,
    Action("push", "Push", lambda w: w.tools.toggle_push(), ("H",), "push",
           "A move pushes along the work that depends on it or is in its way. Ctrl does the same during a drag",
           checked=lambda w: w.tools.push_mode),
]
# fmt: on
