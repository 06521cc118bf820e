"""What is asked about the orders, in a planner's words."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QComboBox

from planner.domain.outlook.loading.result import Ask, Goal
from planner.ui import text
from planner.ui.remembered import keep_choice

if TYPE_CHECKING:
    from planner.ui.window import Window

_GOALS = (
    ("Every order, hiring if need be", "With the fewest extra worker-days", Goal.EXTRA),
    ("What pays best, without hiring", "The most revenue with the people you have", Goal.REVENUE),
)
_CREWS = (  # whether it may pause, and whether it is monotone
    ("Work may pause", "An order may lie still for some days, and its crew may differ each day", (True, False)),
    ("No pauses", "Once begun, an order is worked on every working day", (False, False)),
    ("No pauses, steady crews", "An order's crew only grows, or only shrinks", (False, True)),
)


class Question(QObject):
    changed = Signal()

    def __init__(self, window: Window, parent: QObject) -> None:
        super().__init__(parent)
        self.goal, self.crews = text.named(QComboBox(), "Take"), text.named(QComboBox(), "Crews")
        for box, options, key in ((self.goal, _GOALS, "outlook/goal"), (self.crews, _CREWS, "outlook/crews")):
            for index, (label, tip, _) in enumerate(options):
                box.addItem(label)
                box.setItemData(index, text.tooltip([label, tip]), Qt.ItemDataRole.ToolTipRole)
            keep_choice(window, key, box)
            box.currentIndexChanged.connect(self.changed)

    def ask(self, seconds: float, quick: bool) -> Ask:
        return Ask(_GOALS[self.goal.currentIndex()][2], *_CREWS[self.crews.currentIndex()][2], seconds)
