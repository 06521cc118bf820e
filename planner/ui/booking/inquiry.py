"""One customer's call: the question, the answer, and the try on the board."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer

from planner.domain.booking import wording
from planner.domain.booking.answers import Answer
from planner.domain.booking.orders import Order
from planner.domain.booking.placing import Placing
from planner.domain.booking.request import Question
from planner.domain.booking.substitutes import free_substitute
from planner.domain.booking.wording import Slot
from planner.domain.parts import with_job
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError, checked_name
from planner.solvers.booking import Desk, prepare_moves, try_order

if TYPE_CHECKING:
    from planner.ui.booking.page import BookingPage
    from planner.ui.window import Window

_TYPING_PAUSE = 80  # milliseconds
_HOURS_ONLY = "The mechanics have the hours, but no place was found for it on the board at these times."
_HINT = (
    "Choose a template or add work, and the answer appears here. The list above the times has other questions, "
    "as for a customer who waits.\n\nCtrl+Enter books, and Esc clears the request."
)


class Inquiry(QObject):
    """Nothing can be booked between a change and its answer."""

    def __init__(self, window: Window, page: BookingPage) -> None:
        super().__init__(page)
        self._window, self._document, self._page = window, window.document, page
        self._form, self._panel, self._checkout = page.form, page.answer, page.checkout
        self._plan: Plan | None = None  # that was last asked about
        self._answered: tuple[Order, Answer] | None = None
        self._promised: Slot | None = None  # the choice, which the customer may have been told
        self.placing: Placing | None = None
        self.pause = QTimer(self, singleShot=True, interval=_TYPING_PAUSE)
        self.pause.timeout.connect(self._ask)
        self._checkout.ended.connect(self._ask)
        self._form.changed.connect(self._follow_form)
        self._form.name.changed.connect(self._panel.notice.hide)
        self._panel.offers.currentRowChanged.connect(self._choose)
        self._panel.book.clicked.connect(self._book)
        self._panel.force.clicked.connect(self._book)
        self._panel.adjust.clicked.connect(self._adjust)
        self._panel.instead.clicked.connect(self._ask_instead)
        self._panel.see.clicked.connect(self._preview)

    def follow_plan(self) -> None:
        if self._plan is not self._document.plan and not self._checkout.busy:
            self._ask()

    def enable(self) -> None:
        panel, order, plan = self._panel, self._chosen(), self._document.plan
        allowed = order is not None and not (self._checkout.busy or self._document.refusal)
        if allowed and order and order.substitute and order.job.due is not None:
            allowed = free_substitute(plan, order.substitute, order.job.release, order.job.due) is not None
        panel.book.setEnabled(allowed and order is not None and not order.force)
        panel.force.setEnabled(allowed and order is not None and order.force)
        panel.adjust.setEnabled(order is not None and not order.waiting and not self._checkout.busy)
        panel.along.setEnabled(allowed and (self.placing is None or self.placing.placed))
        panel.see.setEnabled(
            order is not None and bool(self.placing and self.placing.placements) and not self._checkout.busy
        )
        panel.instead.setEnabled(order is not None and not self._checkout.busy)
        self._form.setEnabled(not self._checkout.busy)

    def _chosen(self) -> Order | None:
        """The request, at the chosen times."""
        slot = self._panel.slot
        if self._answered is None or slot is None or slot.span is None:
            return None
        order = self._answered[0]
        return replace(order, job=replace(order.job, release=slot.span[0], due=slot.span[1]), force=not slot.fits)

    def _follow_form(self) -> None:
        self._promised = None
        self._panel.notice.hide()
        self._forget()
        self.pause.start()

    def _forget(self) -> None:
        self._answered = self.placing = None
        for hotline, topic in ((self._page.desk, "answer"), (self._page.desk, "why"), (self._page.board, "trial")):
            hotline.forget(topic)
        self.enable()

    def _ask(self) -> None:
        self.pause.stop()
        self._forget()
        self._plan, mistake = self._document.plan, partial(self._panel.say, role="mistake")
        if not self._page.isVisible():
            self._plan = None
            return
        try:
            order = self._form.order()
        except RefusedError as refusal:
            return mistake(str(refusal))
        if not order.job.tasks:
            self._page.desk.ask("warm", Desk.prepare, order.job.release, done=_ignore, failed=_ignore)
            self._page.board.ask("warm", prepare_moves, done=_ignore, failed=_ignore)
            return self._panel.say(_HINT)
        if self._panel.offers.isHidden():
            self._panel.say("Working it out…")
        question, done = self._form.question.value(), partial(self._take, order)
        self._page.desk.ask("answer", Desk.ask, question, order.job, done=done, failed=mistake, urgent=True)

    def _take(self, order: Order, answer: Answer) -> None:
        """Times that the customer may have been told are never swapped for others unnoticed."""
        plan, promised, self._answered = self._document.plan, self._promised, (order, answer)
        slots = wording.slots(plan, order.job, answer)
        chosen = next((slot for slot in slots if slot.fits or not answer.days), None)
        if promised:
            chosen = next((slot for slot in slots if slot.span == promised.span), None)
            warned = self._panel.notice.isVisible() and self._panel.notice.property("role") == "warning"
            if promised.fits and not (chosen and chosen.fits) and not warned:
                self._panel.notify(f"The plan has changed: {promised.times} is no longer on offer.", warning=True)
        self._panel.say(wording.verdict(plan, order.job, answer), "good" if answer.fits else "conflict", slots, chosen)
        self._choose(follow=promised is None)

    def _choose(self, *_: object, follow: bool = True) -> None:
        page, plan, order = self._page, self._document.plan, self._chosen()
        self.placing, self._promised = None, self._panel.slot
        page.desk.forget("why")
        page.board.forget("trial")
        self._panel.show_trial("Trying it on the board…" if order else "")
        self._explain(self._answered[1] if self._answered else None)
        self.enable()
        if order and self._answered:
            if follow:
                page.views.show_day(plan.clock.local(order.job.release).date())
            if order.force and self._answered[1].question is not Question.FITS:
                page.desk.ask("why", Desk.fits, order.job, False, done=self._explain, failed=self._panel.show_trial)
            page.board.ask("trial", try_order, order, done=self._take_trial, failed=self._panel.show_trial, slow=True)

    def _explain(self, answer: Answer | None) -> None:
        plan, order, sentences = self._document.plan, self._chosen(), []
        if answer and self._answered:
            sentences = wording.reasons(plan, (order if order and order.force else self._answered[0]).job, answer)
        if order and order.substitute and order.job.due is not None:
            sentences.append(wording.substitute_sentence(plan, order.substitute, (order.job.release, order.job.due)))
        if order and not order.force and self.placing and not self.placing.placed:
            sentences.append(_HOURS_ONLY)
        if self._panel.slot is None and self._panel.offers.count():
            sentences.append("Click the times that suit the customer.")
        self._panel.explain(sentences)

    def _take_trial(self, placing: Placing) -> None:
        self.placing = placing
        self._panel.show_trial(placing)
        if self._answered and (order := self._chosen()) and not order.force and not placing.placed:
            self._explain(self._answered[1])
        self.enable()

    def _adjust(self) -> None:
        if (slot := self._panel.slot) and slot.span:
            self._form.ask_between(slot.span)
            self._form.due.time.setFocus()
            self._form.due.time.selectAll()

    def _ask_instead(self) -> None:
        if (order := self._chosen()) and self.placing and self.placing.ready is not None:
            self._panel.offers.setFocus()  # the button is about to go
            self._form.ask_instead(order.job.release, self.placing.placements[0].start, self.placing.ready)

    def _preview(self) -> None:
        window, placing, name = self._window, self.placing, self._form.name.value().strip() or "New booking"
        if placing:
            plan = with_job(placing.plan, replace(placing.plan.job[placing.job], name=name))
            back = "Back to the booking", partial(window.show_page, self._page)
            window.board.preview(plan, self._document.plan, title=f"the board with {name} on it", button=back)
            window.show_job(placing.job)

    def _book(self) -> None:
        if (order := self._chosen()) is None:
            return
        try:
            order = replace(order, job=replace(order.job, name=checked_name(self._form.name.value())))
        except RefusedError as refusal:
            self._panel.notify("Type the customer or the vehicle first." if self._form.name.blank else str(refusal))
            return self._form.setFocus()
        along = self._panel.along.isEnabled() and self._panel.along.isChecked()
        self._panel.offers.setFocus()  # the form rests meanwhile
        self._checkout.book(order, self.placing, on_board=along)
        self.enable()


def _ignore(_: object) -> None:
    """Whatever is wrong, the first question will say."""
