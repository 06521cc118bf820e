"""Starting and ending helper processes, on any system."""

import os
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import Any

import psutil


def start(command: Sequence[str], **options: Any) -> "subprocess.Popen[bytes]":
    """Start a program without the console window that Windows would open for it."""
    return subprocess.Popen(command, creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0), **options)


def start_module(module: str, *arguments: str, **options: Any) -> "subprocess.Popen[bytes]":
    """Run a module's `main` in a new Python that finds this package, and nothing in the working folder.

    Its `sys.stdin` is a pipe: by reading that to its end, it learns that its parent has gone, however it went.
    """
    find = "import sys; sys.argv[1] in sys.path or sys.path.insert(0, sys.argv[1])"
    code = f"{find}; from {__name__} import _run; _run(*sys.argv[2:])"
    command = [sys.executable, "-P", "-c", code, str(Path(__file__).parents[2]), module, *arguments]
    return start(command, stdin=subprocess.PIPE, **options)


def _run(module: str, *arguments: str) -> None:
    """The pipe moves off descriptor 0 first: on Windows, importing NumPy can hang while a thread waits to read that."""
    sys.stdin = os.fdopen(os.dup(0), encoding="utf-8")
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    import_module(module).main(*arguments)


def kill_descendants(pid: int) -> None:
    with suppress(psutil.Error):
        for descendant in psutil.Process(pid).children(recursive=True):
            with suppress(psutil.Error):
                descendant.kill()
