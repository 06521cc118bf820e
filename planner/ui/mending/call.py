"""The call to mend, over the list of problems: over the charts it would shift them after a drag."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QPushButton

from planner.ui.mending.advice import lacking
from planner.ui.panels.banner import Banner
from planner.ui.style import restyle

if TYPE_CHECKING:
    from planner.ui.window import Window

_BROKEN = "The plan cannot be carried out as it stands. Compare the ways out."
_UNPLACED = "Work is waiting in the backlog. Mend looks for room for it."


class CallToMend(Banner):
    def __init__(self, window: Window) -> None:
        super().__init__(window.theme, role="warning")
        self._window = window
        self.to_task = QPushButton("Task", self)
        self.to_task.setToolTip("Change what the task needs")
        self.to_task.clicked.connect(lambda: window.work.reveal(window.mender.stranded[0]))
        self.add_button(self.to_task)
        self._mender, self._stage, self._problems = window.mender, window.stage, window.problems
        self.dismiss.hide()
        self.setContentsMargins(0, 4, 4, 4)
        self._mender.changed.connect(self._refresh)

    def _refresh(self) -> None:
        """It stays while a fix is previewed, or the list of fixes would shift under the mouse."""
        mender, window = self._mender, self._window
        stuck = bool(mender.stranded) and not mender.damage
        wanted = (mender.can_mend or stuck) and (self._stage.preview is None or self._problems.held)
        restyle(self, "warning" if mender.broken else "")
        self.to_task.setVisible(stuck)
        self.offer(("Skills", lambda: window.workshop.open("Skills")) if stuck else ("Mend", window.mend))
        self.say((lacking(mender) if stuck else _BROKEN if mender.broken else _UNPLACED) if wanted else "")
