"""Unsaved work is kept aside as it is made, and offered again after a crash."""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QPushButton

from planner.domain.scenarios import LIVE, Plans
from planner.persistence.errors import FileError
from planner.persistence.home import Base, Home
from planner.persistence.places import Place
from planner.persistence.reading import Loaded, naming
from planner.persistence.recovery import Recovered, Recovery
from planner.ui.keeping.words import moment, whereabouts
from planner.ui.panels.banner import Banner
from planner.ui.threads.background import Background

if TYPE_CHECKING:
    from planner.ui.window import Window

DELAY = 1000  # milliseconds from an edit to its keeping. Later edits do not put it off

_Found = tuple[Recovery, Recovered | FileError]


class Autosave(QObject):
    kept = Signal()
    failed = Signal(str)

    def __init__(self, window: Window, folder: Path) -> None:
        super().__init__(window)
        self._window, self._document = window, window.document
        self._recovery = Recovery(folder)
        self._found: list[_Found] = []
        self._failing = False
        self.background = Background(self)
        self.timer = QTimer(self, singleShot=True, interval=DELAY)
        self.timer.timeout.connect(self.keep)
        self.banner = Banner(window.theme)
        self.banner.dismiss.setToolTip("Ask again next time")
        self.banner.dismissed.connect(partial(self._pass_over, False))
        self.discard = QPushButton("Discard")
        self.discard.clicked.connect(partial(self._pass_over, True))
        self.banner.add_button(self.discard)
        window.messages.add(self.banner)
        document = self._document
        for signal in (document.plans_changed, document.received, document.history.cleanChanged):
            signal.connect(self._keep_soon)
        for signal in (document.saved, document.opened):
            signal.connect(self.keep)
        self.background.submit("Looking for unsaved work…", partial(_abandoned, folder), self._offer)

    def keep(self) -> None:
        if self.background.doing:
            return self._keep_soon()
        self.timer.stop()
        document = self._document
        work = partial(_write, self._recovery, *self._state()) if document.modified else self._recovery.discard
        self.background.submit("Autosaving…", work, self._written, self._not_written)

    def shut_down(self) -> None:
        """The copy stays if the program ends without the planner having saved or given up the work."""
        self.timer.stop()
        self.background.abandon()
        if self._window.filing.safe_to_leave:
            self._recovery.discard()
        else:
            with suppress(FileError):
                _write(self._recovery, *self._state())
        for recovery in (self._recovery, *(recovery for recovery, _ in self._found)):
            recovery.release()

    def _state(self) -> tuple[Plans, Base | None, Place | None]:
        document = self._document
        return document.plans, document.home.base if document.home else None, document.place

    def _keep_soon(self) -> None:
        if not self.timer.isActive():
            self.timer.start()

    def _written(self, _: None) -> None:
        self._failing = False
        self.kept.emit()

    def _not_written(self, error: Exception) -> None:
        self.failed.emit(str(error))
        if not self._failing:
            self._window.messages.notices.say(f"Autosave does not work, so save often. {error}")
        self._failing = True

    def _offer(self, found: list[_Found]) -> None:
        self._found = found
        if not found:
            return self.banner.hide()
        _, work = found[0]
        if isinstance(work, FileError):
            self.banner.offer(None)
            return self.banner.say(f"Unsaved work from an earlier run cannot be recovered. {work}")
        name = work.place.name if work.place else work.plans.live.name or "Untitled"
        self.banner.offer(("Recover", partial(self._window.filing.leave, partial(self._recover, found[0][0], work))))
        where = f"in {whereabouts(work.place)}" if work.place else "never saved"
        self.banner.say(f"Depot Planner stopped on {moment(work.at)} with unsaved changes to “{name}” ({where}).")

    def _pass_over(self, discard: bool, *_: object) -> None:
        recovery, _work = self._found[0]
        recovery.discard() if discard else recovery.release()
        self._offer(self._found[1:])

    def _recover(self, recovery: Recovery, work: Recovered) -> None:
        """The file becomes this window's own, so that there is no moment without a copy."""
        document, saved = self._document, work.base or work.plans
        home = Home(work.place, Base(saved)) if work.place else None
        self.background.submit("Autosaving…", self._recovery.discard, lambda _: None)
        self._recovery = recovery
        self._window.filing.show(Loaded(saved.live, scenarios=saved.scenarios), home)
        document.rearrange("Recover the unsaved changes", work.plans, LIVE)
        if home is None:
            document.history.resetClean()
        self._window.status.say("Recovered. Save to keep the changes.")
        self._offer([found for found in self._found if found[0] is not recovery])


def _write(recovery: Recovery, plans: Plans, base: Base | None, place: Place | None) -> None:
    with naming(recovery.path):
        recovery.write(base.own(plans) if base else plans, base.plans if base else None, place)


def _abandoned(folder: Path) -> list[_Found]:
    found: list[_Found] = []
    for recovery in Recovery.abandoned(folder):
        try:
            found.append((recovery, recovery.read()))
        except FileError as error:
            found.append((recovery, error))
    return found
