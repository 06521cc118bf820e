"""Following a shared plan: others' saves come onto the board, and a lost connection is taken up again."""

from __future__ import annotations

from functools import partial
from time import monotonic
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QApplication, QDialog

from planner.domain.scenarios import Plans
from planner.domain.wording import counted
from planner.persistence.errors import BusyError, DisconnectedError, FileError, LoginError
from planner.persistence.home import Base, Home
from planner.persistence.places import Address
from planner.persistence.reading import naming
from planner.ui.keeping.caller import GRACE, Caller
from planner.ui.keeping.connect import ConnectDialog
from planner.ui.panels.banner import Banner
from planner.ui.style import restyle
from planner.ui.threads.waiting import aside

if TYPE_CHECKING:
    from planner.persistence.store.ledger import Save
    from planner.persistence.store.store import Incoming
    from planner.ui.window import Window

INTERVAL = 400  # milliseconds
_SILENCE = 8  # seconds without an answer, after which the planner is told


class _News(NamedTuple):
    incoming: Incoming
    plans: Plans  # the open plans that it was merged with
    own: Plans  # the planner's part of those
    merged: Plans


class Follower(QObject):
    changed = Signal()

    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._window, self._document = window, window.document
        self._home: Home | None = None
        self.lost: FileError | None = None  # why the server is out of reach
        self._save_wanted = False
        self._disputed: _News | None = None
        self._asked_at = 0.0
        self.background = Caller(self)
        self.banner = Banner(window.theme)
        self.banner.dismiss.hide()
        self.timer = QTimer(self, interval=INTERVAL)
        self.timer.timeout.connect(self.look)
        self._document.plans_changed.connect(self._follow_home)
        self._document.saved.connect(self._note_save)
        self._document.received.connect(self._show)
        window.saver.cut_off.connect(self._save_later)

    def look(self) -> None:
        home, plans, disputed = self._home, self._document.plans, self._disputed
        self._show()
        if home is None or isinstance(self.lost, LoginError):
            return
        if self.background.doing:
            if not self.lost and monotonic() > self._asked_at + _SILENCE:
                self._lose(DisconnectedError(home.place, "the server does not answer"))
            return
        base, self._asked_at = home.base, monotonic()
        seen = disputed.incoming.theirs.save.root if disputed and disputed.plans is plans else base.root
        self.background.call(
            "Looking for others’ saves…",
            home.place,
            partial(_fetch, home, plans, base, seen),
            partial(self._take, home, base),
            partial(self._fail, home),
        )

    def shut_down(self) -> None:
        self.timer.stop()
        self.background.abandon()
        if self._home:
            closing, _ = aside(self._home.close)
            closing.join(GRACE)

    def _follow_home(self) -> None:
        home = self._document.home if self._document.home and self._document.home.shared else None
        if home is not self._home:
            if self._home:
                aside(self._home.close)
            self._home, self.lost, self._disputed, self._save_wanted = home, None, None, False
            self.timer.start() if home else self.timer.stop()
            self._show()

    def _note_save(self) -> None:
        self._follow_home()
        self.lost, self._disputed, self._save_wanted = None, None, False
        self._show()

    def _take(self, home: Home, base: Base, answer: tuple[bool, Save, _News | None]) -> None:
        """News that an edit or a save has overtaken is dropped, and fetched again."""
        window, (read_only, latest, news) = self._window, answer
        if home is not self._home:
            return
        if self.lost:
            window.status.say("Connected again.")
        self.lost, home.read_only = None, read_only
        home.hear_of(latest)
        if home.base is base and not window.saver.busy:
            self._disputed = self._disputed if base.lent else None
            if news and news.plans is self._document.plans and not self._in_the_middle():
                self._bring_in(home, news)
            if self._save_wanted and not (self._disputed or self._in_the_middle()):
                self._save_wanted = False
                window.saver.save(home)
        self._show()

    def _bring_in(self, home: Home, news: _News) -> None:
        (save, theirs), disputes = news.incoming.theirs, news.incoming.merge.disputes
        if disputes:
            home.base = Base(home.base.plans, "", (news.merged, news.own))
        else:
            home.base, home.version = Base(theirs, save.root), save
        fresh = news.merged != news.plans
        self._document.receive(news.merged, disputed=bool(disputes))
        self._disputed = news._replace(plans=self._document.plans) if disputes else None
        if fresh:
            self._window.status.say(f"Brought in others’ changes. The latest save, by {save.author}: {save.summary}")

    def _in_the_middle(self) -> bool:
        """Of a drag, a cell, a menu or a dialog, each of which goes on from the plan that it began with."""
        window, focus = self._window, self._window.focusWidget()
        return (
            self._document.mid_gesture
            or QApplication.mouseButtons() != Qt.MouseButton.NoButton
            or QApplication.activePopupWidget() is not None
            or bool(focus and focus.inherits("CellEditor") and focus.isVisible())
            or any(dialog.isModal() and dialog.isVisible() for dialog in window.findChildren(QDialog))
        )

    def _fail(self, home: Home, error: Exception) -> None:
        if not isinstance(error, FileError):
            raise error
        if home is self._home and not isinstance(error, BusyError):
            self._lose(error)

    def _save_later(self, error: FileError) -> None:
        self._save_wanted = True
        self._lose(error)

    def _lose(self, error: FileError) -> None:
        self.lost = error
        self._show()

    def _choose(self) -> None:
        if self._home and (news := self._disputed):
            saving = partial(self._window.saver.save, self._home) if self._save_wanted else None
            self._window.saver.ask(self._home, news.plans, news.incoming, saving)

    def _save_copy(self) -> None:
        self._window.filing.background.give_up(0)  # or the copy would wait for a save that gets no answer
        self._window.filing.save_as()

    def _log_in(self) -> None:
        if self._home and isinstance(self._home.place, Address):
            ConnectDialog(self._window, self._home.place, partial(self._logged_in, self._home)).open()

    def _logged_in(self, home: Home, address: Address) -> None:
        home.log_in(address.password)
        self.lost = None
        self._show()

    def _show(self) -> None:
        words, button = self._document.refusal, None
        if isinstance(self.lost, LoginError):
            words, button = (
                "Log in to go on with this shared plan. Your edits are kept here.",
                ("Log in…", self._log_in),
            )
        elif self.lost:
            when = "saved as soon as it is back" if self._save_wanted else "kept here"
            words = f"Not connected, because {self.lost.cause}. Still trying; your edits are {when}."
            button = ("Save a copy…", self._save_copy)
        elif self._disputed and self._home and self._home.base.lent:
            incoming = self._disputed.incoming
            things = counted(len(incoming.merge.disputes), "thing")
            who = incoming.theirs.save.author or "someone else"
            words = f"You and {who} have both changed {things}. The board shows yours."
            button = ("Choose…", self._choose)
        if words != self.banner.message.text() and not self._document.mid_gesture:  # a banner shifts the board
            restyle(self.banner, "warning" if button else "quiet")
            self.banner.offer(button)
            self.banner.say(words)
            self.changed.emit()


def _fetch(home: Home, plans: Plans, base: Base, seen: str) -> tuple[bool, Save, _News | None]:
    """Whether the role is read-only, the newest save, and what has been saved since the root `seen`."""
    store = home.store
    if (latest := store.latest()).root == seen:
        return store.is_read_only(), latest, None
    with naming(home.place):
        own = base.own(plans)
        incoming = store.pull(own, base.plans)
        merged = incoming.theirs.plans if own == base.plans else incoming.merge.result()
    return store.is_read_only(), latest, _News(incoming, plans, own, merged)
