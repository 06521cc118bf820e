"""The window's process: the program as it always starts, with a monkey at the controls."""

import json
import os
import sys
from collections import Counter
from datetime import date
from functools import partial
from itertools import cycle
from pathlib import Path
from random import Random
from time import monotonic
from unittest.mock import patch

from PySide6.QtCore import QEvent, QObject, QThread, QTimer
from PySide6.QtWidgets import QApplication

from planner.domain.setup.starting import new_plan
from planner.persistence.files import Loaded
from planner.ui import app
from planner.ui.window import Window
from scripts.monkey import alarms, leaks
from scripts.monkey.fence import Fence
from scripts.monkey.hand import Events, rest
from scripts.monkey.monkey import Monkey, open_dialogs
from scripts.monkey.outing import END, FAULT, NOTE, PLANS, STEP, Outing, tell

_SCREEN = {"name": "monkey", "width": 1920, "height": 1080}
_SIZES = ((1366, 740), (1920, 1040), (1024, 600))
_SETTLING_SECONDS = 60


class Session(QObject):
    """The plans take turns, in rounds. Each round ends in a like state, for counting what may leak."""

    def __init__(self, window: Window, outing: Outing) -> None:
        super().__init__()
        self._window, self._outing, self._random = window, outing, Random(outing.seed)
        self._monkey, self._pulse = Monkey(window, self._random), alarms.Pulse(outing)
        self._began, self._leaving = monotonic(), False
        self._counts: list[leaks.Census] = []
        self._commands: set[str] = set()
        self._dialogs: set[str] = set()
        self._edits: set[str] = set()
        self._pages: Counter[str] = Counter()
        self._sending: list[int] = []  # the depths of the event loops from which an event is on its way
        self._events = self._rounds()
        for id in window.commands.table:
            window.commands[id].triggered.connect(partial(self._reach, id))
        window.installEventFilter(self)
        QTimer.singleShot(0, self._tick)

    def eventFilter(self, _window: QObject, event: QEvent) -> bool:
        """Quit must not end the outing."""
        if refused := event.type() == QEvent.Type.Close and not self._leaving:
            event.ignore()
        return refused

    def _reach(self, id: str, _checked: bool = False) -> None:
        self._commands.add(id)

    def _tick(self) -> None:
        """The next tick is set first: if this event opens a dialog, that dialog's loop carries on."""
        QTimer.singleShot(2, self._tick)
        depth = QThread.currentThread().loopLevel()
        if depth in self._sending:
            return
        self._pulse.beat()
        self._sending.append(depth)
        try:
            next(self._events, rest)()
        finally:
            self._sending.pop()

    def _rounds(self) -> Events:
        try:
            for name in cycle(self._outing.plans):
                yield from self._round(name)
                yield from self._settle()
                self._open(self._outing.plans[0])
                yield from self._settle()
                self._counts.append(leaks.census())
                self._pulse.excuse()
                if self._over():
                    break
            self._report()
            tell(END)
        finally:
            self._leaving = True
            self._window.document.history.setClean()
            QTimer.singleShot(0, self._window.close)

    def _round(self, name: str) -> Events:
        window, size = self._window, self._random.choice(_SIZES)
        tell(STEP, f"open {name}, at {size[0]} × {size[1]}")
        window.resize(*size)
        self._open(name)
        for _ in range(self._outing.round_steps):
            if self._over():
                return
            yield rest
            self._pages[window.pages.current.title if window.pages.current else "Welcome"] += 1
            yield from self._monkey.step()
            self._edits.add(window.document.history.undoText())
            self._dialogs.update(type(dialog).__name__ for dialog in open_dialogs())

    def _open(self, name: str) -> None:
        example = PLANS[name]
        self._window.filing.show(Loaded(example.load() if example else new_plan("New", date(2026, 3, 23), "UTC")), None)

    def _settle(self) -> Events:
        """Close what is open and stop what runs, until all has been quiet for a moment."""
        window, began = self._window, monotonic()
        tell(STEP, "settle")
        quiet_since = began
        while monotonic() - quiet_since < 0.1:
            running = [type(thread).__name__ for thread in window.findChildren(QThread) if thread.isRunning()]
            dialogs = open_dialogs()
            above = QApplication.activePopupWidget() or QApplication.activeModalWidget() or next(iter(dialogs), None)
            if monotonic() - began > _SETTLING_SECONDS:
                return tell(FAULT, f"Freeze: the window does not come to rest: {above or running}")
            yield above.close if above else window.worker.stop
            if above or running:
                quiet_since = monotonic()

    def _over(self) -> bool:
        if self._outing.steps is not None:
            return self._monkey.steps >= self._outing.steps
        return monotonic() - self._began > 60 * self._outing.minutes

    def _report(self) -> None:
        monkey, pulse, commands = self._monkey, self._pulse, self._window.commands.table
        warm = self._counts[len(self._counts) // 3 :]
        for line in (
            f"Seed {self._outing.seed}: {monkey.steps} steps in {len(self._counts)} rounds and "
            f"{monotonic() - self._began:.0f} s, on {len(monkey.tried)} different controls and entries",
            f"Steps by page: {', '.join(f'{page} {steps}' for page, steps in self._pages.most_common())}",
            f"Dialogs: {', '.join(sorted(self._dialogs)) or 'none'}",
            f"Different edits: {len(self._edits - {''})}",
            f"Commands: {len(self._commands)} of {len(commands)}",
            f"Never reached: {', '.join(id for id in commands if id not in self._commands) or 'none'}",
            f"Longest stall: {pulse.longest_busy:.2f} s busy, {pulse.longest_blocked:.2f} s by the clock",
            f"Since warm-up: {leaks.growth(warm)}" if len(warm) > 2 else "Too few rounds to look for leaks",
        ):
            tell(NOTE, line)
        if found := leaks.leaks(warm):
            tell(FAULT, "Leak, round by round: " + "\n  ".join(["", *found]))


def main() -> int:
    outing, folder, loop = Outing(*json.loads(sys.argv[1])), Path.cwd(), QApplication.exec
    if not outing.show:
        Path("screens.json").write_text(json.dumps({"screens": [_SCREEN]}))
        os.environ.update(QT_QPA_PLATFORM="offscreen:configfile=screens.json", QT_QPA_PLATFORMTHEME="")

    def loop_with_monkey(_application: QApplication) -> int:
        alarms.catch_errors()
        window = next(it for it in QApplication.topLevelWidgets() if isinstance(it, Window))
        Session(window, outing).setParent(window)
        return loop()

    alarms.catch_warnings()
    Fence(folder, Random(outing.seed))
    with patch.object(QApplication, "exec", loop_with_monkey):
        return app.run(None, None)


if __name__ == "__main__":
    sys.exit(main())
