"""The Risk tab: chances of being on time, slack, spreads and protection."""

from planner.ui.actions import Action
from planner.ui.risk.panel import RiskPanel

ACTIONS: list[Action | None] = [
    Action(
        "risk",
        "Assess the ris&k",
        lambda w: w.risk.bring_up(),
        ("F8",),
        tip="Each job's chance of being on time, and each task's slack",
    ),
    Action(
        "spread",
        "Set the &spread of the selection…",
        lambda w: w.risk.edit_spread(),
        tip="Say how uncertain the durations of the selected tasks are",
        enabled=lambda w: bool(w.document.selection) and w.board.previewed is None,
    ),
    Action(
        "protect",
        "Add pro&tection…",
        lambda w: w.risk.protect(),
        ("Shift+F8",),
        tip="Trade turnaround for stability, by planning later starts where they help",
        enabled=lambda w: w.risk.analyst.can_protect,
    ),
]

__all__ = ["ACTIONS", "RiskPanel"]
