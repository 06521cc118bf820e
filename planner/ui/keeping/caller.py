"""Errands that wait for a server, which may never answer."""

from collections.abc import Callable
from math import inf
from time import monotonic

from PySide6.QtCore import QObject

from planner.persistence.errors import DisconnectedError
from planner.persistence.places import Address, Place
from planner.ui.threads.background import Background, T
from planner.ui.threads.waiting import aside

GRACE = 0.5  # seconds that closing waits for a server that is probably alive
_GLANCE = 0.05


class Caller(Background):
    """A call that is given up is left to end by itself."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._deadline = inf

    def call(
        self,
        label: str,
        place: Place | None,
        work: Callable[[], T],
        done: Callable[[T], None],
        failed: Callable[[Exception], None],
    ) -> None:
        if not self.doing:
            self._deadline = inf
        self.submit(label, (lambda: self._await(place, work)) if isinstance(place, Address) else work, done, failed)

    def give_up(self, after: float) -> None:
        """The calls in hand fail as disconnected, unless they end within so many seconds."""
        self._deadline = min(self._deadline, monotonic() + after)

    def abandon(self) -> None:
        self.give_up(GRACE)
        super().abandon()

    def _await(self, address: Address, work: Callable[[], T]) -> T:
        thread, outcome = aside(work)
        while thread.is_alive():
            if monotonic() > self._deadline:
                raise DisconnectedError(address, "the server does not answer")
            thread.join(_GLANCE)
        return outcome.result()
