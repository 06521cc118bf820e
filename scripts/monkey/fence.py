"""Keeps the monkey in its folder, away from printers, other programs and the network."""

import shutil
import sys
from fnmatch import fnmatch
from importlib.resources import as_file, files
from pathlib import Path
from random import Random
from re import findall
from typing import Any, NoReturn
from unittest.mock import Mock, patch

import psycopg
from PySide6.QtCore import QObject, QSettings, QUrl, Slot
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QFileDialog, QWidget

from planner.ui import app
from planner.ui.printing import printer
from scripts.monkey.outing import FAULT, NOTE, tell

_NETWORK = ("socket.connect", "socket.sendto", "socket.getaddrinfo", "socket.gethostbyname")
_PROGRAMS = ("subprocess.Popen", "os.system", "os.exec", "os.posix_spawn", "os.startfile")
_NAMES = ("a", "a.b", "計画 <b>&", "no such folder/a", "x" * 300)
_TABLES = {
    "work.csv": "Job,Task,Duration,Skill\nTrain 1,Inspect,2h,Fitter\nTrain 1,<b>修理</b>,90,\nTrain 2,Wash,-1,\n",
    "empty.csv": "",
    "broken.xlsx": "PK",
    "broken.json": "{",
    "broken.planner": "SQLite format 3",
}


class Fence(QObject):
    """It stands until the process ends."""

    def __init__(self, folder: Path, random: Random) -> None:
        super().__init__()
        self._files, self._random = folder / "files", random
        with as_file(files("planner") / "resources" / "examples") as examples:
            shutil.copytree(examples, self._files)
        for name, content in _TABLES.items():
            (self._files / name).write_text(content, encoding="utf-8")
        settings = str(folder / "settings.ini")
        for owner, name, stand_in in (
            (app, "users_settings", lambda: QSettings(settings, QSettings.Format.IniFormat)),
            (app, "default_folder", lambda: folder / "recovery"),
            (QFileDialog, "getOpenFileName", self._file_to_open),
            (QFileDialog, "getSaveFileName", self._file_to_write),
            (printer, "QPrinter", Mock()),  # even making one asks the print server
            (printer.Printer, "ask", lambda *_, **__: False),
            (psycopg, "connect", _refuse),  # its sockets are made in C, where the audit does not see them
        ):
            patch.object(owner, name, stand_in).start()
        for scheme in ("http", "https", "file", "mailto"):
            QDesktopServices.setUrlHandler(scheme, self, "_browse")  # type: ignore[arg-type]
        sys.addaudithook(_audit)

    def _file_to_open(self, _parent: QWidget, _title: str, _folder: str, filters: str) -> tuple[str, str]:
        patterns = findall(r"\*\.\w+", filters)
        there = [str(file) for file in sorted(self._files.iterdir()) if any(fnmatch(file.name, p) for p in patterns)]
        return self._random.choice(["", *there]), ""

    def _file_to_write(self, _parent: QWidget, _title: str, suggestion: str, filters: str) -> tuple[str, str]:
        name = self._random.choice(_NAMES) if self._random.random() < 0.3 else Path(suggestion).name
        cancelled = self._random.random() < 0.1
        return "" if cancelled else str(self._files / name), self._random.choice(filters.split(";;"))

    @Slot(QUrl)
    def _browse(self, url: QUrl) -> None:
        tell(NOTE, f"Not opened: {url.toString()}")


def _refuse(*_: object, **__: object) -> NoReturn:
    raise psycopg.OperationalError("connection failed: the monkey may not connect")


def _audit(event: str, arguments: tuple[Any, ...]) -> None:
    """The solving processes are this Python, and so are the only programs allowed."""
    if event in _NETWORK or (event in _PROGRAMS and arguments[0] != sys.executable):
        tell(FAULT, f"Fence: refused {event}")
        raise PermissionError(f"the monkey may not use {event}")
