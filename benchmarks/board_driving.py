"""Starts the product as `planner PLAN` does, with settings of its own, and drives its window. `board.py` runs this."""

import json
import os
import sys
import time
import traceback
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any

import psutil
from board_frames import LEFT, NO_KEYS, Frames
from PySide6.QtCore import QEventLoop, QPoint, QSettings, QSize, Qt, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from planner import cli
from planner.solvers.result import Request
from planner.ui import app
from planner.ui.charts.layout import View
from planner.ui.charts.plot import Plot
from planner.ui.charts.rows import LANE_HEIGHT
from planner.ui.shell.layout_memory import LayoutMemory
from planner.ui.spacetime.paths import Doing
from planner.ui.spacetime.plot import GraphPlot
from planner.ui.window import Window

_MANY = 1000
_MOVING = ("select_1000_ms", "drag_1000_ms", "drop_1000_ms", "move_1000_ms")


def wait_until(done: Callable[[], object], seconds: float = 120) -> None:
    deadline = time.monotonic() + seconds
    while not done():
        if time.monotonic() > deadline:
            raise TimeoutError
        rest(0.005)


def rest(seconds: float) -> None:
    loop = QEventLoop()
    QTimer.singleShot(round(1000 * seconds), loop.quit)
    loop.exec()


def grip(plot: Plot, tasks: frozenset[str] | None = None) -> QPoint:
    """The middle of the widest bar that is wholly in view and may move."""
    frame, plan = plot.frame, plot.frame.plan
    bars = [
        (bar, y)
        for _, bar, y in frame.bars()
        if 0 < frame.scale.x((bar.start + bar.end) / 2) < frame.width / 2 and 0 <= y <= frame.height - LANE_HEIGHT
        if (tasks is None or bar.task in tasks) and not plan.has_started(plan.schedule[bar.task])
    ]
    bar, y = max(bars, key=lambda found: found[0].end - found[0].start)
    return QPoint(round(frame.scale.x((bar.start + bar.end) / 2)), round(y + LANE_HEIGHT / 2))


def grip_of_train(plot: GraphPlot) -> QPoint:
    """The middle of the longest run in the left half of the view."""
    seen = plot.frame.seen
    runs = (seen.doing == Doing.RUN) & (seen.x0 > 0) & (seen.x1 < plot.width() / 2)
    xs, ys = seen.middles(runs)
    longest = abs(seen.y1 - seen.y0)[runs].argmax()
    return QPoint(round(xs[longest]), round(ys[longest]))


def move_many(window: Window, timed: Frames, plot: Plot) -> dict[str, float | None]:
    """Select 1,000 tasks, drag them and drop them, repaints included. The median of five goes."""
    document, goes = window.document, []
    plan, viewport = document.plan, plot.viewport()
    tasks = frozenset(sorted(plan.schedule, key=lambda task: plan.schedule[task].start)[:_MANY])
    for _ in range(5 if len(tasks) == _MANY else 0):
        document.select(())
        window.board.go_home()
        plot.rows_bar.setValue(0)
        rest(0.3)
        origin = grip(plot, tasks)
        target = origin + QPoint(60, 0)
        steps = (
            partial(document.select, tasks),
            lambda at=origin, to=target: (QTest.mousePress(viewport, LEFT, NO_KEYS, at), QTest.mouseMove(viewport, to)),
            partial(QTest.mouseRelease, viewport, LEFT, NO_KEYS, target),
        )
        goes.append([timed.time(step) for step in steps])
        assert sum(document.plan.schedule[task] != plan.schedule[task] for task in tasks) > _MANY / 2, "nothing moved"
        document.history.undo()
        wait_until(lambda: not window.reviewer.background.doing)
    columns = list(zip(*((*go, sum(go)) for go in goes), strict=True))
    return {name: round(median(columns[index]), 1) if goes else None for index, name in enumerate(_MOVING)}


def drive(window: Window, count: int, solving: bool) -> dict[str, Any]:
    board = window.board
    wait_until(lambda: board.arrangement.shown and board.isVisible() and window.windowHandle().isExposed())
    window.repaint()
    painted_at = time.time()
    wait_until(lambda: window.reviewer.latest)
    rest(3)  # for the solving process to load
    if solving:
        window.optimiser.optimise(Request(seconds=600))
        wait_until(lambda: window.optimiser.latest.best)
        rest(1)
    plot = board.panes[[view for view in board.arrangement.shown if view is not View.JOBS][-1]].plot
    timed = Frames(plot.viewport())
    timed.time(board.axis.fit)
    timed.zoom(count)
    timed.time(board.go_home)
    timed.pan(count)
    timed.time(board.go_home)
    on_line = isinstance(plot, GraphPlot)
    timed.drag(origin := grip_of_train(plot) if on_line else grip(plot), count)
    assert board.marks.ghosts, "nothing was dragged"
    QTest.keyClick(plot, Qt.Key.Key_Escape)
    QTest.mouseRelease(plot.viewport(), LEFT, NO_KEYS, origin)
    assert window.optimiser.busy == solving, "the solver ended early"
    many = move_many(window, timed, plot) if not (solving or on_line) else dict.fromkeys(_MOVING)
    return {**timed.figures(), **many, "peak_mb": peak_megabytes(), "painted_at": painted_at}


def peak_megabytes() -> int:
    """Of the window's process. The solving process is measured by `limits.py`."""
    if sys.platform == "win32":
        return psutil.Process().memory_info().peak_wset // 10**6
    if sys.platform == "linux":  # where `getrusage` would count the parent's peak too
        status = Path("/proc/self/status").read_text()
        return int(status.partition("VmHWM:")[2].split()[0]) * 1024 // 10**6
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 10**6


def main(path: str, size: str, frames: str, *options: str) -> int:
    wanted = QSize(*map(int, size.split("x")))

    class Driven(Window):
        def showEvent(self, event: QShowEvent) -> None:
            if not event.spontaneous():
                QTimer.singleShot(0, self.perform)

        def perform(self) -> None:
            try:
                figures = drive(self, int(frames), "solving" in options)
                assert self.size() == wanted, f"the display made the window {self.width()}x{self.height()}: use --size"
                print(json.dumps(figures), flush=True)
            except Exception:
                fail(*sys.exc_info())
            self.document.history.setClean()
            self.close()
            QApplication.exit()

    def fail(*error: Any) -> None:
        traceback.print_exception(*error)
        os._exit(1)  # and not the product's dialog, which would wait for someone

    scratch = Path(path).with_suffix("")
    app.Window = Driven
    LayoutMemory.place = lambda memory: memory._window.resize(wanted)  # and not to suit the screen
    app.users_settings = lambda: QSettings(str(scratch / "settings.ini"), QSettings.Format.IniFormat)
    app.default_folder = lambda: scratch
    return cli.main([path])


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
