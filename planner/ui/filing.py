"""Opening, saving and exporting, all in the background."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from planner.domain.plan import Plan
from planner.domain.scenarios import Plans
from planner.persistence import files
from planner.persistence.errors import FileError
from planner.persistence.examples import Example, examples
from planner.persistence.files import Loaded
from planner.persistence.tables import export_schedule
from planner.ui import dialogs
from planner.ui.background import Background, T
from planner.ui.charts.lens import Lens
from planner.ui.document import Document
from planner.ui.printing.paper import PAPERS
from planner.ui.printing.pdf import export_pdf
from planner.ui.welcome.new_plan import NewPlanDialog

_DOCUMENT = ".planner"


def read(source: Path | Example | None) -> Loaded:
    """None is the first example."""
    return files.load(source) if isinstance(source, Path) else Loaded((source or examples()[0]).load())


def file_name(name: str) -> str:
    return re.sub(r'[\\/:*?"<>|\s]+', " ", name).strip()


class Filing(QObject):
    said = Signal(str)
    failed = Signal(str)
    noticed = Signal(object)  # what there is to know about the file just opened
    used = Signal(object)  # the path of a plan that was opened or saved
    exported = Signal()
    closed = Signal()

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window
        self._given_up: Plans | None = None  # those whose changes the planner has agreed to lose
        self._folder = Path.cwd()
        self.background = Background(self)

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

    def open(self, source: Path | Example | None) -> None:
        """Changes are asked about once the file has been read: a file that does not open costs nothing."""
        path = source if isinstance(source, Path) else None

        def loaded(content: Loaded) -> None:
            if self.safe_to_leave:
                self.show(content, path)
            else:
                self.leave(lambda: self.open(source))  # read it afresh: the changes may have been saved to it

        self._submit(f"Opening {path.name if path else 'the example'}…", lambda: read(source), loaded)

    def show(self, loaded: Loaded, path: Path | None) -> None:
        self._given_up = None
        self._folder = path.absolute().parent if path else self._folder
        self._document.open(loaded.plan, path, loaded.scenarios)
        self.noticed.emit(loaded.notices)
        if path:
            self.used.emit(path)

    def save(self, then: Callable[[], object] = lambda: None) -> None:
        """A plan that came from another kind of file is not written over it."""
        path = self._document.path
        if path is not None and path.suffix.lower() == _DOCUMENT:
            self._write_document(path, then)
        else:
            self.save_as(then)

    def save_as(self, then: Callable[[], object] = lambda: None) -> None:
        if chosen := self._ask_name("Save the plan", _DOCUMENT, ["Depot Planner document"]):
            self._write_document(chosen[0], then)

    def export_csv(self) -> None:
        if chosen := self._ask_name("Export the schedule", ".csv", ["Table of tasks"]):
            plan, path, scenario = self._document.plan, chosen[0], self._document.scenario
            self._export(path, lambda: export_schedule(plan, path, scenario=scenario.name if scenario else ""))

    def export_pdf(self, views: Sequence[str], lens: Lens) -> None:
        papers = {f"{paper} landscape": paper for paper in PAPERS}
        if chosen := self._ask_name("Export the charts", ".pdf", list(papers)):
            plan = self._document.for_print(self._document.plan)
            path, paper, progress = chosen[0], papers[chosen[1]], self.background.progressed
            write = partial(export_pdf, paper=paper, colour_by=lens.colour_by, outline=lens.outline)
            self._export(path, lambda: write(plan, path, views, progress=progress.emit))

    def export(self, what: str, suffix: str, writers: Mapping[str, Callable[[Path], None]]) -> None:
        """Ask for a name that ends in `what` and for one of the kinds in `writers`, and write the file."""
        if chosen := self._ask_name(f"Export the {what}", suffix, list(writers), f" - {what}"):
            path, kind = chosen
            self._export(path, lambda: writers[kind](path))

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

    def _write_document(self, path: Path, then: Callable[[], object]) -> None:
        plans = self._document.plans

        def saved(_: object) -> None:
            self._document.mark_saved(plans, path)
            self.said.emit(f"Saved {path}")
            self.used.emit(path)
            then()

        self._submit(f"Saving {path.name}…", lambda: files.save(plans.live, path, plans.scenarios), saved)

    def _ask_name(self, title: str, suffix: str, kinds: list[str], ending: str = "") -> tuple[Path, str] | None:
        document = self._document
        stem = document.path.stem if document.path else file_name(document.name)
        if document.scenario and suffix != _DOCUMENT:  # an export holds only the plan on the board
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
