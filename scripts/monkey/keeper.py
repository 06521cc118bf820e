"""Watches the window's process from outside, so that neither a crash nor an orphan goes unseen.

A sound window prints nothing. So whatever it or its children write without a mark is a fault: a traceback, a Python
warning, a solver's logged failure or the dump of a crash.
"""

import json
import os
import re
import subprocess
import sys
from collections import Counter, deque
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Thread
from time import monotonic, sleep

import psutil

from scripts.monkey.outing import END, FAULT, NOTE, STEP, Outing

_LAST_STEPS = 12
_PARTING_SECONDS = 2


class Log:
    """Prints each fault once, with the steps that led to it."""

    def __init__(self) -> None:
        self.faults: list[str] = []
        self.ended = False
        self._times: Counter[str] = Counter()
        self._steps: deque[str] = deque(maxlen=_LAST_STEPS)

    def read(self, lines: Iterable[str]) -> None:
        fault = ""
        for line in lines:
            if not line.startswith((STEP, NOTE, FAULT, END)):
                fault += line
                continue
            self.add(fault)
            fault = line.removeprefix(FAULT) if line.startswith(FAULT) else ""
            self.ended |= line.startswith(END)
            if line.startswith(STEP):
                self._steps.append(line.removeprefix(STEP))
            elif line.startswith(NOTE):
                print(line.removeprefix(NOTE), end="", flush=True)
        self.add(fault)

    def add(self, fault: str) -> None:
        if not fault.strip():
            return
        kind = "".join(re.findall(r"File .*", fault)[-3:]) or re.sub(r"0x\w+|\d+", "", fault)
        self._times[kind] += 1
        if self._times[kind] == 1:
            self.faults.append(fault)
            print(f"\nFAULT {fault.strip()}\nThe last steps:\n", *self._steps, sep="  ", flush=True)

    def summary(self) -> str:
        return f"Faults: {len(self.faults)}" + (f", seen {self._times.total()} times" if self.faults else "")


def keep(outing: Outing, module: str = "scripts.monkey.session") -> list[str]:
    """Run `module` on an outing, in a temporary folder. Returns the faults."""
    log = Log()
    with TemporaryDirectory(prefix="monkey-") as folder:
        environment = os.environ | {
            "PYTHONPATH": str(Path(__file__).parents[2]),
            "PYTHONFAULTHANDLER": "1",
            "TMPDIR": folder,
            "MALLOC_ARENA_MAX": "1",  # glibc keeps up to 64 MB of free memory for each other arena, even when trimmed
        }
        command = [sys.executable, "-m", module, json.dumps(outing)]
        with subprocess.Popen(
            command, cwd=folder, env=environment, stderr=subprocess.PIPE, encoding="utf-8", errors="replace"
        ) as window:
            reader = Thread(target=log.read, args=(window.stderr,))
            reader.start()
            orphans = _end_orphans(_descendants(window))
            reader.join()
    if window.returncode or not log.ended:
        log.add(f"Crash: the window ended before its time, with status {window.returncode}")
    for orphan in orphans:
        log.add(f"Orphan: {orphan}")
    print(log.summary())
    return log.faults


def _descendants(window: "subprocess.Popen[str]") -> set[psutil.Process]:
    """All that are seen until it ends: afterwards, nothing says whose they were."""
    seen: set[psutil.Process] = set()
    while window.poll() is None:
        with suppress(psutil.Error):
            seen.update(psutil.Process(window.pid).children(recursive=True))
        sleep(0.25)
    return seen


def _end_orphans(processes: set[psutil.Process]) -> list[str]:
    deadline, orphans = monotonic() + _PARTING_SECONDS, []
    for process in processes:
        with suppress(psutil.Error):
            while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                if monotonic() > deadline:
                    orphans.append(" ".join(process.cmdline()))
                    process.kill()
                    break
                sleep(0.05)
    return orphans
