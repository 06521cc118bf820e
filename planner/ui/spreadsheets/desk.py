"""Where an import or an export begins, and where an import reaches the plan."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QApplication, QFileDialog, QMenu, QWidget

from planner.domain.spans import HOUR
from planner.persistence.files import Loaded
from planner.ui import dialogs
from planner.ui.panels.banner import Banner
from planner.ui.settings import recall, remember
from planner.ui.spreadsheets.dropping import Drops

if TYPE_CHECKING:
    from planner.ui.spreadsheets.trial import Trial
    from planner.ui.window import Window

_FOLDER = "import/folder"


class Spreadsheets(QObject):
    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._window = window
        self.banner = Banner(window.theme, role="quiet")
        window.document.changed.connect(self.banner.hide)
        Drops(window)

    def begin_import(self) -> None:
        from planner.ui.spreadsheets.primer import Primer

        if self._window.document.admits_edit():
            Primer(self._window).open()

    def choose_file(self, parent: QWidget) -> Path | None:
        from planner.persistence.tables import TABLE_FORMATS

        kinds = f"Spreadsheets ({' '.join(f'*{suffix}' for suffix in TABLE_FORMATS)});;All files (*)"
        name, _ = QFileDialog.getOpenFileName(parent, "Import a spreadsheet", str(self._folder), kinds)
        return Path(name) if name else None

    def import_files(self, paths: Sequence[Path], *, afresh: bool = False) -> None:
        """One after another, until one is cancelled. With no plan open, or `afresh`, the first starts a new one."""
        from planner.ui.spreadsheets.importing import ImportDialog

        if paths and self._window.document.admits_edit():
            self._window.finish_typing()
            remember(self._window.settings, _FOLDER, str(paths[0].absolute().parent))
            afresh = afresh or self._window.pages.current is None
            dialog = ImportDialog(self._window, paths[0], None if afresh else self._window.document.plan)
            dialog.confirmed.connect(partial(self._start_from if afresh else self._take, paths))
            dialog.open()

    def export(self) -> None:
        from planner.ui.spreadsheets.exporting import ExportDialog

        ExportDialog(self._window).open()

    def list_blanks(self, menu: QMenu) -> None:
        from planner.persistence.tables import BLANKS, write_blank

        menu.clear()
        for kind in BLANKS:
            menu.addAction(f"&{kind.label}…", partial(self.save_workbook, kind.label, partial(write_blank, kind)))

    def save_workbook(self, name: str, write: Callable[[Path], None]) -> None:
        """One to fill in. The next import looks in its folder."""
        window, suggestion = self._window, self._folder / f"{name}.xlsx"
        parent = QApplication.activeModalWidget() or window
        if chosen := dialogs.file_to_write(parent, "Save a workbook to fill in", suggestion, ["Excel workbook"]):
            remember(window.settings, _FOLDER, str(chosen[0].absolute().parent))
            window.filing.write(chosen[0], partial(write, chosen[0]))

    @property
    def _folder(self) -> Path:
        return Path(recall(self._window.settings, _FOLDER, "") or Path.cwd())

    def _start_from(self, paths: Sequence[Path], trial: Trial) -> None:
        def start() -> None:
            self._window.filing.show(Loaded(trial.base), None)
            self._take(paths, trial)

        self._window.filing.leave(start)

    def _take(self, paths: Sequence[Path], trial: Trial) -> None:
        from planner.ui.spreadsheets.remarks import ChangesDialog

        window, name, plan = self._window, paths[0].name, trial.outcome.plan
        assert plan is not None
        window.board.end_preview()
        window.document.apply(f"Import {name}", plan)
        window.document.select(trial.touched)
        if not trial.base.jobs:
            window.board.go_home()
        elif arrivals := [job.release for job in plan.jobs if job.id not in trial.base.job]:
            window.board.axis.reveal((min(arrivals), min(arrivals) + HOUR))
        said = f"Imported {name}: {trial.summary}."
        if trial.base.jobs or trial.base.resources:
            self.banner.offer(("Show what changed", lambda: ChangesDialog(window, name, trial.outcome).show()))
            self.banner.say(said)
        else:  # all of it is new, and the banner with the next step matters more
            window.filing.said.emit(said)
        self.import_files(paths[1:])
