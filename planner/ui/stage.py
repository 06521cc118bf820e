"""Which plan is on the board: the document's, or another that is only being looked at."""

from collections.abc import Callable
from time import monotonic
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from planner.domain.plan import Plan
from planner.ui.document import Document


class Preview(NamedTuple):
    plan: Plan
    ghosts_of: Plan | None
    title: str
    button: tuple[str, Callable[[], object]] | None  # the way to take the plan, for the banner


class Stage(QObject):
    """An edit ends a preview, so that nothing ever changes out of sight."""

    changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.document = document
        self.preview: Preview | None = None
        self.last_frame = 0.0  # when a chart was last painted, by `time.monotonic`
        document.opened.connect(self._drop_preview)
        document.changed.connect(self._follow_document)

    @property
    def plan(self) -> Plan:
        return self.preview.plan if self.preview else self.document.plan

    def show(self, preview: Preview | None) -> None:
        if preview is not self.preview:
            self.preview = preview
            self.changed.emit()

    def take(self) -> None:
        """Do what the preview's button does."""
        if self.preview and self.preview.button:
            self.preview.button[1]()

    def note_frame(self) -> None:
        self.last_frame = monotonic()

    def expect_frame(self) -> None:
        """The window is busy from now until it is back in its event loop, or for a second at most."""
        self.last_frame = monotonic() + 1
        QTimer.singleShot(0, self, self.note_frame)

    def _drop_preview(self) -> None:
        self.preview = None

    def _follow_document(self) -> None:
        self._drop_preview()
        self.changed.emit()
