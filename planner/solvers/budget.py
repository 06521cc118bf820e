"""How long a search may still take."""

from threading import Event
from time import monotonic


class Budget:
    def __init__(self, seconds: float, stop: Event) -> None:
        self.stop = stop
        self._began, self._seconds = monotonic(), seconds

    def spent(self) -> float:
        return monotonic() - self._began

    def left(self) -> float:
        return 0 if self.stop.is_set() else max(0, self._seconds - self.spent())

    def over(self) -> bool:
        return self.left() <= 0

    def set_aside(self, seconds: float) -> None:
        self._seconds -= seconds

    def part(self, share: float = 1, most: float = float("inf")) -> "Budget":
        """A share of what is left, up to so many seconds."""
        return Budget(min(most, share * self.left()), self.stop)
