#!/usr/bin/env python3
"""Run Depot Planner from a checkout, in an environment of its own (.venv), which is made when needed.

    python3 run.py                open the board on the example week
    python3 run.py test [ARGS]    run the tests on all cores; ARGS go to pytest, and -n 0 keeps to one
    python3 run.py ARGS           the same as `planner ARGS`

This file uses only the standard library, and syntax old enough to tell an old Python what is wrong.
"""

import hashlib
import os
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
OLDEST_PYTHON = (3, 11)


class Environment:
    def __init__(self, root: Path) -> None:
        self._root = root
        self._folder = root / ".venv"
        self._stamp = self._folder / "installed.txt"
        self.python = str(self._folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))

    def prepare(self, for_tests: bool) -> None:
        """Install unless that was done for this `pyproject.toml` in this folder. The stamp is written last."""
        digest = hashlib.sha256((self._root / "pyproject.toml").read_bytes() + os.fsencode(self._root)).hexdigest()
        stamp = self._stamp.read_text() if self._stamp.exists() and os.path.exists(self.python) else ""
        if stamp == digest + " dev" or (stamp == digest and not for_tests):
            return
        if not self._has_pip():
            advice = "On Debian and Ubuntu, first run: sudo apt-get install python3-venv"
            self._step("Making an environment in .venv", [sys.executable, "-m", "venv", "--clear", ".venv"], advice)
        pip = [self.python, "-m", "pip", "install", "--disable-pip-version-check", "--quiet", "--editable"]
        advice = "Check the network connection and the free disk space, and run this again."
        self._step(
            "Installing the dependencies, which takes a few minutes", [*pip, ".[dev]" if for_tests else "."], advice
        )
        compile_search = [self.python, "-m", "planner", "prepare"]
        self._step("Compiling the optimiser, so that its first run is at full speed", compile_search, "")
        self._stamp.write_text(digest + (" dev" if for_tests else ""))

    def _has_pip(self) -> bool:
        """False too for an environment that was left half made, or whose Python has gone."""
        probe = [self.python, "-m", "pip", "--version"]
        return os.path.exists(self.python) and call(probe, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) == 0

    def _step(self, what: str, command: "list[str]", advice: str) -> None:
        print(f"{what}...", file=sys.stderr, flush=True)
        if call(command, cwd=self._root, stdout=sys.stderr) != 0:
            sys.exit(f"That did not finish. {advice}".strip())


def call(command: "list[str]", **options: object) -> int:
    """Run a command to its end. Ctrl-C reaches it too, and it decides what to do: `solve` still has a plan to write."""
    previous = signal.signal(signal.SIGINT, lambda *_: None)
    try:
        return subprocess.call(command, **options)
    finally:
        signal.signal(signal.SIGINT, previous)


def main(words: "list[str]") -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(
            "Depot Planner needs Python {}.{} or later, and this is {}.{}.".format(*OLDEST_PYTHON, *sys.version_info)
        )
    for_tests = words[:1] == ["test"]
    environment = Environment(ROOT)
    environment.prepare(for_tests)
    run = [environment.python, "-m"]
    if for_tests:
        pytest = [*run, "pytest", "-n", "auto", "--dist", "worksteal", *words[1:]]
        return call([*run, "planner.cli.qt_libraries"], cwd=ROOT) or call(pytest, cwd=ROOT)
    return call([*run, "planner", *(words or ["--example"])])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
