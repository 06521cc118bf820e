"""Starting the board."""

import signal
from pathlib import Path

from platformdirs import user_data_path
from PySide6.QtCore import QLocale, QTimer
from PySide6.QtWidgets import QApplication

from pyqtgraph.util.garbage_collector import GarbageCollector  # isort: skip  # it binds to the Qt that is loaded

from planner.domain import dates
from planner.persistence.files import Loaded
from planner.solvers.process import SolverProcess
from planner.ui.settings import users_settings
from planner.ui.shell.appearance import adopt_scheme
from planner.ui.shell.locale import date_style
from planner.ui.shell.rescue import SafetyNet
from planner.ui.style import dress
from planner.ui.window import Window


def run(loaded: Loaded | None, path: Path | None) -> int:
    """Open the board on what was read from `path`, or else on the welcome view."""
    application = QApplication(["planner"])
    application.setApplicationName("Depot Planner")
    # Left to itself, Python collects in whichever thread is allocating, and would destroy Qt objects there.
    collector = GarbageCollector()
    dates.use(date_style(QLocale()))
    settings = users_settings()
    theme = adopt_scheme(settings)
    dress(application, theme)
    window = Window(theme, SolverProcess(), settings)
    signal.signal(signal.SIGINT, lambda *_: QTimer.singleShot(0, window.close))
    try:
        with SafetyNet(window, user_data_path("depot-planner", appauthor=False) / "rescue").spread():
            window.layout_memory.place()
            if loaded is not None:
                window.filing.show(loaded, path)
            window.show()
            QTimer.singleShot(300, window.worker.warm_up)  # once the window has been painted
            return application.exec()
    finally:
        window.worker.shut_down()
        collector.timer.stop()
