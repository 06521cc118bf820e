import gc
import threading

import pytest
from PySide6.QtCore import QEvent, QLocale, QSettings, QThread
from PySide6.QtWidgets import QApplication, QFileDialog, QMainWindow

from planner.persistence.files import Loaded
from planner.ui import dialogs
from planner.ui.style import dress
from planner.ui.theme import LIGHT
from planner.ui.window import Window
from tests.ui.hand import Hand, ScriptedProcess
from tests.ui.workshop import workshop


@pytest.fixture(scope="session")
def application(qapp):
    QLocale.setDefault(QLocale.c())
    dress(qapp, LIGHT)
    return qapp


@pytest.fixture
def no_leaks(application):
    """Fails a test that leaves a thread or a window. As in the product, garbage is collected in the GUI thread only."""
    threads = set(threading.enumerate())
    gc.disable()
    yield
    application.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.enable()
    started_by_qt = threading._DummyThread  # Python never learns that these end; `open_window` checks them
    assert not [t for t in threading.enumerate() if t not in threads and not isinstance(t, started_by_qt)]
    assert not [w for w in application.topLevelWidgets() if w.isVisible() or isinstance(w, QMainWindow)]


@pytest.fixture
def process():
    return ScriptedProcess()


@pytest.fixture
def open_window(no_leaks, qtbot, process, tmp_path):
    windows = []

    def open_window(plan, process=process, notices=()):
        windows.append(
            window := Window(LIGHT, process, QSettings(str(tmp_path / "settings.ini"), QSettings.Format.IniFormat))
        )
        window.resize(1366, 740)
        if plan is not None:
            window.filing.show(Loaded(plan, notices), None)
        with qtbot.waitActive(window):
            window.show()
        QApplication.processEvents()
        return window

    yield open_window
    for window in windows:
        qtbot.waitUntil(lambda window=window: not window.filing.background.doing)
        window.document.history.setClean()
        assert window.close()
        assert not [thread for thread in window.findChildren(QThread) if thread.isRunning()]
        window.deleteLater()


@pytest.fixture
def window(open_window):
    return open_window(workshop())


@pytest.fixture
def hand(window):
    return Hand(window)


@pytest.fixture
def choose_file(monkeypatch):
    """Answers the next file dialogs with a path. Returns the names that they suggest."""

    def choose_file(path, kind=0):
        suggested = []

        def answer(parent, title, suggestion, filters):
            suggested.append(suggestion)
            return str(path), filters.split(";;")[kind]

        monkeypatch.setattr(QFileDialog, "getOpenFileName", answer)
        monkeypatch.setattr(QFileDialog, "getSaveFileName", answer)
        return suggested

    return choose_file


@pytest.fixture
def answer_question(monkeypatch):
    """Presses a button in the next message boxes. Returns their questions."""

    def answer_question(button):
        asked = []

        def answer(box):
            asked.append(box.text())
            return dialogs.Answer[button]

        monkeypatch.setattr(dialogs.QMessageBox, "exec", answer)
        return asked

    return answer_question
