"""The dialog itself. It follows the board, where the plan can still be edited, searched and selected."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, QTimer
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QDialog, QHBoxLayout, QPushButton, QSizePolicy, QVBoxLayout, QWidget

from planner.domain.plan import Plan
from planner.ui import text
from planner.ui.printing.composing import compose
from planner.ui.printing.dialog.form import OrderForm
from planner.ui.printing.dialog.preview import Preview
from planner.ui.printing.order import Order, Sheet
from planner.ui.printing.sending import Sender
from planner.ui.style import restyle
from planner.ui.threads.errand import ErrandBar

if TYPE_CHECKING:
    from planner.ui.window import Window

_SETTLING = 60  # milliseconds, so that a burst of changes makes one preview
_FORM_WIDTH = 300
_PICTURE = "The chosen charts, period and rows as one picture, not divided into pages"
_CALLED = {
    Sheet.CHARTS: "",
    Sheet.MECHANIC_DAYS: "day sheets for mechanics",
    Sheet.TRACK_DAYS: "day sheets for tracks",
    Sheet.JOB_CARDS: "job cards",
}


class PrintDialog(QDialog):
    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._window = window
        self._focus: QWidget | None = None  # where it was before the work in hand began
        self.setWindowTitle("Print")
        self.form, self.preview, self._sender = OrderForm(window), Preview(), Sender(window, self)
        self.warning, self.message = text.label(role="mistake", wrap=True), text.label(wrap=True)
        self.bar, self.stop = ErrandBar(self._sender), QPushButton("&Stop")
        self.copy = self._button("&Copy picture", self._sender.copy_picture, _PICTURE)
        self.png = self._button("Save as PN&G…", self._sender.save_png, _PICTURE)
        self.pdf = self._button("Save as P&DF…", self._save_pdf)
        self.print = self._button("&Print…", self._print)
        self.leave = QPushButton("Close")
        self._timer = QTimer(self, singleShot=True, interval=_SETTLING)
        self._lay_out()
        self._connect()
        self.resize(QSize(1400, 900).boundedTo(window.screen().availableSize() * 0.88))

    @property
    def settled(self) -> bool:
        """Whether the preview shows the present choices."""
        return not (self._timer.isActive() or self.preview.pending)

    def bring_up(self) -> None:
        if self.isHidden():
            self.form.copy_board()
            self.message.clear()
        self.show()
        self._refresh()
        self.raise_()
        self.activateWindow()

    def reject(self) -> None:
        """Esc stops the work in hand before it closes anything."""
        if self._sender.doing:
            self._sender.stop()
        else:
            super().reject()

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():
            self._timer.stop()
            self.preview.forget()
        super().hideEvent(event)

    def _button(self, label: str, send: Callable[[Plan, Order], None], tip: str = "") -> QPushButton:
        button = QPushButton(label)
        button.setToolTip(tip)
        button.clicked.connect(partial(self._send, send))
        return button

    def _send(self, send: Callable[[Plan, Order], None], _checked: bool = False) -> None:
        self._focus = self.focusWidget()
        self._window.finish_typing()
        self.form.follow()
        document = self._window.document
        send(document.for_print(document.plan), self.form.order())

    def _save_pdf(self, plan: Plan, order: Order) -> None:
        self._sender.save_pdf(_CALLED[order.sheet], partial(compose, plan), order)

    def _print(self, plan: Plan, order: Order) -> None:
        self._sender.print_out(partial(compose, plan), order, upright=order.sheet is not Sheet.CHARTS)

    def _lay_out(self) -> None:
        self.form.setFixedWidth(max(_FORM_WIDTH, self.form.sizeHint().width()))
        self.bar.setFixedWidth(140)
        self.message.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        column, body, foot = QVBoxLayout(self), QHBoxLayout(), QHBoxLayout()
        column.addLayout(body, 1)
        body.setSpacing(14)
        body.addWidget(self.form)
        body.addWidget(self.preview, 1)
        column.addWidget(self.warning)
        column.addSpacing(6)
        column.addLayout(foot)
        foot.addWidget(self.message, 1)
        foot.addWidget(self.bar)
        for button in (self.stop, self.copy, self.png, self.pdf, self.print, self.leave):
            button.setAutoDefault(False)  # Enter in a date or a page number must not print
            foot.addWidget(button)
        self.print.setProperty("role", "primary")
        self.warning.hide()

    def _connect(self) -> None:
        window, document, lens = self._window, self._window.document, self._window.board.lens
        for signal in (
            *(self.form.changed, document.changed, document.selection_changed, document.saved),
            *(document.received, document.version_named),
            *(lens.outlined, lens.recoloured, lens.searched, window.board.axis.changed),
        ):
            signal.connect(self._refresh_soon)
        self._timer.timeout.connect(self._refresh)
        document.opened.connect(self._start_afresh)
        window.layout_reset.connect(self.form.restore)
        window.filing.background.changed.connect(self._enable)
        self.preview.shown.connect(self._show_warnings)
        self._sender.changed.connect(self._follow_sender)
        self._sender.sent.connect(self._say)
        self._sender.failed.connect(partial(self._say, role="mistake"))
        self.stop.clicked.connect(self._sender.stop)
        self.leave.clicked.connect(self.reject)

    def _refresh_soon(self) -> None:
        if self.isVisible():
            self._timer.start()

    def _refresh(self) -> None:
        self.form.follow()
        self._timer.stop()
        document = self._window.document
        self.preview.show_order(document.for_print(document.plan), self.form.order())
        self._enable()

    def _start_afresh(self) -> None:
        self.hide()
        self.form.restore()

    def _enable(self) -> None:
        booklet, busy = self.preview.booklet, bool(self._sender.doing)
        ready = not (busy or self._window.filing.background.doing or (booklet and booklet.empty))
        for button in (self.pdf, self.print):
            button.setEnabled(ready)
        for button in (self.copy, self.png):
            button.setEnabled(ready and self.form.sheet.value is Sheet.CHARTS)
        self.leave.setEnabled(not busy)
        self.stop.setVisible(busy)

    def _show_warnings(self) -> None:
        warnings = self.preview.booklet.warnings if self.preview.booklet else ()
        self.warning.setText("\n".join(warnings))
        self.warning.setVisible(bool(warnings))
        self._enable()

    def _follow_sender(self) -> None:
        self._enable()
        if self._sender.doing:
            self._say(self._sender.doing)
            self.activateWindow()  # the file dialog hands back to the main window, where Esc would not stop this
            self.stop.setFocus()
        elif self._focus:
            self._focus.setFocus()

    def _say(self, message: str, role: str = "") -> None:
        self.message.setText(message)
        restyle(self.message, role)
