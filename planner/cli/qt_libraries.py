"""The system libraries that Qt needs on Linux. It aborts without them, so they are looked for before it is loaded."""

import ctypes
import os
import shlex
import shutil
import subprocess
import sys
from collections.abc import Sequence
from typing import NamedTuple

from planner.cli.errors import SetupError


class Library(NamedTuple):
    """A library's file, and its package for the managers that cannot install by file name."""

    file: str
    apt: str
    pacman: str


# Needed even with no display, to write a PDF.
DRAWING = (
    Library("libGL.so.1", "libgl1", "libglvnd"),
    Library("libEGL.so.1", "libegl1", "libglvnd"),
    Library("libX11.so.6", "libx11-6", "libx11"),
    Library("libxkbcommon.so.0", "libxkbcommon0", "libxkbcommon"),
    Library("libdbus-1.so.3", "libdbus-1-3", "dbus"),
    Library("libfontconfig.so.1", "libfontconfig1", "fontconfig"),
    Library("libfreetype.so.6", "libfreetype6", "freetype2"),
    Library("libglib-2.0.so.0", "libglib2.0-0", "glib2"),
    Library("libgthread-2.0.so.0", "libglib2.0-0", "glib2"),
)

_XCB = (
    Library("libX11-xcb.so.1", "libx11-xcb1", "libx11"),
    Library("libxkbcommon-x11.so.0", "libxkbcommon-x11-0", "libxkbcommon-x11"),
    Library("libxcb-cursor.so.0", "libxcb-cursor0", "xcb-util-cursor"),
    Library("libxcb-icccm.so.4", "libxcb-icccm4", "xcb-util-wm"),
    Library("libxcb-image.so.0", "libxcb-image0", "xcb-util-image"),
    Library("libxcb-keysyms.so.1", "libxcb-keysyms1", "xcb-util-keysyms"),
    Library("libxcb-randr.so.0", "libxcb-randr0", "libxcb"),
    Library("libxcb-render.so.0", "libxcb-render0", "libxcb"),
    Library("libxcb-render-util.so.0", "libxcb-render-util0", "xcb-util-renderutil"),
    Library("libxcb-shape.so.0", "libxcb-shape0", "libxcb"),
    Library("libxcb-shm.so.0", "libxcb-shm0", "libxcb"),
    Library("libxcb-sync.so.1", "libxcb-sync1", "libxcb"),
    Library("libxcb-util.so.1", "libxcb-util1", "xcb-util"),
    Library("libxcb-xfixes.so.0", "libxcb-xfixes0", "libxcb"),
    Library("libxcb-xkb.so.1", "libxcb-xkb1", "libxcb"),
)

_WAYLAND = (
    Library("libwayland-client.so.0", "libwayland-client0", "wayland"),
    Library("libwayland-cursor.so.0", "libwayland-cursor0", "wayland"),
)


def for_platform(platform: str) -> tuple[Library, ...]:
    return DRAWING + {"xcb": _XCB, "wayland": _WAYLAND}.get(platform, ())


def require(libraries: Sequence[Library]) -> None:
    """Return if they are all there, or were installed with the user's consent. Otherwise say what to install."""
    absent = _missing(libraries)
    if not absent:
        return
    commands = _install_commands(absent)
    problem = f"Qt needs system libraries that are missing: {', '.join(library.file for library in absent)}."
    advice = f"Install them with:\n  {' && '.join(map(shlex.join, commands))}"
    message = f"{problem}\n{advice if commands else 'Install them with your package manager.'}"
    if not (commands and _agrees(f"{message}\nRun that now?")):
        raise SetupError(message)
    for command in commands:
        subprocess.run(command, stdout=sys.stderr, check=False)  # an update may fail and the install still work
    if _missing(absent):
        raise SetupError(f"The installation failed. {message}")


def _missing(libraries: Sequence[Library]) -> list[Library]:
    return [library for library in libraries if not _loads(library.file)] if sys.platform == "linux" else []


def _loads(file: str) -> bool:
    try:
        ctypes.CDLL(file)
    except OSError:
        return False
    return True


def _install_commands(libraries: Sequence[Library]) -> list[list[str]]:
    provided = [f"{library.file}()(64bit)" for library in libraries]
    managers = {
        "apt-get": [["update"], ["install", "-y", *sorted({library.apt for library in libraries})]],
        "dnf": [["install", "-y", *provided]],
        "zypper": [["install", "-y", *provided]],
        "pacman": [["-S", "--needed", *sorted({library.pacman for library in libraries})]],
    }
    sudo = ["sudo"] if sys.platform == "linux" and os.geteuid() != 0 and shutil.which("sudo") else []
    manager = next((name for name in managers if shutil.which(name)), None)
    return [[*sudo, manager, *words] for words in managers[manager]] if manager else []


def _agrees(question: str) -> bool:
    if not (sys.stdin and sys.stdin.isatty() and sys.stderr.isatty()):
        return False
    print(f"{question} [y/N] ", end="", file=sys.stderr, flush=True)
    return sys.stdin.readline().strip().lower() in ("y", "yes")


if __name__ == "__main__":  # `run.py` asks here before it runs the tests
    try:
        require(DRAWING)
    except SetupError as error:
        sys.exit(str(error))
