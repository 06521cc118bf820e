"""Saving the open plans where they are kept, without ever overwriting what someone else has saved."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtCore import QObject, Signal

from planner.domain.merging.disputes import Choices
from planner.domain.scenarios import Plans
from planner.persistence.errors import DisconnectedError, FileError, LoginError
from planner.persistence.home import Base, Home, make_home
from planner.persistence.places import Address, Place
from planner.persistence.reading import naming
from planner.ui.keeping.merge_dialog import MergeDialog
from planner.ui.keeping.words import whereabouts
from planner.ui.threads.background import T

if TYPE_CHECKING:  # SQLAlchemy is slow to import
    from planner.persistence.store.store import Incoming, Version
    from planner.ui.window import Window

Then = Callable[[], object]
U = TypeVar("U")


def nothing() -> None:
    pass


class Saver(QObject):
    cut_off = Signal(object)  # the error of a save that did not reach the server

    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._window, self._document = window, window.document
        self.busy = False  # the base is about to move

    def save(self, home: Home, then: Then = nothing) -> None:
        plans, base = self._document.plans, home.base

        def write() -> tuple[Version, bool]:
            with naming(home.place):
                version = home.store.save(base.own(plans), base.plans)
            return version, version.plans == plans

        def saved(outcome: tuple[Version, bool]) -> None:
            version, same = outcome  # if others' edits were merged in, the follower brings them to the board
            home.base = Base(plans, version.save.root if same else "")
            home.last_save, home.version = version.save.number, version.save
            self._saved(home, plans, then)

        def refused(error: Exception) -> None:
            from planner.persistence.store.store import ChangedError

            if isinstance(error, ChangedError):
                self.ask(home, plans, error.incoming, partial(self.save, home, then), then)
            elif isinstance(error, DisconnectedError | LoginError):
                self.cut_off.emit(error)
            else:
                self._failed(error)

        self.call(f"Saving {home.place.name}…", home.place, write, saved, refused)

    def save_as(self, place: Place, then: Then = nothing) -> None:
        plans, former = self._document.plans, self._document.home
        history = None if self._window.follower.lost else former

        def saved(outcome: tuple[Home, tuple[str, ...]]) -> None:
            if self._document.home is former:
                self._document.home = outcome[0]
            self._window.filing.noticed.emit(outcome[1])
            self._saved(outcome[0], plans, then)

        server = former.place if former and former.shared and history else place
        self.call(f"Saving {place.name}…", server, lambda: make_home(place, plans, history), saved, self._failed)

    def ask(self, home: Home, plans: Plans, incoming: Incoming, merged: Then | None, copied: Then = nothing) -> None:
        """Let the planner merge `plans` with what was saved meanwhile, or save a copy. `merged` would save them."""

        def take(result: Plans) -> None:
            if self._document.home is home and self._document.plans is plans:  # or a solver's result came in between
                theirs = incoming.theirs
                home.base, home.version = Base(theirs.plans, theirs.save.root), theirs.save
                self._document.receive(result, disputed=bool(incoming.merge.disputes))
            (merged or nothing)()

        def merge(choices: Choices) -> None:
            self.call("Merging…", None, naming(home.place)(partial(incoming.merge.result, choices)), take, self._failed)

        if self._document.home is home:
            dialog = MergeDialog(self._window, self._document.name, incoming, plans, saving=merged is not None)
            dialog.chosen.connect(merge)
            dialog.copy_wanted.connect(lambda: self._window.filing.save_as(copied, " - copy"))
            dialog.open()

    def call(
        self,
        label: str,
        place: Place | None,
        work: Callable[[], T],
        done: Callable[[T], None],
        failed: Callable[[Exception], None],
    ) -> None:
        def end(handle: Callable[[U], None], outcome: U) -> None:
            self.busy = False
            handle(outcome)

        self.busy = True
        self._window.filing.background.call(
            label, place, work, lambda value: end(done, value), lambda error: end(failed, error)
        )

    def _saved(self, home: Home, plans: Plans, then: Then) -> None:
        place, filing = home.place, self._window.filing
        if self._document.home is home:
            self._document.mark_saved(plans)
        filing.said.emit(
            f"Saved {place.name} in {whereabouts(place)}" if isinstance(place, Address) else f"Saved {place}"
        )
        filing.used.emit(place)
        then()

    def _failed(self, error: Exception) -> None:
        if not isinstance(error, FileError):
            raise error
        advice = "Nothing was saved, and your plan is still open. File ▸ Save as can keep it elsewhere."
        self._window.filing.failed.emit(f"{error}\n{advice}")
