"""Starting the board."""

import signal
from functools import partial
from importlib.resources import files

from PySide6.QtCore import QLocale, QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from pyqtgraph.util.garbage_collector import GarbageCollector  # isort: skip  # it binds to the Qt that is loaded

from planner.domain import dates
from planner.persistence.files import Loaded
from planner.persistence.home import Home
from planner.persistence.places import Address
from planner.persistence.recovery import default_folder
from planner.solvers.process import SolverProcess
from planner.ui.keeping.autosave import Autosave
from planner.ui.keeping.filing import read
from planner.ui.settings import users_settings
from planner.ui.shell.appearance import adopt_scheme
from planner.ui.shell.locale import date_style
from planner.ui.shell.rescue import SafetyNet
from planner.ui.style import dress
from planner.ui.welcome.stories import STORIES
from planner.ui.window import Window


def run(
    loaded: Loaded | None, home: Home | None, log_in: Address | None = None, failure: str = "", *, example: bool = False
) -> int:
    """Open the `example`, or what was read from `home`; else the welcome view, to `log_in` or to show a `failure`."""
    application = QApplication(["planner"])
    application.setApplicationName("Depot Planner")
    application.setDesktopFileName("depot-planner")
    application.setWindowIcon(QIcon(str(files("planner") / "resources" / "desktop" / "depot-planner.svg")))
    # Left to itself, Python collects in whichever thread is allocating, and would destroy Qt objects there.
    collector = GarbageCollector()
    dates.use(date_style(QLocale()))
    settings = users_settings()
    theme = adopt_scheme(settings)
    dress(application, theme)
    window = Window(theme, SolverProcess(), settings)
    signal.signal(signal.SIGINT, lambda *_: QTimer.singleShot(0, window.close))
    autosave = Autosave(window, default_folder())
    try:
        with SafetyNet(window, autosave).spread():
            window.layout_memory.place()
            if example:
                window.filing.show(*read(STORIES[0].example))
                window.tour.begin(STORIES[0])
            elif loaded is not None:
                window.filing.show(loaded, home)
            window.show()
            window.messages.trouble.say(failure)
            if log_in is not None:
                QTimer.singleShot(0, partial(window.filing.connect_to, log_in))
            QTimer.singleShot(300, window.worker.warm_up)  # once the window has been painted
            return application.exec()
    finally:
        autosave.shut_down()
        window.worker.shut_down()
        collector.timer.stop()
