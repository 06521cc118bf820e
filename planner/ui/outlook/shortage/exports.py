"""The Shortage half as a file or on paper."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMenu, QPushButton

from planner.domain.outlook.advice import Advice
from planner.domain.outlook.overage.result import Outlook
from planner.domain.plan import Plan
from planner.persistence.tables.outlook import ADVICE, SHORTAGE, STARTS, WEEKS, export_outlook
from planner.ui.printing.dialog.sending import Sender
from planner.ui.printing.glyphs import font_warnings
from planner.ui.printing.order import Order

if TYPE_CHECKING:
    from planner.ui.window import Window


class ExportButton(QPushButton):
    """`outlook` and `advice` give those of the open plan, or None while there are none."""

    def __init__(
        self, window: Window, outlook: Callable[[], Outlook | None], advice: Callable[[], Advice | None]
    ) -> None:
        super().__init__("Export")
        self._window, self._document, self._outlook, self._advice = window, window.document, outlook, advice
        self.setMenu(menu := QMenu(self))
        menu.addAction("PDF…", self.pdf)
        menu.addAction("Excel workbook…", partial(self.tables, ".xlsx"))
        menu.addAction("CSV…", partial(self.tables, ".csv"))
        menu.addSeparator()
        menu.addAction("Print…", self.print_out)

    def offer(self) -> None:
        self.menu().popup(self.mapToGlobal(self.rect().bottomLeft()))

    def tables(self, suffix: str) -> None:
        """The kinds of CSV file are its tables."""
        if outlook := self._outlook():
            plan, advice, scenario = self._document.plan, self._advice(), self._document.scenario
            write = partial(export_outlook, plan, outlook, advice=advice, scenario=scenario.name if scenario else "")
            tables = [SHORTAGE, WEEKS, STARTS, *[ADVICE] * bool(advice and advice.tips)]
            kinds = tables if suffix == ".csv" else ["Excel workbook"]
            writers: dict[str, Callable[[Path], None]] = {kind: partial(write, table=kind) for kind in kinds}
            self._window.filing.export("outlook", suffix, writers)

    def pdf(self) -> None:
        from planner.ui.printing.outlook import write_outlook_pdf

        if outlook := self._outlook():
            plan, order = self._for_print()
            write = partial(write_outlook_pdf, plan, outlook, advice=self._advice(), order=order)
            self._window.filing.export("outlook", ".pdf", {"PDF document": write})

    def print_out(self) -> None:
        from planner.ui.printing.outlook import compose_outlook

        if (outlook := self._outlook()) and not self._sender.busy:
            plan, order = self._for_print()
            pages = partial(compose_outlook, plan, outlook, self._advice())
            self._sender.print_pages(plan.name, order, pages, upright=False)

    @cached_property
    def _sender(self) -> Sender:
        sender = Sender(self._window, self)
        sender.ended.connect(lambda message, well: None if well else self._window.messages.trouble.say(message))
        return sender

    def _for_print(self) -> tuple[Plan, Order]:
        window, plan = self._window, self._document.for_print(self._document.plan)
        if warnings := font_warnings(plan):
            window.messages.trouble.say(" ".join(warnings))
        return plan, Order(paper=window.printing.paper, version=window.printing.version)
