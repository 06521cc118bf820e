"""The system's printer, and its dialog."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtGui import QPageLayout
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QWidget

from planner.domain import wording
from planner.domain.refusal import require
from planner.ui.printing.booklet import Booklet, Composer
from planner.ui.printing.order import Order
from planner.ui.printing.output import paint_pages, write_pdf
from planner.ui.printing.paper import layout_of
from planner.ui.threads.errand import STOPPED, Progress


class Printer:
    """It keeps the choices that were made in the system's dialog."""

    def __init__(self) -> None:
        self._printer = QPrinter(QPrinter.PrinterMode.HighResolution)

    @property
    def when_stopped(self) -> str:
        sent = "Stopped. The pages that were already sent may still be printed."
        return STOPPED if self._printer.outputFileName() else sent

    def ask(self, parent: QWidget, name: str, order: Order, *, upright: bool) -> bool:
        printer = self._printer
        _set_up(printer, layout_of(order.paper, upright=upright))
        printer.setDocName(name or "Plan")
        asking = QPrintDialog(printer, parent)
        asking.setOption(QPrintDialog.PrintDialogOption.PrintPageRange)
        accepted = asking.exec()
        asking.deleteLater()
        _set_up(printer, layout_of(printer.pageLayout().pageSize(), upright=upright))
        return bool(accepted)

    def send(self, compose: Composer, order: Order, progress: Progress) -> str:
        """On any thread. The pages are laid out for the paper and the margins that the printer turns out to have."""
        printer, file = self._printer, self._printer.outputFileName()
        if printer.colorMode() == QPrinter.ColorMode.GrayScale and not file:
            order = replace(order, black_and_white=True)
        booklet = compose(order, progress, printer.pageLayout())
        indexes = _pages_asked_for(printer, booklet)
        if file:  # Qt would write straight over it
            write_pdf(booklet, Path(file), progress, indexes)
            return f"Exported {file}"
        paint_pages(booklet, printer, progress, indexes)
        require(printer.printerState() != QPrinter.PrinterState.Error, "The printer did not take the pages.")
        return f"Sent {wording.counted(len(indexes), 'page')} to {printer.printerName()}"


def _set_up(printer: QPrinter, layout: QPageLayout) -> None:
    """One at a time: a printer that cannot keep the margins keeps its own, and still takes the rest."""
    printer.setPageSize(layout.pageSize())
    printer.setPageOrientation(layout.orientation())
    printer.setPageMargins(layout.margins(), layout.units())


def _pages_asked_for(printer: QPrinter, booklet: Booklet) -> list[int]:
    ranges, count = printer.pageRanges(), len(booklet.pages)
    everything = printer.printRange() != QPrinter.PrintRange.PageRange or ranges.isEmpty()
    indexes = [index for index in range(count) if everything or ranges.contains(index + 1)]
    require(indexes, f"None of those pages exists: the last is page {count:,}.")
    if printer.pageOrder() == QPrinter.PageOrder.LastPageFirst:
        indexes.reverse()
    copies = 1 if printer.supportsMultipleCopies() else printer.copyCount()
    return indexes * copies if printer.collateCopies() else [index for index in indexes for _ in range(copies)]
