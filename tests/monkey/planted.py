"""The monkey's session, on a window with one fault of each kind."""

import ctypes
import socket
import subprocess
import sys
import threading
import time
from contextlib import closing, suppress
from operator import truediv

from PySide6.QtCore import QTimer, QUrl, qWarning
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QLabel

from planner.persistence.errors import DisconnectedError
from planner.persistence.places import Address
from planner.persistence.store.server import Server
from planner.solvers.process import SolverDiedError, SolverProcess
from planner.ui import app
from planner.ui.threads.background import Background
from planner.ui.window import Window
from scripts.monkey import session


def in_a_slot():
    raise KeyError("in a slot")


def in_a_thread():
    raise KeyError("in a thread")


def in_an_errand():
    raise KeyError("in an errand")


def in_the_solver():
    with closing(SolverProcess()) as process, suppress(SolverDiedError):
        process.ask(truediv)


def spin():
    until = time.thread_time() + 0.6
    while time.thread_time() < until:
        pass


def knock():
    """Only at a door of this process's own."""
    with socket.create_server(("127.0.0.1", 0)) as door:
        door.setblocking(False)
        host, port = door.getsockname()
        with suppress(PermissionError), socket.socket() as caller:
            caller.connect((host, port))
        with suppress(DisconnectedError):
            Server(Address(host, port, "plans", "planner", password="none")).plans()
        try:
            door.accept()
        except BlockingIOError:
            qWarning("nobody came")
    QDesktopServices.openUrl(QUrl.fromLocalFile(__file__))


class Faulty(Window):
    def show(self):
        super().show()
        self.worker.warm_up = lambda: None  # which would double the cost of the test
        self.document.opened.connect(lambda: [QLabel(self.board) for _ in range(11)])
        for plant in (
            in_a_slot,
            threading.Thread(target=in_a_thread).start,
            self._fail_quietly,
            knock,
            spin,
            in_the_solver,
        ):
            QTimer.singleShot(0, plant)

        subprocess.Popen([sys.executable, "-c", "import time; time.sleep(60)"])

    def _fail_quietly(self):
        Background(self).submit("", in_an_errand, print, lambda _: None)

    def closeEvent(self, event):
        super().closeEvent(event)
        ctypes.string_at(0)


if __name__ == "__main__":
    app.Window = Faulty
    session.main()
