"""A half of the outlook as a file or on paper."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from PySide6.QtGui import QPageLayout
from PySide6.QtWidgets import QMenu, QPushButton

from planner.domain.plan import Plan
from planner.ui.printing.booklet import Booklet
from planner.ui.printing.glyphs import font_warnings
from planner.ui.printing.order import Order
from planner.ui.printing.output import write_pdf

if TYPE_CHECKING:
    from planner.ui.window import Window

Composer = Callable[[Order, QPageLayout | None], Booklet]


class Exporter(QPushButton):
    """`composer` takes what is shown of a plan, to lay out on another thread. `tables` are further menu entries."""

    def __init__(
        self,
        window: Window,
        subject: str,
        composer: Callable[[Plan], Composer],
        tables: Mapping[str, Callable[[], None]],
    ) -> None:
        super().__init__("Export")
        self._window, self._subject, self._composer = window, subject, composer
        self.setMenu(menu := QMenu(self))
        for label, run in {"PDF…": self.pdf, **tables}.items():
            menu.addAction(label, run)
        menu.addSeparator()
        menu.addAction("Print…", self.print_out)

    def offer(self) -> None:
        self.menu().popup(self.mapToGlobal(self.rect().bottomLeft()))

    def pdf(self) -> None:
        compose, order = self._prepare()
        self._window.filing.export(
            self._subject, ".pdf", {"PDF document": lambda to: write_pdf(compose(order, None), to)}
        )

    def print_out(self) -> None:
        compose = self._composer(self._window.document.for_print(self._window.document.plan))
        self._window.printing.print_out(lambda order, _, layout: compose(order, layout), upright=False)

    def _prepare(self) -> tuple[Composer, Order]:
        window = self._window
        plan = window.document.for_print(window.document.plan)
        if warnings := font_warnings(plan):
            window.messages.trouble.say(" ".join(warnings))
        return self._composer(plan), Order(paper=window.printing.paper, version=window.printing.version)
