"""Where an import or an export begins, and where an import reaches the plan."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QFileDialog, QMenu

from planner.persistence.files import Loaded
from planner.ui import dialogs
from planner.ui.panels.banner import Banner
from planner.ui.settings import recall, remember
from planner.ui.spreadsheets.dropping import Drops

if TYPE_CHECKING:
    from planner.persistence.tables import TableKind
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

    def choose_and_import(self) -> None:
        from planner.persistence.tables import TABLE_FORMATS

        if not self._window.document.admits_edit():
            return
        kinds = f"Spreadsheets ({' '.join(f'*{suffix}' for suffix in TABLE_FORMATS)});;All files (*)"
        name, _ = QFileDialog.getOpenFileName(self._window, "Import a spreadsheet", str(self._folder), kinds)
        if name:
            self.import_files([Path(name)])

    def import_files(self, paths: Sequence[Path]) -> None:
        """One after another, until one is cancelled."""
        from planner.ui.spreadsheets.importing import ImportDialog

        if paths and self._window.document.admits_edit():
            self._window.finish_typing()
            remember(self._window.settings, _FOLDER, str(paths[0].absolute().parent))
            dialog = ImportDialog(self._window, paths[0])
            dialog.confirmed.connect(partial(self._take, paths))
            dialog.open()

    def export(self) -> None:
        from planner.ui.spreadsheets.exporting import ExportDialog

        ExportDialog(self._window).open()

    def list_blanks(self, menu: QMenu) -> None:
        from planner.persistence.tables import BLANKS

        menu.clear()
        for kind in BLANKS:
            menu.addAction(f"&{kind.label}…", partial(self._save_blank, kind))

    @property
    def _folder(self) -> Path:
        return Path(recall(self._window.settings, _FOLDER, "") or Path.cwd())

    def _save_blank(self, kind: TableKind) -> None:
        from planner.persistence.tables import write_blank

        window, suggestion = self._window, self._folder / f"{kind.label}.xlsx"
        if chosen := dialogs.file_to_write(window, "Save a blank template", suggestion, ["Excel workbook"]):
            window.filing.write(chosen[0], partial(write_blank, kind, chosen[0]))

    def _take(self, paths: Sequence[Path], trial: Trial) -> None:
        from planner.ui.spreadsheets.remarks import ChangesDialog

        window, name, plan = self._window, paths[0].name, trial.outcome.plan
        assert plan is not None
        if window.pages.current is None:
            window.filing.show(Loaded(trial.base), None)
        window.board.end_preview()
        window.document.apply(f"Import {name}", plan)
        window.document.select(trial.touched)
        self.banner.offer(("Show what changed", lambda: ChangesDialog(window, name, trial.outcome).show()))
        self.banner.say(f"Imported {name}: {trial.summary}.")
        self.import_files(paths[1:])
