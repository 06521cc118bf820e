"""Starting the board."""

import signal
from pathlib import Path

from PySide6.QtCore import QSize, QTimer
from PySide6.QtWidgets import QApplication

from pyqtgraph.util.garbage_collector import GarbageCollector  # isort: skip  # it binds to the Qt that is loaded

from planner.solvers.process import SolverProcess
from planner.ui.filing import read
from planner.ui.style import dress
from planner.ui.theme import LIGHT
from planner.ui.window import Window

_ROOMY = QSize(1760, 1000)


def run(path: Path | None) -> int:
    """Open the board on a file, or on the example. A bad file raises `FileError` before any window shows."""
    loaded = read(path)
    application = QApplication(["planner"])
    application.setApplicationName("Depot Planner")
    dress(application, LIGHT)
    # Left to itself, Python collects in whichever thread is allocating, and would destroy Qt objects there.
    collector = GarbageCollector()
    window = Window(LIGHT, SolverProcess())
    signal.signal(signal.SIGINT, lambda *_: QTimer.singleShot(0, window.close))
    window.resize(window.screen().availableSize().boundedTo(_ROOMY))
    window.filing.show(loaded, path)
    if window.size() == _ROOMY:
        window.show()
    else:
        window.showMaximized()
    QTimer.singleShot(0, window.worker.warm_up)
    try:
        return application.exec()
    finally:
        window.worker.shut_down()
        collector.timer.stop()
