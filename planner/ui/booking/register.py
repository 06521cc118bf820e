"""Keeping the open plan level with the other desks."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer

from planner.domain import disruptions
from planner.domain.model import Job
from planner.domain.scenarios import LIVE, Plans
from planner.persistence.home import Base, Home
from planner.persistence.places import has_history
from planner.ui.keeping.caller import Caller

if TYPE_CHECKING:  # SQLAlchemy is slow to import
    from planner.persistence.store.store import Incoming
    from planner.ui.window import Window

_GLANCE = 1500  # milliseconds between looks at a document that other desks may book in


class Register(QObject):
    """A shared plan is followed by the window. A document is looked at here."""

    def __init__(self, window: Window, parent: QObject) -> None:
        super().__init__(parent)
        self._window, self._document = window, window.document
        self._seen = ""
        self._caller = Caller(self)
        self.watch = QTimer(self, interval=_GLANCE)
        self.watch.timeout.connect(self._glance)

    @property
    def home(self) -> Home | None:
        """Where a booking is stored at once. None for a scenario, an unsaved plan, or a file with no lock."""
        home = self._document.home
        return home if home and has_history(home.place) and self._document.key is LIVE else None

    def cancel(self, job: Job) -> None:
        """Saved at once, unless that would save other edits too. Raises `RefusedError` if all its work is done."""
        home, others = self.home, self._document.modified
        self._document.apply(f"Cancel {job.label}", disruptions.cancel_job(self._document.plan, job.id))
        if home and not others:
            self._window.saver.save(home)
        unsaved = " Save to free its hours for the other desks." * bool(home and others)
        self._window.status.say(f"Cancelled {job.label}.{unsaved}")

    def catch_up(self, home: Home) -> None:
        """Show what other desks have stored. Whatever is wrong with the document, the next save will say."""
        document, plans, base = self._document, self._document.plans, home.base

        def fetch() -> tuple[Incoming, Plans]:
            incoming = home.store.pull(plans, base.plans)
            return incoming, plans if incoming.replaced or incoming.merge.disputes else incoming.merge.result()

        def take(news: tuple[Incoming, Plans]) -> None:
            (theirs, merge, replaced), merged = news
            if document.plans is not plans or home.base is not base:
                self.catch_up(home)
            elif not (replaced or merge.disputes or theirs.save.root == base.root):
                home.base, home.version = Base(theirs.plans, theirs.save.root), theirs.save
                document.receive(merged, disputed=False)

        if document.home is home and not home.shared:
            self._window.saver.call("Looking for others’ saves…", home.place, fetch, take, lambda error: None)

    def shut_down(self) -> None:
        self.watch.stop()
        self._caller.abandon()

    def _glance(self) -> None:
        if (home := self.home) and not home.shared and not self._caller.doing:
            self._caller.submit("", lambda: home.store.latest().root, partial(self._compare, home), lambda error: None)

    def _compare(self, home: Home, root: str) -> None:
        if root not in (home.base.root, self._seen) and not self._window.saver.busy:
            self._seen = root
            self.catch_up(home)
