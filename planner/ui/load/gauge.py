"""Keeps the load of the plan on the board up to date, while anyone looks."""

from PySide6.QtCore import QObject, Signal

from planner.domain.load.bottleneck import Load, load_of
from planner.domain.plan import Plan
from planner.ui.stage import Stage
from planner.ui.threads.latest import Latest


class Gauge(QObject):
    """While a large plan is measured, `load` is about the plan before the edit, or None just after opening."""

    changed = Signal()

    def __init__(self, stage: Stage, parent: QObject) -> None:
        super().__init__(parent)
        self.load: Load | None = None
        self.latest = Latest(self, "Adding up the load…", self._take)
        self._stage = stage
        self._asked: Plan | None = None
        stage.document.opened.connect(self._forget)

    def measure(self) -> None:
        if self._stage.plan is not self._asked:
            self._asked = self._stage.plan
            self.latest.ask(load_of, self._asked)

    def _forget(self) -> None:
        self.latest.forget()
        self._asked = None
        self._take(None)

    def _take(self, load: Load | None) -> None:
        self.load = load
        self.changed.emit()
