"""Sending pages to a file, the clipboard or a printer."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Signal
from PySide6.QtGui import QGuiApplication, QImage
from PySide6.QtWidgets import QWidget

from planner.domain.plan import Plan
from planner.ui.printing.booklet import Composer
from planner.ui.printing.composing import compose_picture
from planner.ui.printing.order import Order
from planner.ui.printing.output import picture, write_pdf, write_png
from planner.ui.printing.printer import Printer
from planner.ui.threads.errand import Errand, Progress

if TYPE_CHECKING:
    from planner.ui.window import Window


class Sender(Errand):
    sent = Signal(str)  # what to say about it

    def __init__(self, window: Window, parent: QWidget) -> None:
        super().__init__(window.filing.background, parent)
        self._window, self._parent = window, parent

    def save_pdf(self, subject: str, compose: Composer, order: Order) -> None:
        if not self.doing and (path := self._window.filing.name_for(subject, ".pdf", "PDF document")):
            self._export(path, lambda progress: write_pdf(compose(order, progress, None), path, progress))

    def print_out(self, compose: Composer, order: Order, *, upright: bool) -> None:
        printer = self._printer
        if not self.doing and printer.ask(self._parent, self._window.document.plan.name, order, upright=upright):
            self.start("Printing…", partial(printer.send, compose, order), self._tell, printer.when_stopped)

    def save_png(self, plan: Plan, order: Order) -> None:
        if path := self._window.filing.name_for("", ".png", "PNG picture"):
            self._export(path, lambda progress: write_png(compose_picture(plan, order, progress), path, progress))

    def copy_picture(self, plan: Plan, order: Order) -> None:
        def draw(progress: Progress) -> QImage:
            image = picture(compose_picture(plan, order, progress))
            progress(1, 1)
            return image

        def copy(image: QImage) -> None:
            QGuiApplication.clipboard().setImage(image)
            self._tell("Copied the picture to the clipboard")

        self.start("Drawing the picture…", draw, copy)

    @cached_property
    def _printer(self) -> Printer:
        return Printer()

    def _export(self, path: Path, write: Callable[[Progress], None]) -> None:
        self.start(f"Exporting {path.name}…", write, lambda _: self._tell(f"Exported {path}"))

    def _tell(self, message: str) -> None:
        self._window.filing.said.emit(message)
        self._window.filing.exported.emit()
        self.sent.emit(message)
