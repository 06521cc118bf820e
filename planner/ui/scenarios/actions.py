"""The commands of the What if menu."""

from __future__ import annotations

from typing import TYPE_CHECKING

from planner.domain.scenarios import LIVE, MOST_SCENARIOS
from planner.ui.actions import Action

if TYPE_CHECKING:
    from planner.ui.scenarios.what_if import WhatIf
    from planner.ui.window import Window


def _what_if(w: Window) -> WhatIf:
    return w.scenarios.what_if


def _in_scenario(w: Window) -> bool:
    return w.document.key is not LIVE


def _has_scenarios(w: Window) -> bool:
    return bool(w.document.plans.scenarios)


def _can_branch(w: Window) -> bool:
    return _shows_own_plan(w) and len(w.document.plans.scenarios) < MOST_SCENARIOS


def _shows_own_plan(w: Window) -> bool:
    """Not during the preview of a repair, say, which is not what would be copied or adopted."""
    return w.stage.plan is w.document.plan


# fmt: off
ACTIONS: list[Action | None] = [
    Action("branch", "&New scenario…", lambda w: _what_if(w).branch(), ("Ctrl+B",),
           tip="Copy the plan on the board under a name, to try something out", enabled=_can_branch),
    Action("rename-scenario", "&Rename…", lambda w: _what_if(w).rename(), ("F2",), enabled=_in_scenario),
    Action("delete-scenario", "&Delete", lambda w: _what_if(w).delete(), enabled=_in_scenario),
    None,
    Action("live-plan", "Back to the &live plan", lambda w: _what_if(w).switch(LIVE), ("Alt+Home",),
           enabled=_in_scenario),
    Action("next-scenario", "Ne&xt scenario", lambda w: _what_if(w).step(1), ("Alt+Right",), enabled=_has_scenarios),
    Action("previous-scenario", "&Previous scenario", lambda w: _what_if(w).step(-1), ("Alt+Left",),
           enabled=_has_scenarios),
    None,
    Action("compare-scenarios", "&Compare all…", lambda w: _what_if(w).table.present(), ("Ctrl+K",),
           tip="The figures and facts of all scenarios, side by side", enabled=_has_scenarios),
    Action("overlay", "&Overlay", lambda w: _what_if(w).toggle_overlay(), ("G",),
           tip="Show the scenario with ghosts where the live plan has its tasks", enabled=_in_scenario,
           checked=lambda w: _what_if(w).overlaid),
    Action("adopt", "&Adopt", lambda w: _what_if(w).adopt(), tip="Make this scenario the live plan",
           enabled=lambda w: _in_scenario(w) and _shows_own_plan(w)),
]
# fmt: on
