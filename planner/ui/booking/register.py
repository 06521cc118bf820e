"""Keeping the open plan level with the other desks, as far as the Booking page changes it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer

from planner.domain import disruptions
from planner.domain.booking.placing import Placing, headline, pausing
from planner.domain.model import Job, JobId
from planner.persistence.home import Home
from planner.solvers.booking import try_job
from planner.ui.booking.hotline import Hotline
from planner.ui.keeping.caller import Caller

if TYPE_CHECKING:
    from planner.ui.window import Window

_GLANCE = 1500  # milliseconds between looks at a document that other desks may book in


class Register(QObject):
    def __init__(self, window: Window, board: Hotline, parent: QObject) -> None:
        super().__init__(parent)
        self._window, self._document, self._board = window, window.document, board
        self._waiting: list[Callable[[], None]] = []  # to be placed once others' saves are in
        self._seen = ""
        self._caller = Caller(self)
        self.watch = QTimer(self, interval=_GLANCE)
        self.watch.timeout.connect(self._glance)
        self._document.received.connect(self._resume)
        self._document.switched.connect(self._waiting.clear)
        self._document.opened.connect(self._waiting.clear)

    def cancel(self, job: Job) -> None:
        """Raises `RefusedError` if all its work is done."""
        plan = disruptions.cancel_job(self._document.plan, job.id)
        saved = self._keep(partial(self._document.apply, f"Cancel {job.label}", plan))
        unsaved = self._window.booker.stores_at_once and not saved
        self._window.status.say(f"Cancelled {job.label}." + " Save to free its hours for the other desks." * unsaved)

    def place(self, job: JobId, tried: Placing | None, tell: Callable[[str], object]) -> None:
        """Put a job that was just booked on the board: as it was `tried`, or anew if other desks have booked since."""
        document, home = self._document, self._document.home
        plan, where = document.plan, (home, document.key)

        def take(placing: Placing | None) -> None:
            if placing and where == (document.home, document.key):
                if placing.placed:
                    self._keep(partial(document.amend, f"Place {placing.plan.job[job].label}", placing.plan, plan))
                tell(headline(placing) if placing.placed else "No place was found for it on the board.")

        if self._window.booker.stores_at_once and home and home.version and home.version.number < home.last_save:
            self._waiting.append(partial(self.place, job, None, tell))
        elif tried:
            take(replace(tried, plan=pausing(plan, tried.paused, True).with_schedule(tried.plan.schedule)))
        else:
            self._board.ask(f"place {job}", try_job, job, done=take, failed=tell, urgent=True)

    def shut_down(self) -> None:
        self.watch.stop()
        self._caller.abandon()

    def _keep(self, edit: Callable[[], None]) -> bool:
        """The edit is saved at once, unless that would save others that the planner has not asked to."""
        home, alone = self._document.home, self._window.booker.stores_at_once and not self._document.modified
        edit()
        if home and alone:
            self._window.saver.save(home)
        return alone

    def _resume(self) -> None:
        waiting, self._waiting[:] = list(self._waiting), []
        for place in waiting:
            place()

    def _glance(self) -> None:
        """A shared plan is followed anyway. Whatever is wrong with a document, the next save will say."""
        home, window = self._document.home, self._window
        if home and not home.shared and window.booker.stores_at_once and not self._caller.doing:
            self._caller.submit("", lambda: home.store.latest().root, partial(self._compare, home), lambda error: None)

    def _compare(self, home: Home, root: str) -> None:
        if root not in (home.base.root, self._seen) and not self._window.saver.busy:
            self._seen = root
            self._window.booker.catch_up(home)
