"""The window's way to paper."""

from __future__ import annotations

from typing import TYPE_CHECKING

from planner.ui.printing.order import PAPERS, version_of
from planner.ui.printing.paper import usual_paper
from planner.ui.settings import recall

if TYPE_CHECKING:
    from planner.ui.printing.dialog.window import PrintDialog
    from planner.ui.window import Window

PAPER_KEY = "print/paper"


class PrintDesk:
    """The dialog is imported and built on first use, for a quicker start."""

    def __init__(self, window: Window) -> None:
        self._window = window
        self.dialog: PrintDialog | None = None

    @property
    def version(self) -> str:
        """Of the plan on the board, as the foot of each page gives it."""
        document = self._window.document
        return version_of(document.home, modified=document.modified)

    @property
    def paper(self) -> str:
        """The one that was last chosen."""
        paper = recall(self._window.settings, PAPER_KEY, "")
        return paper if paper in PAPERS else usual_paper()

    def open(self) -> None:
        from planner.ui.printing.dialog.window import PrintDialog

        self.dialog = self.dialog or PrintDialog(self._window)
        self.dialog.bring_up()

    def shut_down(self) -> None:
        if self.dialog:
            self.dialog.close()
            self.dialog.preview.shut_down()
