"""The page: the request over the day's bookings, the answer, and the capacity."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QHideEvent, QKeyEvent, QKeySequence, QShortcut, QShowEvent
from PySide6.QtWidgets import QAbstractSpinBox, QLineEdit, QSplitter

from planner.domain.model import JobId
from planner.solvers.process import SolverProcess
from planner.ui.booking.answer_panel import AnswerPanel
from planner.ui.booking.capacity import CapacityViews
from planner.ui.booking.checkout import Checkout
from planner.ui.booking.day_list import DayList
from planner.ui.booking.form import RequestForm
from planner.ui.booking.hotline import Hotline
from planner.ui.booking.inquiry import Inquiry
from planner.ui.booking.register import Register
from planner.ui.remembered import keep_tick
from planner.ui.shell.body import column
from planner.ui.shell.own import Own

if TYPE_CHECKING:
    from planner.ui.window import Window


class BookingPage(QSplitter):
    def __init__(self, window: Window) -> None:
        super().__init__(childrenCollapsible=False)
        document = self._document = window.document
        # A view or a try on the board may take seconds, for which no answer should wait.
        self.desk, self.board = Hotline(document, SolverProcess(), self), Hotline(document, SolverProcess(), self)
        self.register = Register(window, self)
        self.form, self.answer = RequestForm(document), AnswerPanel(window.theme)
        self.views, self.bookings = CapacityViews(window, self.board), DayList(window, self.register)
        self.checkout = Checkout(window, self)
        self.inquiry = Inquiry(window, self)
        self.own = Own(
            export=self.views.exporter.offer,
            print=self.views.exporter.print_out,
            can_export=lambda: self.views.shown is not None,
            subject=self.views.exporter.subject,
            shut_down=self.shut_down,
        )
        keep_tick(window, "booking/place", self.answer.along)
        for part in (column(self.form, self.bookings, stretching=self.bookings), self.answer, self.views):
            self.addWidget(part)
        self.setSizes([316, 334, 716])  # on a laptop, the week just fits
        self.setFocusProxy(self.form)
        answer, bookings = self.answer, self.bookings
        order = [self.form.substitute.box, answer.offers, answer.book, answer.force, answer.adjust, answer.trial]
        order += [
            answer.instead,
            answer.along,
            answer.see,
            bookings.list,
            bookings.see,
            bookings.cancel,
            bookings.buffer,
        ]
        for first, second in pairwise(order):
            self.setTabOrder(first, second)
        here = Qt.ShortcutContext.WidgetWithChildrenShortcut
        for keys, run in (("Ctrl+Return", answer.book.click), ("Ctrl+Enter", answer.book.click), ("Esc", self.clear)):
            QShortcut(keys, self, run, context=here)
        for field in (*self.findChildren(QLineEdit), *self.findChildren(QAbstractSpinBox)):
            field.installEventFilter(self)
        self.views.date.dateChanged.connect(lambda: self.list_bookings())
        self.views.day_chosen.connect(self.form.move_to)
        self.views.cell_chosen.connect(self.form.suggest)
        document.opened.connect(self.clear)
        document.changed.connect(self._follow_plan)
        window.follower.changed.connect(self._follow_role)

    def clear(self) -> None:
        """For the next customer."""
        self.form.start_afresh()
        self.focus_request()

    def focus_request(self) -> None:
        if self.isVisible():
            self.form.setFocus()

    def list_bookings(self, chosen: JobId | None = None) -> None:
        self.bookings.present(self.views.date.value(), chosen)

    def shut_down(self) -> None:
        for part in (self.register, self.desk, self.board):
            part.shut_down()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The focus is nearly always in a field, which on some desktops would take Export's key to mean End."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            return QKeySequence(event.keyCombination()) == QKeySequence("Ctrl+E")
        return False

    def showEvent(self, event: QShowEvent) -> None:
        self.register.watch.start()
        self._follow_plan()

    def hideEvent(self, event: QHideEvent) -> None:
        self.register.watch.stop()

    def _follow_plan(self) -> None:
        if self.isVisible():
            self.form.follow_plan()
            self.list_bookings()
        self.inquiry.follow_plan()

    def _follow_role(self) -> None:
        self.inquiry.enable()
        self.bookings.enable()
