"""Export and Print for a page that has paper and tables of its own."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMenu, QWidget

if TYPE_CHECKING:
    from planner.domain.plan import Plan
    from planner.ui.printing.booklet import Composer
    from planner.ui.window import Window


class Exporter(QMenu):
    """Give `offer` and `print_out` to the page's `Own`."""

    def __init__(
        self,
        window: Window,
        page: QWidget,
        subject: str,
        composer: Callable[[Plan], Composer],
        tables: Mapping[str, Callable[[], object]],
        *,
        upright: bool = False,
    ) -> None:
        """`composer` takes what the page shows, for the plan as paper names it. `tables` are the entries after PDF."""
        super().__init__(page)
        self._window, self._composer, self._upright = window, composer, upright
        self.subject = subject
        window.document.changed.connect(self.close)  # what it offers is then outdated
        self.addAction("PDF document…", lambda: window.printing.save_pdf(subject, self._compose()))
        for label, run in tables.items():
            self.addAction(label, run)

    def offer(self) -> None:
        """Under the toolbar's button, however the command was given."""
        bar = self._window.command_bar
        button = bar.widgetForAction(self._window.commands["export"]) or bar
        self.popup(button.mapToGlobal(button.rect().bottomLeft()))
        self.setActiveAction(self.actions()[0])

    def print_out(self) -> None:
        self._window.printing.print_out(self._compose(), upright=self._upright)

    def _compose(self) -> Composer:
        document = self._window.document
        return self._composer(document.for_print(document.plan))
