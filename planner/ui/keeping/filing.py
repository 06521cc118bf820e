"""Opening, saving and exporting, all in the background."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from planner.domain.plan import Plan
from planner.domain.scenarios import Plans
from planner.persistence.atomic import real
from planner.persistence.errors import FileError, LoginError
from planner.persistence.examples import Example
from planner.persistence.files import Loaded
from planner.persistence.home import Home, open_home
from planner.persistence.places import DOCUMENT_ENDING, Address, Place, has_history
from planner.ui import dialogs
from planner.ui.keeping.caller import Caller
from planner.ui.keeping.connect import ConnectDialog
from planner.ui.keeping.saver import Then, nothing
from planner.ui.threads.background import T
from planner.ui.welcome.new_plan import NewPlanDialog

if TYPE_CHECKING:
    from planner.ui.window import Window


def read(source: Place | Example) -> tuple[Loaded, Home | None]:
    return (Loaded(source.load()), None) if isinstance(source, Example) else open_home(source)


def file_name(name: str) -> str:
    return re.sub(r'[\\/:*?"<>|\s]+', " ", name).strip()


class Filing(QObject):
    said = Signal(str)
    failed = Signal(str)
    noticed = Signal(object)  # what there is to know about the file just opened
    used = Signal(object)  # the place of a plan that was opened or saved
    exported = Signal()
    closed = Signal()

    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._document, self._window = window.document, window
        self._given_up: Plans | None = None  # those whose changes the planner has agreed to lose
        self._folder = Path.cwd()
        self.background = Caller(self)

    @property
    def idle(self) -> bool:
        return not self.background.doing

    @property
    def safe_to_leave(self) -> bool:
        return not self._document.modified or self._document.plans is self._given_up

    def leave(self, then: Callable[[], object]) -> None:
        """Go on once the changes are saved or given up."""
        if self.safe_to_leave:
            then()
            return
        match dialogs.keep_changes(self._window, self._document.name):
            case dialogs.Answer.Save:
                self.save(lambda: self.leave(then))
            case dialogs.Answer.Discard:
                self._given_up = self._document.plans
                then()

    def new(self) -> None:
        dialog = NewPlanDialog(self._window)
        dialog.made.connect(self._begin)
        dialog.open()

    def close(self) -> None:
        self.leave(self._close)

    def choose_and_open(self) -> None:
        if path := dialogs.file_to_open(self._window, self._folder):
            self.open(path)

    def connect_to(self, address: Address | None = None) -> None:
        ConnectDialog(self._window, address).open()

    def open(self, source: Place | Example, then: Then = nothing) -> None:
        """Changes are asked about once the file has been read: a file that does not open costs nothing."""
        place = source if isinstance(source, Path | Address) else None

        def loaded(content: tuple[Loaded, Home | None]) -> None:
            if self.safe_to_leave:
                self.show(*content)
                then()
            else:
                self.leave(lambda: self.open(source, then))  # read it afresh: the changes may have been saved to it

        def failed(error: Exception) -> None:
            if isinstance(error, LoginError) and isinstance(place, Address):
                self.connect_to(place)
            else:
                self._report(error)

        label = f"Opening {place.name if place else 'the example'}…"
        self.background.call(label, place, lambda: read(source), loaded, failed)

    def show(self, loaded: Loaded, home: Home | None) -> None:
        self._given_up = None
        self._document.open(loaded.plan, home, loaded.scenarios)
        self.noticed.emit(loaded.notices)
        if home:
            self._folder = home.place.absolute().parent if isinstance(home.place, Path) else self._folder
            self.used.emit(home.place)

    def save(self, then: Then = nothing) -> None:
        """A plan that came from another kind of file is not written over it."""
        home = self._document.home
        if home and has_history(home.place) and not home.read_only:
            self._window.saver.save(home, then)
        else:
            self.save_as(then)

    def save_as(self, then: Then = nothing, ending: str = "") -> None:
        if chosen := self._ask_name("Save the plan", DOCUMENT_ENDING, ["Depot Planner document"], ending):
            home = self._document.home
            if home and isinstance(home.place, Path) and real(home.place) == real(chosen[0]):
                self._window.saver.save(home, then)  # which does not overwrite what others have saved there
            else:
                self._window.saver.save_as(chosen[0], then)

    def name_for(self, what: str, suffix: str, kind: str) -> Path | None:
        """Ask for the name of an export that the caller writes itself."""
        chosen = self._ask_name(f"Export the {what or 'charts'}", suffix, [kind], what and f" - {what}")
        return chosen[0] if chosen else None

    def export(self, what: str, suffix: str, writers: Mapping[str, Callable[[Path], None]]) -> None:
        """Ask for a name that ends in `what` and for one of the kinds in `writers`, and write the file."""
        if chosen := self._ask_name(f"Export the {what}", suffix, list(writers), f" - {what}"):
            path, kind = chosen
            self._export(path, lambda: writers[kind](path))

    def write(self, path: Path, write: Callable[[], None]) -> None:
        """A file that holds nothing of the plan."""
        self._submit(f"Saving {path.name}…", write, lambda _: self.said.emit(f"Saved {path}"))

    def _begin(self, plan: Plan) -> None:
        self.leave(lambda: self.show(Loaded(plan), None))

    def _close(self) -> None:
        self.show(Loaded(Plan(self._document.plan.start)), None)
        self.closed.emit()

    def _export(self, path: Path, write: Callable[[], None]) -> None:
        def written(_: object) -> None:
            self.said.emit(f"Exported {path}")
            self.exported.emit()

        self._submit(f"Exporting {path.name}…", write, written)

    def _ask_name(self, title: str, suffix: str, kinds: list[str], ending: str = "") -> tuple[Path, str] | None:
        document = self._document
        stem = document.place.stem if isinstance(document.place, Path) else file_name(document.name)
        if document.scenario and suffix != DOCUMENT_ENDING:  # an export holds only the plan on the board
            stem += f" - scenario {file_name(document.scenario.name)}"
        chosen = dialogs.file_to_write(self._window, title, self._folder / f"{stem}{ending}{suffix}", kinds)
        self._folder = chosen[0].parent if chosen else self._folder
        return chosen

    def _submit(self, label: str, work: Callable[[], T], done: Callable[[T], None]) -> None:
        self.background.submit(label, work, done, self._report)

    def _report(self, error: Exception) -> None:
        self._given_up = None
        if not isinstance(error, FileError):
            raise error
        self.failed.emit(str(error))
