"""The call to mend, over the list of problems: over the charts it would shift them after a drag."""

from __future__ import annotations

from typing import TYPE_CHECKING

from planner.ui.panels.banner import Banner
from planner.ui.style import restyle

if TYPE_CHECKING:
    from planner.ui.window import Window

_BROKEN = "The plan cannot be carried out as it stands. Compare the ways out."
_UNPLACED = "Work is waiting in the backlog. Mend can find room for it."


class CallToMend(Banner):
    def __init__(self, window: Window) -> None:
        super().__init__(window.theme, role="warning", button=("Mend", window.mend))
        self._mender, self._stage, self._problems = window.mender, window.stage, window.problems
        self.dismiss.hide()
        self.setContentsMargins(0, 4, 4, 4)
        self._mender.changed.connect(self._refresh)

    def _refresh(self) -> None:
        """It stays while a fix is previewed, or the list of fixes would shift under the mouse."""
        wanted = self._mender.can_mend and (self._stage.preview is None or self._problems.held)
        broken = self._mender.broken
        restyle(self, "warning" if broken else "")
        self.say((_BROKEN if broken else _UNPLACED) if wanted else "")
