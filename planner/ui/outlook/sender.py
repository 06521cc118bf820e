"""Send to the board: asking for the period, the run, and what becomes of its answer."""

from __future__ import annotations

from collections.abc import Callable
from datetime import date, timedelta
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QDate, Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QPushButton, QWidget

from planner.domain.dates import monday_of
from planner.domain.outlook.sending import Sent, Wishes
from planner.domain.plan import Plan
from planner.domain.spans import DAY, Span
from planner.domain.wording import counted
from planner.solvers.outlook.sending import send_to_board
from planner.solvers.process import SolverDiedError
from planner.ui import text
from planner.ui.date_box import DateBox
from planner.ui.shell.pages import BOARD
from planner.ui.style import restyle

if TYPE_CHECKING:
    from planner.ui.window import Window

_WHAT = "The work of these days gets times, mechanics and places on the board, near its days in the outlook."


class PeriodDialog(QDialog):
    """It starts on the rest of the week of `first`."""

    def __init__(self, parent: QWidget, plan: Plan, wishes: Wishes, first: date, use: Callable[[Span], object]) -> None:
        super().__init__(parent)
        self._plan, self._wishes = plan, wishes
        self.setWindowTitle("Send to the board")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.first, self.last, self.count = DateBox(), DateBox(), text.label()
        box = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.send = box.addButton("Send", QDialogButtonBox.ButtonRole.AcceptRole)
        form = QFormLayout(self)
        form.addRow(text.label(_WHAT, wrap=True))
        for name, field, day in (
            ("First day", self.first, first),
            ("Last day", self.last, monday_of(first) + timedelta(6)),
        ):
            field.setDate(QDate(day.year, day.month, day.day))
            field.dateChanged.connect(self._describe)
            form.addRow(name, text.named(field, name))
        form.addRow(self.count)
        form.addRow(box)
        box.accepted.connect(self.accept)
        box.rejected.connect(self.reject)
        self.accepted.connect(lambda: use(self.period))
        self._describe()

    @property
    def period(self) -> Span:
        return self._plan.clock.at(self.first.value()), self._plan.clock.at(self.last.value(), DAY)

    def _describe(self) -> None:
        start, end = self.period
        count = sum(wish.start < end and wish.last >= start for wish in self._wishes.values()) * (start < end)
        said = f"The outlook has {counted(count, 'task') if count else 'no work'} on these days."
        self.count.setText(said if start < end else "The last day is before the first.")
        restyle(self.count, "muted" if count else "mistake")
        self.send.setEnabled(bool(count))


class SendButton(QPushButton):
    """`wishes` gives the outlook's days for the open plan, or None while there are none. Call `refresh` on a change."""

    def __init__(
        self, window: Window, wishes: Callable[[], Wishes | None], day: Callable[[], date | None] = lambda: None
    ) -> None:
        """`day` is the one that the planner is looking at."""
        super().__init__("Send to the board…")
        self._window, self._wishes, self._day = window, wishes, day
        self._told: str | None = None
        self.setToolTip(text.tooltip(["Send to the board", _WHAT]))
        self.clicked.connect(self._ask)
        window.worker.changed.connect(self.refresh)
        window.document.changed.connect(self._withdraw_notice)
        self.setEnabled(False)

    def refresh(self) -> None:
        self.setEnabled(not (self._window.worker.busy or self._window.document.refusal) and bool(self._wishes()))

    def _ask(self) -> None:
        plan = self._window.document.plan
        if wishes := self._wishes():
            waiting = [wish.start for task, wish in wishes.items() if task not in plan.schedule]
            first = self._day() or plan.clock.local(max(plan.now, min(waiting, default=plan.now))).date()
            PeriodDialog(self._window, plan, wishes, first, partial(self._send, plan, wishes)).open()

    def _send(self, plan: Plan, wishes: Wishes, period: Span) -> None:
        window, done = self._window, partial(self._apply, plan, period)
        asked = send_to_board, plan, wishes, period
        if not window.worker.ask("Sending to the board…", *asked, done=done, failed=self._fail):
            window.messages.trouble.say("Nothing was sent, as the solver is busy. Send it again when it is done.")

    def _apply(self, given: Plan, period: Span, sent: Sent) -> None:
        window = self._window
        if window.document.plan is not given:
            return window.messages.trouble.say("Nothing was sent, as the plan has changed meanwhile.")
        if sent.plan == given:
            return window.messages.trouble.say("\n".join([sent.summary, *sent.reasons[:3]]))
        window.document.apply("Send to the board", sent.plan)
        window.pages.go_to(BOARD)
        window.board.reveal(sent.placed, period, None)
        window.document.select(())  # so that the next drag does not take them all along
        window.messages.show_notices([sent.summary, *sent.reasons])
        self._told = window.messages.notices.message.text()

    def _withdraw_notice(self) -> None:
        """It is about the board as it was sent."""
        if (notices := self._window.messages.notices).message.text() == self._told:
            notices.say("")

    def _fail(self, failure: Exception) -> None:
        self._window.messages.trouble.say("Nothing was sent, as the solver stopped. The plan is as it was.")
        if not isinstance(failure, SolverDiedError):
            raise failure
