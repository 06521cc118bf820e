"""The window's way to paper, for the board and for every page."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from planner.ui.printing.order import PAPERS, Order, version_of
from planner.ui.printing.paper import usual_paper
from planner.ui.settings import recall

if TYPE_CHECKING:
    from planner.ui.printing.booklet import Composer
    from planner.ui.printing.dialog.window import PrintDialog
    from planner.ui.printing.sending import Sender
    from planner.ui.window import Window

PAPER_KEY = "print/paper"


class PrintDesk:
    """What paints pages is imported on first use, for a quicker start."""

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
        """The dialog for the board's own charts and sheets."""
        from planner.ui.printing.dialog.window import PrintDialog

        self.dialog = self.dialog or PrintDialog(self._window)
        self.dialog.bring_up()

    def save_pdf(self, subject: str, compose: Composer) -> None:
        """A page's Export."""
        self._warn_of_fonts()
        self._sender.save_pdf(subject, compose, Order(paper=self.paper, version=self.version))

    def print_out(self, compose: Composer, *, upright: bool) -> None:
        """A page's Print."""
        self._warn_of_fonts()
        self._sender.print_out(compose, Order(paper=self.paper, version=self.version), upright=upright)

    def shut_down(self) -> None:
        if self.dialog:
            self.dialog.close()
            self.dialog.preview.shut_down()

    @cached_property
    def _sender(self) -> Sender:
        from planner.ui.printing.sending import Sender

        sender = Sender(self._window, self._window)
        sender.failed.connect(self._window.filing.failed)
        return sender

    def _warn_of_fonts(self) -> None:
        from planner.ui.printing.glyphs import font_warnings

        document = self._window.document
        if warnings := font_warnings(document.for_print(document.plan)):
            self._window.messages.trouble.say(" ".join(warnings))
