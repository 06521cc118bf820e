"""From a press of Book to the notice of what came of it."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from planner.domain.booking.orders import Order
from planner.domain.booking.placing import Placing, headline
from planner.domain.booking.wording import booked_sentence
from planner.domain.model import JobId
from planner.solvers.booking import try_order
from planner.ui.booking.booker import Booker

if TYPE_CHECKING:
    from planner.ui.booking.page import BookingPage
    from planner.ui.window import Window

_UNPLACED = "It waits in the board’s backlog, where Mend looks for room for it."
_NO_PLACE = "Not booked, because no place was found for it on the board. See below what is in the way."


class Checkout(QObject):
    ended = Signal()  # booked or not

    def __init__(self, window: Window, page: BookingPage) -> None:
        super().__init__(page)
        self._document, self._files, self._page = window.document, window.filing.background, page
        self._booker = Booker(window, page.register)
        self._trying = self._storing = False
        self._announced: JobId | None = None  # the job that the notice calls booked
        self._files.changed.connect(self._stop_waiting)
        self._document.opened.connect(self._give_up)
        self._document.switched.connect(self._give_up)
        self._document.changed.connect(self._withdraw_notice)

    @property
    def busy(self) -> bool:
        return self._trying or self._storing

    def book(self, order: Order, tried: Placing | None, *, on_board: bool) -> None:
        """A job that is to go on the board is `tried` there first, unless that has been done."""
        if on_board and tried is None:
            self._trying, board, store = True, self._page.board, partial(self._store_unseen, order)
            board.forget("trial")
            board.ask("book", try_order, order, done=store, failed=lambda _: store(None), urgent=True, slow=True)
        else:
            self._store(order, tried if on_board else None)

    def _store_unseen(self, order: Order, tried: Placing | None) -> None:
        """Book was pressed before the try had ended. A waiting customer is promised no more than the desk has seen."""
        if tried and not tried.placed and order.waiting and not order.force:
            self._refused(_NO_PLACE)
        else:
            self._store(order, tried)

    def _store(self, order: Order, tried: Placing | None) -> None:
        self._trying, self._storing = False, True
        self._booker.book(order, tried, self._booked, self._refused)

    def _booked(self, job: JobId, placing: Placing | None) -> None:
        page, document, self._storing = self._page, self._document, False
        plan = document.plan if job in document.plan.job else document.plans.live
        page.clear()
        self.ended.emit()
        page.focus_request()  # which it could not take while it rested
        page.list_bookings(job)
        self._announced = job
        page.answer.notify(f"{booked_sentence(plan, plan.job[job])} {headline(placing) if placing else _UNPLACED}")

    def _refused(self, sentence: str) -> None:
        self._trying = self._storing = False
        self._announced = None
        self._page.answer.notify(sentence, warning=True)
        self.ended.emit()

    def _give_up(self) -> None:
        """A booking that has not gone out yet is not made in another plan."""
        if self._trying:
            self._page.board.forget("book")
            self._refused("Not booked, because another plan came onto the board just then.")

    def _stop_waiting(self) -> None:
        """Nothing is heard of a booking in a plan that was left meanwhile."""
        if self._storing and not self._files.doing:
            self._refused("")

    def _withdraw_notice(self) -> None:
        if self._announced and self._announced not in self._document.plan.job:
            self._announced = None
            self._page.answer.notice.hide()
