"""Sending an order to a file, the clipboard or a printer, in the background and with a way to stop."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from threading import Event
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QGuiApplication, QImage, QPageLayout
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QWidget

from planner.domain import wording
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError, require
from planner.persistence.errors import FileError
from planner.ui.printing.booklet import Booklet, StoppedError
from planner.ui.printing.composing import compose, compose_picture
from planner.ui.printing.order import Order, Sheet
from planner.ui.printing.output import paint_pages, picture, write_pdf, write_png
from planner.ui.printing.paper import layout_of

if TYPE_CHECKING:
    from planner.ui.window import Window

T = TypeVar("T")

_CALLED = {
    Sheet.CHARTS: "",
    Sheet.MECHANIC_DAYS: "day sheets for mechanics",
    Sheet.TRACK_DAYS: "day sheets for tracks",
    Sheet.JOB_CARDS: "job cards",
}
_STOPPED = "Stopped. Nothing was changed."


class Sender(QObject):
    """It shares the queue of the window's other files, so the status line shows it and closing waits for it."""

    began = Signal(str)
    ended = Signal(str, bool)  # what to say, and whether it went well

    def __init__(self, window: Window, dialog: QWidget) -> None:
        super().__init__(dialog)
        self._filing, self._dialog = window.filing, dialog
        self._stop = Event()
        self._printer: QPrinter | None = None  # kept, for the choices made in the system's dialog
        self.busy = False

    def stop(self) -> None:
        self._stop.set()

    def save_pdf(self, plan: Plan, order: Order) -> None:
        if path := self._filing.name_for(_CALLED[order.sheet], ".pdf", "PDF document"):
            self._export(path, lambda: write_pdf(compose(plan, order, self._progress), path, self._progress))

    def save_png(self, plan: Plan, order: Order) -> None:
        if path := self._filing.name_for("", ".png", "PNG picture"):
            self._export(path, lambda: write_png(compose_picture(plan, order, self._progress), path, self._progress))

    def copy_picture(self, plan: Plan, order: Order) -> None:
        def draw() -> QImage:
            image = picture(compose_picture(plan, order, self._progress))
            self._progress(1, 1)
            return image

        def copy(image: QImage) -> str:
            QGuiApplication.clipboard().setImage(image)
            return "Copied the picture to the clipboard"

        self._run("Drawing the picture…", draw, copy)

    def print_out(self, plan: Plan, order: Order) -> None:
        def pages(order: Order, layout: QPageLayout) -> Booklet:
            return compose(plan, order, self._progress, layout)

        self.print_pages(plan.name, order, pages, upright=order.sheet is not Sheet.CHARTS)

    def print_pages(
        self, name: str, order: Order, pages: Callable[[Order, QPageLayout], Booklet], *, upright: bool
    ) -> None:
        """The pages are laid out for the paper and the margins that the printer turns out to have."""
        printer = self._printer = self._printer or QPrinter(QPrinter.PrinterMode.HighResolution)
        _set_up(printer, layout_of(order.paper, upright=upright))
        printer.setDocName(name or "Plan")
        asking = QPrintDialog(printer, self._dialog)
        asking.setOption(QPrintDialog.PrintDialogOption.PrintPageRange)
        accepted = asking.exec()
        asking.deleteLater()
        if not accepted:
            return
        _set_up(printer, layout_of(printer.pageLayout().pageSize(), upright=upright))
        if printer.colorMode() == QPrinter.ColorMode.GrayScale and not printer.outputFileName():
            order = replace(order, black_and_white=True)

        def send() -> str:
            booklet = pages(order, printer.pageLayout())
            indexes = _pages_asked_for(printer, booklet)
            if file := printer.outputFileName():  # Qt would write straight over the file
                write_pdf(booklet, Path(file), self._progress, indexes)
                return f"Exported {file}"
            paint_pages(booklet, printer, self._progress, indexes)
            require(printer.printerState() != QPrinter.PrinterState.Error, "The printer did not take the pages.")
            return f"Sent {wording.counted(len(indexes), 'page')} to {printer.printerName()}"

        sent = "Stopped. The pages that were already sent may still be printed."
        self._run("Printing…", send, str, _STOPPED if printer.outputFileName() else sent)

    def _export(self, path: Path, write: Callable[[], None]) -> None:
        self._run(f"Exporting {path.name}…", write, lambda _: f"Exported {path}")

    def _run(self, label: str, work: Callable[[], T], finish: Callable[[T], str], stopped: str = _STOPPED) -> None:
        def done(result: T) -> None:
            self.busy = False
            self._filing.said.emit(message := finish(result))
            self._filing.exported.emit()
            self.ended.emit(message, True)

        def failed(error: Exception) -> None:
            self.busy = False
            foreseen = isinstance(error, StoppedError | FileError | RefusedError)
            self.ended.emit(stopped if isinstance(error, StoppedError) else str(error) * foreseen, False)
            if not foreseen:
                raise error

        self.busy = True
        self._stop.clear()
        self.began.emit(label)
        self._filing.background.submit(label, work, done, failed)

    def _progress(self, done: int, total: int) -> None:
        if self._stop.is_set():
            raise StoppedError
        if total:
            self._filing.background.progressed.emit(done, total)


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
