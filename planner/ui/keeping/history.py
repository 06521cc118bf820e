"""The History tab: who saved what and when, and past versions to look at, compare, name and restore."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QHBoxLayout, QListWidget, QPushButton, QVBoxLayout, QWidget

from planner.domain.merging.words import edit_sentences
from planner.domain.scenarios import LIVE, Plans
from planner.domain.wording import counted
from planner.persistence.errors import FileError
from planner.persistence.home import Home
from planner.persistence.places import has_history
from planner.ui import text
from planner.ui.keeping.caller import Caller
from planner.ui.keeping.words import moment
from planner.ui.panels.sentences import WrappingList, sentence_row
from planner.ui.scenarios.asking import NameDialog
from planner.ui.shell.pages import BOARD
from planner.ui.threads.background import T

if TYPE_CHECKING:
    from planner.persistence.store.ledger import Save
    from planner.ui.window import Window

_PAGE = 100  # saves
_MOST_EDITS = 300
_HINT = "Click a save to see it on the board. Ctrl and a click compares it with another."
_NO_HISTORY = "A plan has a history once it is saved as a document or put in a database."


class _Comparison(NamedTuple):
    save: Save
    plans: Plans
    other: Plans | None
    against: str
    heading: str
    edits: list[str]


class HistoryPanel(QWidget):
    """It reads only while it is in sight."""

    def __init__(self, window: Window) -> None:
        super().__init__()
        self._window, self._document = window, window.document
        self._saves: list[Save] = []
        self._limit = _PAGE
        self._shown: _Comparison | None = None
        self.asked_for = False  # then even an empty plan is shown on the board, beside its history
        self.background = Caller(self)
        self.save = QPushButton("Save…")
        self.save.clicked.connect(lambda: window.commands["save"].trigger())
        self.hint, self.heading = text.label(role="muted", wrap=True), text.label(role="strong", wrap=True)
        self.saves, self.edits = WrappingList("Saves", window.theme), WrappingList("What changed", window.theme)
        self.saves.setSelectionMode(QListWidget.SelectionMode.ExtendedSelection)
        self.edits.setSelectionMode(QListWidget.SelectionMode.NoSelection)
        self.named, self.older = QCheckBox("Named versions only"), QPushButton("Older saves")
        self.against = text.named(QComboBox(), "Compare with")
        self.against.addItems(["Compare with the save before it", "Compare with the open plan"])
        self.name, self.restore = QPushButton("Name…"), QPushButton("Restore")
        self._lay_out()
        self.saves.itemSelectionChanged.connect(self._compare)
        self.saves.itemClicked.connect(self._preview)
        self.against.currentIndexChanged.connect(self._compare)
        self.named.toggled.connect(self._reload)
        self.older.clicked.connect(self._show_older)
        self.name.clicked.connect(self._name_chosen)
        self.restore.clicked.connect(self._restore)
        self._document.opened.connect(self._forget)
        self._listed: Home | None = None
        self._document.plans_changed.connect(self._follow_home)
        for signal in (self._document.opened, self._document.saved, self._document.received):
            signal.connect(self._reload)
        self._list([])

    @property
    def exists(self) -> bool:
        return self._home is not None

    def bring_up(self) -> None:
        self.asked_for = True
        self._window.pages.go_to(BOARD)
        self._window.side.bring_up(self)
        self.saves.setFocus()

    def save_named(self) -> None:
        def saved(name: str) -> None:
            if home := self._home:
                self._call(home, lambda: home.store.name_version(home.last_save, name), self._named)

        self._ask_name("Save a named version", "", "Save", lambda name: self._window.filing.save(partial(saved, name)))

    def showEvent(self, event: QShowEvent) -> None:
        self._reload()

    @property
    def _home(self) -> Home | None:
        home = self._document.home
        return home if home and has_history(home.place) else None

    def _lay_out(self) -> None:
        column, filters, buttons = QVBoxLayout(self), QHBoxLayout(), QHBoxLayout()
        filters.addWidget(self.named, 1)
        filters.addWidget(self.older)
        buttons.addWidget(self.name)
        buttons.addWidget(self.restore)
        column.addWidget(self.hint)
        column.addWidget(self.save, alignment=Qt.AlignmentFlag.AlignLeft)
        column.addLayout(filters)
        column.addWidget(self.saves, 3)
        column.addLayout(buttons)
        column.addWidget(self.against)
        column.addWidget(self.heading)
        column.addWidget(self.edits, 2)
        column.addStretch()

    def _call(self, home: Home, work: Callable[[], T], done: Callable[[T], None]) -> None:
        def answered(value: T) -> None:
            if home is self._home:
                done(value)

        self.background.call("Reading the history…", home.place, work, answered, self._fail)

    def _fail(self, error: Exception) -> None:
        if not isinstance(error, FileError):
            raise error
        self._window.messages.trouble.say(str(error))

    def _forget(self) -> None:
        self.asked_for = False
        self._list([])

    def _follow_home(self) -> None:
        if self._home is not self._listed:
            self._list([])
            self._reload()

    def _reload(self) -> None:
        if self.isVisible() and (home := self._home):
            limit, named = self._limit, self.named.isChecked()
            self._call(home, lambda: home.store.history(limit, named=named), self._list)

    def _show_older(self) -> None:
        self._limit += _PAGE
        self._reload()

    def _list(self, saves: list[Save]) -> None:
        chosen, bar = {save.number for save in self._chosen()}, self.saves.verticalScrollBar()
        self._saves, self._listed, position = saves, self._home, bar.value()
        with QSignalBlocker(self.saves):
            self.saves.clear()
            for save in saves:
                lead, when = f"{save.number}. ", f"{moment(save.at)}, {save.author or 'unknown'}"
                lines = [lead + save.name, when] if save.name else [lead + when]
                self.saves.addItem(row := sentence_row("\n".join([*lines, save.summary]), len(lines[0])))
                row.setSelected(save.number in chosen)
        bar.setValue(position)
        self.hint.setText(_HINT if self._home else _NO_HISTORY)
        self.save.setVisible(not self.exists)
        for control in (self.named, self.saves, self.name, self.restore, self.against):
            control.setVisible(self.exists)
        self.older.setVisible(len(saves) >= self._limit)
        if not self._chosen():
            self._show(None)

    def _chosen(self) -> list[Save]:
        """The newest first."""
        return [self._saves[row] for row in sorted(map(self.saves.row, self.saves.selectedItems()))]

    def _compare(self) -> None:
        chosen, home, with_open = self._chosen(), self._home, self.against.currentIndex() == 1
        if not (chosen and home):
            return self._show(None)

        def compared(comparison: _Comparison) -> None:
            if question == (self._chosen(), self.against.currentIndex()):
                self._show(comparison)
            else:
                self._compare()

        question, plans = (chosen, self.against.currentIndex()), self._document.plans if with_open else None
        for button in (self.name, self.restore):
            button.setEnabled(False)
        self._call(home, partial(_compared, home, chosen, plans), compared)

    def _show(self, comparison: _Comparison | None) -> None:
        former, self._shown = self._shown, comparison
        edits = comparison.edits if comparison else []
        more = len(edits) - _MOST_EDITS
        self.edits.clear()
        for sentence in (*edits[:_MOST_EDITS], *[f"And {more:,} more."] * (more > 0)):
            self.edits.addItem(sentence_row(sentence))
        self.heading.setText(comparison.heading if comparison else "")
        for widget in (self.heading, self.edits):
            widget.setVisible(comparison is not None)
        self.against.setEnabled(len(self._chosen()) == 1)
        for button in (self.name, self.restore):
            button.setEnabled(comparison is not None and not self._document.refusal)
        if former and self._window.board.previewed is former.plans.live:
            self._window.board.end_preview()
        self._preview()

    def _preview(self) -> None:
        if (shown := self._shown) is None:
            return
        plan, other = shown.plans.live, shown.other and shown.other.live
        ghosts = other if other and (other.start, other.timezone) == (plan.start, plan.timezone) else None
        title = f"{_called(shown.save)} of {moment(shown.save.at)}" + f", against {shown.against}" * bool(ghosts)
        button = None if self._document.refusal else ("Restore this version", self._restore)
        self._document.switch(LIVE)
        self._window.board.preview(plan, ghosts, title=title, button=button)

    def _restore(self) -> None:
        if shown := self._shown:
            self.saves.clearSelection()
            self._document.rearrange(f"Restore {_called(shown.save)}", shown.plans, LIVE)
            self._window.status.say(f"Restored {_called(shown.save)}. Save to keep it; the later saves stay here.")

    def _name_chosen(self) -> None:
        if (shown := self._shown) and (home := self._home):

            def name(name: str) -> None:
                self._call(home, lambda: home.store.name_version(shown.save.number, name), self._named)

            self._ask_name(f"Name save {shown.save.number}", self._chosen()[0].name, "Name it", name)

    def _named(self, save: Save) -> None:
        if (home := self._home) and home.version and home.version.number == save.number:
            home.version = save
            self._document.version_named.emit()
        self._window.status.say(f"Save {save.number} " + (f"is called “{save.name}”." if save.name else "has no name."))
        self._reload()

    def _ask_name(self, title: str, name: str, verb: str, take: Callable[[str], None]) -> None:
        NameDialog(self._window, title, "A name to find this version by, such as “As agreed”.", name, verb, take).open()


def _called(save: Save) -> str:
    return f"“{save.name}”" if save.name else f"save {save.number}"


def _compared(home: Home, chosen: list[Save], open_plans: Plans | None) -> _Comparison:
    """The newest of `chosen` against the oldest, or else against the open plans, or else against the save before."""
    save, plans = home.store.read(chosen[0].number)
    if open_plans and len(chosen) == 1:
        edits = edit_sentences(open_plans, plans)
        heading = f"Restoring it would make {counted(len(edits), 'change')}" if edits else "The open plan is the same"
        return _Comparison(save, plans, open_plans, "the open plan", heading, edits)
    number = chosen[-1].number if len(chosen) > 1 else save.number - 1
    if number < 1:
        return _Comparison(save, plans, None, "", "The first save", [save.summary])
    earlier, other = home.store.read(number)
    edits = edit_sentences(other, plans)
    heading = f"{counted(len(edits), 'change')} from {_called(earlier)} to {_called(save)}"
    return _Comparison(save, plans, other, _called(earlier), heading, edits)
