"""Add Depot Planner to your applications menu, and have it open .planner documents. For Linux desktops."""

import re
import shutil
import subprocess
import sys
from argparse import ArgumentParser, Namespace
from contextlib import suppress
from importlib.resources import files
from pathlib import Path

from platformdirs import user_data_path

from planner.cli import display, qt_libraries
from planner.cli.errors import SetupError
from planner.cli.report import Report, listed
from planner.persistence import atomic

_FOLDERS = {
    "depot-planner.svg": "icons/hicolor/scalable/apps",
    "depot-planner.xml": "mime/packages",
    "depot-planner.desktop": "applications",
}
_INDEXERS = {"update-mime-database": "mime", "update-desktop-database": "applications"}
_ARGUMENTS = "-P -m planner"  # -P: nothing in the working folder is imported


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--remove", action="store_true", help="take it out of the menu again")


def run(arguments: Namespace) -> Report:
    if sys.platform in ("win32", "darwin"):
        shortcut = f'"{sys.executable}" {_ARGUMENTS} --windowed'
        raise SetupError(f"only Linux desktops have such entries. On this system, make a shortcut to: {shortcut}")
    data = user_data_path()
    paths = [data / folder / name for name, folder in _FOLDERS.items()]
    if arguments.remove:
        paths = [path for path in paths if path.exists()]
        for path in paths:
            with atomic.writing(path):
                path.unlink()
    else:
        qt_libraries.require(qt_libraries.for_platform(display.platform() or ""))  # a menu could not say what lacks
        for path in paths:
            _install(path)
    if paths:
        _index(data)
    names = [str(path) for path in paths]
    heading = "Removed:" if arguments.remove else "Depot Planner is in your applications menu. Wrote:"
    return Report(listed(heading, names) or ["Depot Planner was not in your applications menu."], {"files": names})


def _install(path: Path) -> None:
    """The entry names this very Python, as a menu does not search the PATH of a virtual environment."""
    text = (files("planner") / "resources" / "desktop" / path.name).read_text(encoding="utf-8")
    with suppress(OSError):  # `replacing` has the words for a folder that is not there
        path.parent.mkdir(parents=True, exist_ok=True)
    with atomic.replacing(path) as draft:
        draft.write_text(text.replace("Exec=planner", f"Exec={_quoted(sys.executable)} {_ARGUMENTS}"), encoding="utf-8")


def _quoted(word: str) -> str:
    """As the Desktop Entry Specification asks: escaped once as an argument, and once more as a string."""
    argument = re.sub(r'(["`$\\])', r"\\\1", word).replace("%", "%%")
    return '"' + argument.replace("\\", "\\\\").replace("\n", "\\n") + '"'


def _index(data: Path) -> None:
    """Without these tools the menu entry still works, and only a double click on a document does not."""
    for tool, folder in _INDEXERS.items():
        if shutil.which(tool):
            subprocess.run([tool, data / folder], capture_output=True, check=False)
